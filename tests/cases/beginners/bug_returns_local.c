// A function returns its local array.
// stdin: "abc\n"
// expect explore: undefined
#include <stdio.h>
char *ask(){
    char name[20],*p=name;
    scanf("%s",name);
    return p;
}
int main(){
    char *s=ask();
    printf("Hello %c\n",s[0]);
}
