// Each node takes the next number, so either child may get the lower one.
// expect order: dependent 20

#include <stdlib.h>

struct node {
  int id;
  struct node *left, *right;
};

static int last_id;

static struct node *node(struct node *left, struct node *right) {
  struct node *made = malloc(sizeof *made);
  *made = (struct node){++last_id, left, right};
  return made;
}

int main(void) {
  struct node *root = node(node(NULL, NULL), node(NULL, NULL));
  return root->left->id;
}
