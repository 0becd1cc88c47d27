// A factorial digit by digit, beside one that wraps.
// stdin: "25\n"
// expect output: ["15511210043330985984000000\n7034535277573963776\n"]
#include <stdio.h>
int main(){
    int n,d[200]={1},len=1;unsigned long long f=1;
    scanf("%d",&n);
    for(int k=2;k<=n;f*=k++)
        for(int i=0,c=0;i<len||c;i++){c+=d[i]*k;d[i]=c%10;c/=10;if(i==len)len++;}
    while(len)printf("%d",d[--len]);
    printf("\n%llu\n",f);
}
