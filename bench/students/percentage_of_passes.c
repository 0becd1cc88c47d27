// expect verify: main=refuted
#include <stdio.h>
int main(){
    int n,i,passed=0;
    float mark;
    scanf("%d",&n);
    for(i=0;i<n;i++){ scanf("%f",&mark); if(mark>=9.5) passed++; }
    printf("%d%%\n",(int)(100.0*passed/n));
    return 0;
}
