// Dates with slashes and leading zeros, an enum and a table of names.
// stdin: "09/02/2024\n"
// expect output: ["09 Feb 2024: 29 days\n"]
#include <stdio.h>
typedef enum{false,true}bool;
enum month{JAN=1,FEB,MAR};
char *names[]={"","January","February","March"};
bool leap(int y){return y%4==0&&y%100!=0||y%400==0;}
int main(){
    short d;int y;enum month m;
    scanf("%hd/%d/%d",&d,&m,&y);
    printf("%02d %.3s %d: %d days\n",d,names[m],y,m==FEB?28+leap(y):31);
}
