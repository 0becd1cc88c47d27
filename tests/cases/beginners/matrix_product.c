// Matrices of variable size as parameters.
// stdin: "2 3\n1 2 3\n4 5 6\n7 8\n9 10\n11 12\n"
// expect output: ["   58   64\n  139  154\n"]
#include <stdio.h>
void read(int r,int c,int m[r][c]){
    for(int i=0;i<r;i++)for(int j=0;j<c;j++)scanf("%d",&m[i][j]);
}
int main(){
    int r,c,i,j,k,p[10][10]={0};
    scanf("%d %d",&r,&c);
    int a[r][c],b[c][r];
    read(r,c,a); read(c,r,b);
    for(i=0;i<r;i++){
        for(j=0;j<r;j++){
            for(k=0;k<c;k++) p[i][j]+=a[i][k]*b[k][j];
            printf("%5d",p[i][j]);
        }
        printf("\n");
    }
}
