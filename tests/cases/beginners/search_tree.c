// A search tree, with two recursive calls in one expression.
// stdin: "9\n50 30 70 20 40 60 80 35 65\n"
// expect output: ["20 30 35 40 50 60 65 70 80 \nheight 4 sum 450\n"]
#include <stdio.h>
#include <stdlib.h>
#define max(a,b) ((a)>(b)?(a):(b))
typedef struct Node{int key;struct Node *left,*right;}Node;
Node* insert(Node* root,int k){
    if(root==NULL){root=malloc(sizeof(Node));root->key=k;root->left=root->right=NULL;}
    else if(k<root->key)root->left=insert(root->left,k);
    else root->right=insert(root->right,k);
    return root;
}
int height(Node*r){return r?1+max(height(r->left),height(r->right)):0;}
int sum(Node*r){return r?r->key+sum(r->left)+sum(r->right):0;}
void inorder(Node*r){if(r){inorder(r->left);printf("%d ",r->key);inorder(r->right);}}
int main(){
    Node*root=NULL;int n,k;
    scanf("%d",&n);
    while(n--){scanf("%d",&k);root=insert(root,k);}
    inorder(root);
    printf("\nheight %d sum %d\n",height(root),sum(root));
}
