// Dice from a seed that is read.
// stdin: "42\n"
// expect output: ["1 2 1 3 3 6 4 4 4 0 2 0.753\n"]
#include <stdio.h>
#include <stdlib.h>
int main(){
    int seed,count[13]={};
    scanf("%d",&seed);srand(seed);
    for(int i=0;i<30;i++)count[rand()%6+1+rand()%6+1]++;
    for(int i=2;i<=12;i++)printf("%d ",count[i]);
    printf("%.3f\n",(float)rand()/RAND_MAX);
}
