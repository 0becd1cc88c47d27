// expect verify: main=refuted
#include <stdio.h>
#define VECMAX 100
int main(){
    int vec[VECMAX],n,i,j,max;
    scanf("%d",&n);
    if(n>=VECMAX) return 1;
    for(i=0;i<n;i++) scanf("%d",&vec[i]);
    max=vec[0];
    for(i=1;i<n;i++) if(vec[i]>max) max=vec[i];
    for(j=max;j>0;j--){
        for(i=0;i<n;i++) putchar(vec[i]>=j?'*':' ');
        putchar('\n');
    }
    return 0;
}
