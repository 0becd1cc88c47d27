// What `fopen` returns is not checked.
// stdin: "marks.txt\n"
// expect explore: undefined
#include <stdio.h>
int main(){
    char name[30];
    scanf("%s",name);
    FILE *f=fopen(name,"r");
    printf("%c\n",fgetc(f));
}
