// Structs passed and returned by value, chosen from a table of functions.
// stdin: "1 2 3 -4\n"
// expect output: ["4.0-2.0i\n11.0+2.0i\n"]
#include <stdio.h>
typedef struct complex{float real,imag;}complex;
complex add(complex a,complex b){a.real+=b.real;a.imag+=b.imag;return a;}
complex mul(complex a,complex b){complex t;t.real=a.real*b.real-a.imag*b.imag;t.imag=a.real*b.imag+a.imag*b.real;return t;}
int main(){
    complex x,y,(*op[])(complex,complex)={add,mul};
    scanf("%f%f%f%f",&x.real,&x.imag,&y.real,&y.imag);
    for(int i=0;i<2;i++)printf("%.1f%+.1fi\n",op[i](x,y).real,op[i](x,y).imag);
}
