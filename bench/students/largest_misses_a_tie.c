// expect verify: main=refuted
#include <stdio.h>
int main(){
    int a,b,c,big;
    scanf("%d %d %d",&a,&b,&c);
    if(a>b && a>c) big=a;
    if(b>a && b>c) big=b;
    if(c>a && c>b) big=c;
    printf("%d\n",big);
    return 0;
}
