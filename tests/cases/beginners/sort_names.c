// Lines sorted with `strcmp` and `strcpy`.
// stdin: "3\npear tree\napple\nfig\n"
// expect output: ["apple|fig|pear tree| 20\n"]
#include <stdio.h>
#include <string.h>
int main(){
    char s[5][20],t[20],all[64]="";int n,i,j;
    scanf("%d",&n);
    while(getchar()!='\n');
    for(i=0;i<n;i++){fgets(s[i],20,stdin);s[i][strcspn(s[i],"\n")]=0;}
    for(i=0;i<n;i++)for(j=i+1;j<n;j++)
        if(strcmp(s[i],s[j])>0){strcpy(t,s[i]);strcpy(s[i],s[j]);strcpy(s[j],t);}
    for(i=0;i<n;i++)strcat(strcat(all,s[i]),"|");
    printf("%s %lu\n",all,strlen(all));
}
