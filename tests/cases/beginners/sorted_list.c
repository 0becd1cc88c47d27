// A sorted list with a global head, never freed.
// stdin: "5 1 9 3 -1\n5\n"
// expect output: ["1->3->9->NULL"]
#include<stdio.h>
#include<stdlib.h>
struct node{int data;struct node*next;}*head=NULL;
void insert(int x){
    struct node*n=(struct node*)malloc(sizeof(struct node)),**p=&head;
    while(*p&&(*p)->data<x)p=&(*p)->next;
    n->data=x;n->next=*p;*p=n;
}
void delete(int x){
    struct node*t=head,*prev;
    if(t->data==x){head=t->next;free(t);return;}
    while(t!=NULL&&t->data!=x){prev=t;t=t->next;}
    if(t){prev->next=t->next;free(t);}
}
int main(){
    int x;
    while(scanf("%d",&x),x!=-1)insert(x);
    scanf("%d",&x);
    delete(x);
    for(struct node*t=head;t;t=t->next)printf("%d->",t->data);
    printf("NULL");
}
