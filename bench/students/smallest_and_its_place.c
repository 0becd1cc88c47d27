// expect verify: main=proved
#include <stdio.h>
int main(){
    int n,i,num,menor,pos;
    scanf("%d",&n);
    if(n<1){ printf("nothing\n"); return 0; }
    for(i=1;i<=n;i++){
        scanf("%d",&num);
        if(i==1){ menor=num; pos=1; }
        else if(num<menor){ menor=num; pos=i; }
    }
    printf("%d at %d\n",menor,pos);
    return 0;
}
