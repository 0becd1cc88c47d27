// A bubble sort of an array whose length is read.
// stdin: "6\n5 -2 9 0 9 3\n"
// expect output: ["-2 0 3 5 9 9 "]
#include <stdio.h>
void swap(int *a,int *b){int t=*a;*a=*b;*b=t;}
int main(){
    int n;
    scanf("%d",&n);
    int arr[n];
    for(int i=0;i<n;i++) scanf("%d",arr+i);
    for(int i=0;i<n-1;i++)
        for(int j=0;j<n-i-1;j++)
            if(arr[j]>arr[j+1]) swap(&arr[j],&arr[j+1]);
    for(int i=0;i<sizeof(arr)/sizeof(arr[0]);i++) printf("%d ",arr[i]);
    return 0;
}
