// expect verify: main=proved
#include <stdio.h>
int main(){
    int v[25],n,k,i;
    scanf("%d %d",&n,&k);
    if(n<1||n>25||k<0) return 1;
    for(i=0;i<n;++i) scanf("%d",&v[i]);
    while(k--){
        int last=v[n-1];
        for(i=n-1;i>0;--i) v[i]=v[i-1];
        v[0]=last;
    }
    for(i=0;i<n;++i) printf("%d ",v[(i+1)%n]);
    return 0;
}
