// expect verify: main=refuted
#include <stdio.h>
int main(){
    int n,i;
    float x,sum;
    scanf("%d",&n);
    for(i=0;i<n;i++){
        scanf("%f",&x);
        sum=sum+x;
    }
    printf("%.2f\n",sum/n);
    return 0;
}
