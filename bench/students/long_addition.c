// expect verify: main=proved
#include <stdio.h>
#include <string.h>
int main(){
    char a[51],b[51];
    int r[52],i,j,k=0,carry=0;
    scanf("%50s %50s",a,b);
    i=strlen(a)-1; j=strlen(b)-1;
    while(i>=0||j>=0){
        int d=carry;
        if(i>=0) d+=a[i]-'0';
        if(j>=0) d+=b[j]-'0';
        r[k++]=d%10; carry=d/10;
        i--; j--;
    }
    if(carry) r[k++]=carry;
    for(k--;k>=0;k--) printf("%d",r[k]);
    return 0;
}
