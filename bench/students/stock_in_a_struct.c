// expect verify: main=proved
#include <stdio.h>
#define CAP 20
typedef struct { int code[CAP]; int amount[CAP]; int size; } Stock;
int find(Stock *s,int code){
    int i;
    for(i=0;i<s->size;i++) if(s->code[i]==code) return i;
    return -1;
}
int main(){
    Stock s;
    int code,q,i;
    s.size=0;
    while(scanf("%d %d",&code,&q)==2){
        i=find(&s,code);
        if(i>=0) s.amount[i]+=q;
        else if(s.size<CAP){ s.code[s.size]=code; s.amount[s.size]=q; s.size++; }
    }
    for(i=0;i<s.size;i++) printf("%d %d\n",s.code[i],s.amount[i]);
    return 0;
}
