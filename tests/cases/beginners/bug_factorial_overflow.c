// 13! does not fit an `int`.
// stdin: "13\n"
// expect explore: undefined
#include <stdio.h>
int main(){
    int n,f=1;
    scanf("%d",&n);
    for(int i=1;i<=n;i++)f*=i;
    printf("%d\n",f);
}
