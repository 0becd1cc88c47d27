// A growing array, its mean and its deviation.
// stdin: "2 4 4 4 5 5 7 9.5 end\n"
// expect output: ["Mean = 5.062500\nSD = 2.127756\n51%\n"]
#include <stdio.h>
#include <stdlib.h>
#include <math.h>
int main(){
    float *v=NULL,x,mean=0,sd=0;int n=0;
    while(scanf("%f",&x)>0){v=realloc(v,++n*sizeof(float));v[n-1]=x;mean+=x;}
    mean/=n;
    for(int i=0;i<n;++i)sd+=pow(v[i]-mean,2);
    printf("Mean = %f\nSD = %.6f\n%d%%\n",mean,sqrt(sd/n),(int)round(mean*10));
    free(v);
}
