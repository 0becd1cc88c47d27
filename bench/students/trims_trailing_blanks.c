// expect verify: main=proved
#include <stdio.h>
#include <string.h>
int main(){
    char line[200];
    int end;
    while(fgets(line,200,stdin)){
        end=strlen(line)-1;
        while(end>=0 && (line[end]==' '||line[end]=='\n')){ line[end]='\0'; end--; }
        printf("%s\n",line);
    }
    return 0;
}
