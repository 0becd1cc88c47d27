// Functions and variables named as the library's are.
// stdin: "1011\n"
// expect output: ["11 13 B\n"]
#include <stdio.h>
int time,index,y1;
int pow(int b,int e){return e?b*pow(b,e-1):1;}
int strlen(char *s){int n=0;while(*s++)n++;return n;}
int main(){
    char bits[33];
    scanf("%32s",bits);
    for(index=strlen(bits)-1;index>=0;index--)y1+=(bits[index]-'0')*pow(2,time++);
    printf("%d %o %X\n",y1,y1,y1);
}
