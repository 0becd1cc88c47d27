// expect verify: main=proved
#include <stdio.h>
#include <string.h>
int main(){
    char msg[120];
    int key,i,len;
    scanf("%d ",&key);
    fgets(msg,120,stdin);
    len=strlen(msg);
    for(i=0;i<len;i++){
        if(msg[i]>='a'&&msg[i]<='z') msg[i]=(msg[i]-'a'+key)%26+'a';
        else if(msg[i]>='A'&&msg[i]<='Z') msg[i]=(msg[i]-'A'+key)%26+'A';
    }
    printf("%s",msg);
    return 0;
}
