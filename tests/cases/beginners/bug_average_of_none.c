// The average of no numbers divides by zero.
// stdin: "0\n"
// expect explore: undefined
#include <stdio.h>
int main(){
    int x,sum=0,count=0;
    while(scanf("%d",&x)&&x!=0){sum+=x;count++;}
    printf("%d\n",sum/count);
}
