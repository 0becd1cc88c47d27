// expect verify: main=proved
#include <stdio.h>
#define MAX 40
int main(){
    float x[MAX],aux;
    int n=0,i,swapped=1;
    while(n<MAX&&scanf("%f",&x[n])==1) n++;
    if(n==0) return 0;
    while(swapped){
        swapped=0;
        for(i=1;i<n;i++)
            if(x[i-1]>x[i]){ aux=x[i]; x[i]=x[i-1]; x[i-1]=aux; swapped=1; }
    }
    if(n%2) printf("%f\n",x[n/2]); else printf("%f\n",(x[n/2-1]+x[n/2])/2);
    return 0;
}
