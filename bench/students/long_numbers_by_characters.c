// expect verify: main=proved
#include <stdio.h>
#define MAX 100
int main(){
    char a[MAX+1],b[MAX+1];
    int c,n=0,m=0,i;
    while((c=getchar())>='0'&&c<='9'&&n<MAX) a[n++]=c;
    a[n]='\0';
    while((c=getchar())>='0'&&c<='9'&&m<MAX) b[m++]=c;
    b[m]='\0';
    if(n!=m){ printf("%s\n",n>m?a:b); return 0; }
    for(i=0;i<n;i++){
        if(a[i]>b[i]){ printf("%s\n",a); break; }
        else if(a[i]<b[i]){ printf("%s\n",b); break; }
    }
    return 0;
}
