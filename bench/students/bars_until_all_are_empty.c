// expect verify: main=proved
#include <stdio.h>
#define VECMAX 100
int main(){
    int vec[VECMAX],n,i,left;
    scanf("%d",&n);
    while(n>=VECMAX||n<=0) scanf("%d",&n);
    for(i=0;i<n;i++) scanf("%d",&vec[i]);
    do{
        left=0;
        for(i=0;i<n;i++){
            if(vec[i]>0){ putchar('*'); vec[i]=vec[i]-1; } else putchar(' ');
            if(vec[i]>0) left=1;
        }
        putchar('\n');
    }while(left);
    return 0;
}
