// expect verify: main=proved
#include <stdio.h>
int main(){
    int coin[6]={200,100,50,10,5,1};
    int cents,i=0;
    scanf("%d",&cents);
    while(i<6){
        printf("%d x %d\n",cents/coin[i],coin[i]);
        cents=cents%coin[i];
        i++;
    }
    return 0;
}
