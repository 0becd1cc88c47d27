// expect verify: main=proved
#include <stdio.h>
#define MAX 80
int leLinha(char s[]){
    int i,c;
    c=getchar();
    for(i=0;i<MAX-1&&c!=EOF&&c!='\n';i++){ s[i]=c; c=getchar(); }
    s[i]='\0';
    return i;
}
void maiusculas(char s[]){
    char t[MAX];
    int i;
    for(i=0;i<MAX&&s[i]!='\0';i++) t[i]=(s[i]>='a'&&s[i]<='z')?s[i]-32:s[i];
    t[i]='\0';
    for(i=0;t[i]!='\0';i++) s[i]=t[i];
}
int main(){
    char s[MAX];
    int n=leLinha(s),i;
    maiusculas(s);
    for(i=0;i<n;i++) putchar(s[i]);
    putchar('\n');
    return 0;
}
