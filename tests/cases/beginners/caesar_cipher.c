// A line read by a scan set, and shifted.
// stdin: "Hello, World!\n3\n"
// expect output: ["Khoor, Zruog!"]
#include "stdio.h"
#include "string.h"
int main(int argc, char const *argv[])
{
    char msg[50];int key;
    scanf("%[^\n]%*c",msg);
    scanf("%d",&key);
    for(int i=0;i<strlen(msg);i++){
        if(isupper(msg[i]))msg[i]=(msg[i]-65+key)%26+65;
        else if(islower(msg[i]))msg[i]=(msg[i]-'a'+key)%26+'a';
    }
    printf(msg);
    return(0);
}
