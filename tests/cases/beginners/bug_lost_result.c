// A recursive search drops its result.
// stdin: "7\n"
// expect explore: undefined
#include <stdio.h>
int find(int a[],int l,int h,int x){
    int m=(l+h)/2;
    if(l>h)return -1;
    if(a[m]==x)return m;
    if(a[m]<x)find(a,m+1,h,x);else find(a,l,m-1,x);
}
int main(){
    int a[]={1,3,5,7,9},x;
    scanf("%d",&x);
    printf("%d\n",find(a,0,4,x));
}
