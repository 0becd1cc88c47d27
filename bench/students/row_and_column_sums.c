// expect verify: main=proved
#include <stdio.h>
int main(){
    int r,c,i,j;
    scanf("%d %d",&r,&c);
    if(r<=0||c<=0||r>100||c>100) return 1;
    int m[r][c], col[c];
    for(j=0;j<c;j++) col[j]=0;
    for(i=0;i<r;i++) for(j=0;j<c;j++){ scanf("%d",&m[i][j]); col[j]+=m[i][j]; }
    for(i=0;i<r;i++){
        int s=0;
        for(j=0;j<c;j++) s+=m[i][j];
        printf("%d\n",s);
    }
    for(j=0;j<c;j++) printf("%d ",col[j]);
    return 0;
}
