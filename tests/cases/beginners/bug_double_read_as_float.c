// `%f` reads into a `double`.
// stdin: "2.5\n"
// expect explore: undefined
#include <stdio.h>
int main(){
    double r;
    scanf("%f",&r);
    printf("%f\n",3.14*r*r);
}
