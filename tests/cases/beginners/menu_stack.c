// A menu in an endless loop, left by `exit`.
// stdin: "1 5\n1 7\n3\n2\n2\n2\n9\n4\n"
// expect output: ["\n1.Push 2.Pop 3.Show 4.Exit: \n1.Push 2.Pop 3.Show 4.Exit: \n1.Push 2.Pop 3.Show 4.Exit: 7\t5\t\n1.Push 2.Pop 3.Show 4.Exit: Popped 7\n1.Push 2.Pop 3.Show 4.Exit: Popped 5\n1.Push 2.Pop 3.Show 4.Exit: Underflow\n1.Push 2.Pop 3.Show 4.Exit: Wrong choice!!\n1.Push 2.Pop 3.Show 4.Exit: "]
#include<stdio.h>
#include<stdlib.h>
#define MAX 5
int stack[MAX],top=-1;
void push();
void pop();
int main(){
    int ch,i;
    while(1){
        printf("\n1.Push 2.Pop 3.Show 4.Exit: ");
        scanf("%d",&ch);
        switch(ch){
            case 1:push();break;
            case 2:pop();break;
            case 3:for(i=top;i>=0;i--)printf("%d\t",stack[i]);break;
            case 4:exit(0);
            default:printf("Wrong choice!!");
        }
    }
}
void push(){ if(top==MAX-1)printf("Overflow"); else scanf("%d",&stack[++top]); }
void pop(){ if(top==-1)printf("Underflow"); else printf("Popped %d",stack[top--]); }
