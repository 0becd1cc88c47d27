// expect verify: main=proved
#include <stdio.h>
int main(){
    char out[40];
    const char symbol[]="0123456789ABCDEF";
    int n,base,len=0;
    scanf("%d %d",&n,&base);
    if(n<0||base<2||base>16) return 1;
    do{ out[len++]=symbol[n%base]; n/=base; }while(n>0);
    while(len>0) putchar(out[--len]);
    putchar('\n');
    return 0;
}
