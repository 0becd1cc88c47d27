// Rows from `malloc`, reached by pointer arithmetic.
// stdin: "2 3\n1.5 2 3\n4 5 6e1\n"
// expect output: ["   1.5   4.0\n   2.0   5.0\n   3.0  60.0\n"]
#include <stdio.h>
#include <malloc.h>
int main(){
    int r,c,i,j;
    scanf("%d%d",&r,&c);
    double **m=(double**)malloc(r*sizeof(double*));
    for(i=0;i<r;i++){
        *(m+i)=(double*)calloc(c,sizeof(double));
        for(j=0;j<c;j++) scanf("%lf",*(m+i)+j);
    }
    for(j=0;j<c;j++,puts(""))
        for(i=0;i<r;i++) printf("%6.1lf",m[i][j]);
    for(i=0;i<r;i++) free(m[i]);
    free(m);
}
