// expect verify: main=proved
#include <stdio.h>
#define DIM 100
void flush(char num[], int n){
    int i=0;
    while(i<n-1 && num[i]=='0') i++;
    for(;i<n;i++) putchar(num[i]);
}
int main(){
    char num[DIM];
    int c,n=0;
    while((c=getchar())!=EOF){
        if(c==' '||c=='\n'){ flush(num,n); n=0; putchar(c); }
        else if(n<DIM){ num[n]=c; n=n+1; }
    }
    flush(num,n);
    return 0;
}
