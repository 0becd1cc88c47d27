// A stack that evaluates an expression, where either `pop` may go first.
// stdin: "23+4*5+\n"
// expect output: ["23+4*5+ = 25\n"]
#include<stdio.h>
#include<ctype.h>
int st[20],top=-1;
void push(int x){st[++top]=x;}
int pop(){return st[top--];}
int main(){
    char exp[20],*e=exp;
    scanf("%s",exp);
    for(;*e!=NULL;e++){
        if(isdigit(*e))push(*e-48);
        else if(*e=='+')push(pop()+pop());
        else push(pop()*pop());
    }
    printf("%s = %d\n",exp,pop());
}
