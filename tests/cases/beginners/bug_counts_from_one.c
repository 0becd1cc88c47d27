// An array is filled from 1 to its length.
// stdin: "3\n1 2 3\n"
// expect explore: undefined
#include <stdio.h>
int main(){
    int n,i;
    scanf("%d",&n);
    int a[n];
    for(i=1;i<=n;i++)scanf("%d",&a[i]);
    for(i=n;i>=1;i--)printf("%d ",a[i]);
}
