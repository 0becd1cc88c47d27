// The cell is read before its index is tested.
// stdin: "3 1 2\n"
// expect explore: undefined
#include <stdio.h>
int main(){
    int a[3],i,j,key;
    scanf("%d %d %d",a,a+1,a+2);
    for(i=1;i<3;i++){
        key=a[i];
        for(j=i-1;a[j]>key&&j>=0;j--)a[j+1]=a[j];
        a[j+1]=key;
    }
    printf("%d %d %d\n",a[0],a[1],a[2]);
}
