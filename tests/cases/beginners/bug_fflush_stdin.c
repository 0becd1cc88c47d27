// `fflush(stdin)` is undefined (7.21.5.2p2).
// stdin: "20\nF\n"
// expect explore: undefined
#include <stdio.h>
int main(){
    int age;char sex;
    scanf("%d",&age);
    fflush(stdin);
    scanf(" %c",&sex);
    printf("%d %c\n",age,sex);
}
