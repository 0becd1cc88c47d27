// `scanf` is given a number for an address.
// stdin: "5\n"
// expect explore: undefined
#include <stdio.h>
int main(){
    int n=0;
    scanf("%d",n);
    printf("%d\n",n*n);
}
