// A sieve of `bool`s set by `memset`.
// stdin: "50\n"
// expect output: ["2 3 5 7 11 13 17 19 23 29 31 37 41 43 47 "]
#include <stdio.h>
#include <stdbool.h>
#include <string.h>
#include <math.h>
int main(){
    int n;scanf("%d",&n);
    bool prime[n+1];
    memset(prime,true,sizeof(prime));
    for(int p=2;p<=sqrt(n);p++)
        if(prime[p]==true)for(int i=p*p;i<=n;i+=p)prime[i]=false;
    for(int p=2;p<=n;p++)if(prime[p])printf("%d ",p);
}
