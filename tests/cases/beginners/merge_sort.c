// A merge sort with arrays of variable length in each call.
// stdin: "7\n38 27 43 3 9 82 10\n"
// expect output: ["3 9 10 27 38 43 82\n"]
#include <stdio.h>
void sort(int a[],int l,int r){
    if(l>=r)return;
    int m=l+(r-l)/2,i=l,j=m+1,k=0,t[r-l+1];
    sort(a,l,m);sort(a,m+1,r);
    while(i<=m&&j<=r)t[k++]=a[i]<a[j]?a[i++]:a[j++];
    while(i<=m)t[k++]=a[i++];
    while(j<=r)t[k++]=a[j++];
    while(k--)a[l+k]=t[k];
}
int main(){
    int a[100],n,i;
    scanf("%d",&n);
    for(i=0;i<n;i++)scanf("%d",&a[i]);
    sort(a,0,n-1);
    for(i=0;i<n;i++)printf("%d%c",a[i]," \n"[i==n-1]);
}
