// A node gets the size of a pointer.
// stdin: "4\n"
// expect explore: undefined
#include <stdio.h>
#include <stdlib.h>
struct node{int data;struct node *next;};
int main(){
    struct node *n=(struct node*)malloc(sizeof(struct node*));
    scanf("%d",&n->data);
    n->next=NULL;
    printf("%d\n",n->data);
}
