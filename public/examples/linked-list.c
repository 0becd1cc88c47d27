#include <stdio.h>
#include <stdlib.h>

struct node {
  int value;
  struct node *next;
};

int main(void) {
  struct node *list = NULL;
  int value;
  while (scanf("%d", &value) == 1) {
    struct node **link = &list;
    while (*link != NULL && (*link)->value < value) link = &(*link)->next;
    struct node *fresh = malloc(sizeof *fresh);
    if (fresh == NULL) exit(1);
    fresh->value = value;
    fresh->next = *link;
    *link = fresh;
  }
  while (list != NULL) {
    struct node *rest = list->next;
    printf("%d\n", list->value);
    free(list); // Take this line out, and the nodes leak.
    list = rest;
  }
  return 0;
}
