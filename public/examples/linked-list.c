#include <stdio.h>
#include <stdlib.h>

struct node {
  int value;
  struct node *next;
};

struct node *insert(struct node *list, int value) {
  if (list != NULL && list->value < value) {
    list->next = insert(list->next, value);
    return list;
  }
  struct node *fresh = malloc(sizeof *fresh);
  if (fresh == NULL) exit(1);
  fresh->value = value;
  fresh->next = list;
  return fresh;
}

int main(void) {
  struct node *list = NULL;
  int value;
  while (scanf("%d", &value) == 1) list = insert(list, value);
  while (list != NULL) {
    struct node *rest = list->next;
    printf("%d\n", list->value);
    free(list); // Take this line out, and the nodes leak.
    list = rest;
  }
  return 0;
}
