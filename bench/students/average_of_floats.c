// expect verify: main=proved
#include<stdio.h>
int main(){
int n,i;
float x,sum=0,mean;
scanf("%d",&n);
for(i=1;i<=n;i++){
scanf("%f",&x);
sum+=x;
}
mean=sum/n;
printf("%.2f\n",mean);
return 0;
}
