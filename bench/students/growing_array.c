// expect verify: main=proved
#include <stdio.h>
#include <stdlib.h>
int main(){
    int cap=4,n=0,x,i;
    int *v=malloc(cap*sizeof(int));
    while(scanf("%d",&x)==1){
        if(n==cap){ cap*=2; v=realloc(v,cap*sizeof(int)); }
        v[n++]=x;
    }
    for(i=n-1;i>=0;i--) printf("%d\n",v[i]);
    free(v);
    return 0;
}
