// expect verify: main=refuted
#include <stdio.h>
int main(){
    int n,x,first,second,i;
    scanf("%d",&n);
    scanf("%d",&first);
    for(i=1;i<n;i++){
        scanf("%d",&x);
        if(x>first){ second=first; first=x; }
        else if(i==1||x>second) second=x;
    }
    printf("%d\n",second);
    return 0;
}
