// `gets`, and `strlen` with no header, printed with `%d`.
// stdin: "never odd or even\n"
// expect output: ["length 17\npalindrome\n"]
#include <stdio.h>
int main(){
    char s[100],t[100];
    int i,j=0,flag=0;
    gets(s);
    printf("length %d\n",strlen(s));
    for(i=0;s[i]!='\0';i++)
        if(s[i]!=' ') t[j++]=s[i];
    for(i=0;i<j/2;i++)
        if(t[i]!=t[j-i-1]){flag=1;break;}
    if(flag==0) puts("palindrome"); else puts("no");
    return 0;
}
