// The sum is never set to zero.
// stdin: "3\n1 2 3\n"
// expect explore: undefined
#include <stdio.h>
int main(){
    int n,x,sum;
    scanf("%d",&n);
    while(n--){scanf("%d",&x);sum+=x;}
    printf("%d\n",sum);
}
