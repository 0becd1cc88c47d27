// A ring of nodes, linked both ways and freed one by one.
// stdin: "7 3\n"
// expect output: ["3 6 2 7 5 1 4 "]
#include <stdio.h>
#include <stdlib.h>
typedef struct n{int id;struct n *prev,*next;}*link;
int main(){
    int n,k;scanf("%d%d",&n,&k);
    link p=malloc(sizeof *p),t;
    p->id=1;p->next=p->prev=p;
    for(int i=2;i<=n;i++){t=malloc(sizeof *t);*t=(struct n){i,p,p->next};p->next->prev=t;p=p->next=t;}
    while(n--){
        for(int i=0;i<k;i++)p=p->next;
        t=p;p=p->prev;p->next=t->next;t->next->prev=p;
        printf("%d ",t->id);free(t);
    }
}
