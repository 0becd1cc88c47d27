// The children get other addresses in the other order, and nothing else changes.
// expect order: independent

#include <stdlib.h>

struct node {
  int value;
  struct node *left, *right;
};

static int largest;

static struct node *node(int value, struct node *left, struct node *right) {
  struct node *made = malloc(sizeof *made);
  *made = (struct node){value, left, right};
  if (value > largest)
    largest = value;
  return made;
}

int main(void) {
  struct node *root = node(1, node(2, NULL, NULL), node(3, NULL, NULL));
  return root->left->value;
}
