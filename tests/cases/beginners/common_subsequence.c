// A table of lengths, filled row by row.
// stdin: "AGGTAB GXTXAYB\n"
// expect output: ["Länge: 4\n"]
#include <stdio.h>
#include <string.h>
int max(int a,int b){return a>b?a:b;};
int main(){
    char x[20],y[20];
    scanf("%s%s",x,y);
    int m=strlen(x),n=strlen(y),L[m+1][n+1];
    for(int i=0;i<=m;i++)for(int j=0;j<=n;j++)
        L[i][j]=!i||!j?0:x[i-1]==y[j-1]?L[i-1][j-1]+1:max(L[i-1][j],L[i][j-1]);
    printf("Länge: %d\n",L[m][n]);
}
