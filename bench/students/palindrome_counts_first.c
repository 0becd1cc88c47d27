// expect verify: main=proved
#include <stdio.h>
#define MAX 80
int main(){
    char s[MAX];
    int size,left,right;
    scanf("%79s",s);
    for(size=0;s[size]!='\0';size++);
    left=0; right=size-1;
    while(left<=right && s[left]==s[right]){ left++; right--; }
    if(left>right) printf("yes\n"); else printf("no\n");
    return 0;
}
