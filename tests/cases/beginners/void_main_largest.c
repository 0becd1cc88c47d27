// `void main`, and the largest of three numbers.
// stdin: "4 17 9\n"
// expect output: ["Enter three numbers:17 is largest"]
#include<stdio.h>
void main()
{
    int a,b,c;
    printf("Enter three numbers:");
    scanf("%d%d%d",&a,&b,&c);
    if(a>b&&a>c)
    printf("%d is largest",a);
    else if(b>c)
    printf("%d is largest",b);
    else
    printf("%d is largest",c);
}
