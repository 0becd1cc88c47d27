// A reversed string gets no terminator.
// stdin: "hello\n"
// expect explore: undefined
#include <stdio.h>
#include <string.h>
int main(){
    char s[20],r[20];int i,n;
    scanf("%s",s);
    n=strlen(s);
    for(i=0;i<n;i++)r[i]=s[n-1-i];
    printf("%s\n",r);
}
