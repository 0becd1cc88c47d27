// CRLF line ends and tabs, and the roots of an equation.
// stdin: "1 -3 2\n1 2 5\n"
// expect output: ["2.00 1.00\n-1.00+2.00i\n"]
#include <stdio.h>
#include <math.h>
#define DISC(a,b,c) \
	(b*b-4*a*c)
int main()
{
	float a,b,c,d; // coefficients
	while(scanf("%f %f %f",&a,&b,&c)==3){
		d=DISC(a,b,c);
		if(d>=0) printf("%.2f %.2f\n",(-b+sqrt(d))/(2*a),(-b-sqrt(d))/(2*a));
		else printf("%.2f+%.2fi\n",-b/(2*a),sqrt(-d)/(2*a));
	}
}
