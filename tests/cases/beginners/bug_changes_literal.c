// A string literal is written to.
// stdin: "J\n"
// expect explore: undefined
#include <stdio.h>
int main(){
    char *s="hello";
    s[0]=getchar();
    puts(s);
}
