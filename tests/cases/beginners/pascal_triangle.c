// Three calls in one expression, and a width given by `*`.
// stdin: "6\n"
// expect output: ["      1 \n     1 1 \n    1 2 1 \n   1 3 3 1 \n  1 4 6 4 1 \n 1 5 10 10 5 1 \n"]
#include <stdio.h>
long fact(int);
int main(){
    int n;scanf("%d",&n);
    for(int i=0;i<n;i++){
        printf("%*s",n-i,"");
        for(int j=0;j<=i;j++)printf("%ld ",fact(i)/(fact(j)*fact(i-j)));
        printf("\n");
    }
}
long fact(int n){return n<=1?1:n*fact(n-1);}
