// The fields of a `float`, through a union.
// stdin: "-6.25\n"
// expect output: ["11000000110010000000000000000000\n1 2 0x480000 5 ones, 4 bytes\n"]
#include <stdio.h>
union number{float f;unsigned u;struct{unsigned m:23,e:8,s:1;}p;};
int main(){
    union number n;int ones=0;
    scanf("%f",&n.f);
    for(int i=31;i>=0;i--)putchar('0'+(n.u>>i&1));
    for(unsigned x=n.u;x;x&=x-1)ones++;
    printf("\n%d %d %#x %d ones, %d bytes\n",n.p.s,n.p.e-127,n.p.m,ones,sizeof(n));
}
