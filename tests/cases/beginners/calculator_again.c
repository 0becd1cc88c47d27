// `%c` after a number, and `goto` to go again.
// stdin: "7 / 2\ny\n2^10\nY\n1 ? 1\nn\n"
// expect output: ["3.5\n1024\nInvalid operator\n"]
#include <stdio.h>
#include <math.h>
int main(){
    double a,b;char op,again;
start:
    scanf("%lf %c %lf",&a,&op,&b);
    switch(op){
    case '/':printf("%g\n",a/b);break;
    case '^':printf("%d\n",(int)pow(a,b));break;
    default:printf("Invalid operator\n");
    }
    getchar();
    scanf("%c",&again);
    if(again=='y'||again=='Y')goto start;
}
