// A series in `float`, and slips that C defines: `5/9`, `=` for `==`, a stray `;`.
// stdin: "30\n"
// expect output: ["0.500000 0.500000 -0.000000\n3\n"]
#include <stdio.h>
#include <math.h>
#define PI 3.14159
int main(){
    float deg,x,term,sum=0;int i;
    scanf("%f",&deg);
    term=x=deg*PI/180;
    for(i=1;fabs(term)>1e-6;i+=2){sum+=term;term*=-x*x/((i+1)*(i+2));}
    printf("%f %f %f\n",sum,sin(x),5/9*(deg-32));
    if(i=0)printf("zero");
    for(;i<3;i++);
    printf("%d\n",i,deg);
}
