// expect verify: main=proved
// expect verify --check-malloc: main=refuted
#include <assert.h>
#include <stdlib.h>
#include <string.h>

struct node { char *name; double weight; struct node *next; };

int main(void) {
  const char *names[] = {"ada", "alan", "grace"};
  struct node *head = NULL;
  for (int i = 0; i < 3; i++) {
    struct node *made = malloc(sizeof *made);
    made->name = malloc(strlen(names[i]) + 1);
    strcpy(made->name, names[i]);
    made->weight = 0.5 * i;
    made->next = head;
    head = made;
  }
  assert(strcmp(head->name, "grace") == 0);
  double total = 0;
  while (head) {
    struct node *next = head->next;
    total += head->weight;
    free(head->name);
    free(head);
    head = next;
  }
  assert(total == 1.5);
}
