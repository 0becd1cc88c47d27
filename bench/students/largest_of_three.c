// expect verify: main=proved
#include <stdio.h>
int main(){
    int a,b,c,big;
    printf("Enter three numbers:\n");
    scanf("%d%d%d",&a,&b,&c);
    if(a>=b && a>=c) big=a;
    else if(b>=a && b>=c) big=b;
    else big=c;
    printf("%d\n",big);
    return 0;
}
