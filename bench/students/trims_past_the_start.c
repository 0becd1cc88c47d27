// expect verify: main=refuted
#include <stdio.h>
#include <string.h>
int main(){
    char line[200];
    int end;
    fgets(line,200,stdin);
    end=strlen(line)-1;
    while(line[end]==' '||line[end]=='\n') end--;
    line[end+1]='\0';
    puts(line);
    return 0;
}
