// expect verify: main=proved
#include <stdio.h>
int main(){
    const char *name[10]={"zero","one","two","three","four","five","six","seven","eight","nine"};
    int c;
    while((c=getchar())!=EOF){
        if(c>='0'&&c<='9') printf("%s ",name[c-'0']);
        else putchar(c);
    }
    return 0;
}
