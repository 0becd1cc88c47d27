// expect verify: main=proved
#include <stdio.h>
#include <string.h>
#define MAX 80
int main(){
    char s[MAX];
    size_t i,len,equal=0;
    scanf("%79s",s);
    len=strlen(s);
    for(i=0;i<len;i++) if(s[i]==s[len-i-1]) equal++;
    printf("%s\n",equal==len?"yes":"no");
    return 0;
}
