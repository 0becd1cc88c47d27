// expect verify: main=proved
#include <stdio.h>
#define MAX 80
void apaga(char s[],char c){
    int i,j;
    for(i=0;s[i]!='\0';i++)
        if(s[i]==c){
            for(j=i;j<MAX-1;j++) s[j]=s[j+1];
            i--;
        }
}
int main(){
    char s[MAX]={0};
    int c,i=0;
    while(i<MAX-1&&(c=getchar())!='\n'&&c!=EOF) s[i++]=c;
    apaga(s,getchar());
    printf("%s\n",s);
    return 0;
}
