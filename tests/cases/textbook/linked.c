// Nodes that point to one another, and a pointer to a pointer.
// expect verify: push=proved second=proved redirect=proved through_null=refuted
struct node { int value; struct node *next; };
/*@ requires \valid(head) && \valid(fresh) && \separated(head, fresh);
    assigns *head, fresh->next;
    ensures *head == fresh && fresh->next == \old(*head); */
void push(struct node **head, struct node *fresh) { fresh->next = *head; *head = fresh; }
//@ ensures \result == 1;
int second(void) {
  struct node a = {1, 0}, b = {2, 0}, *list = 0;
  push(&list, &a);
  push(&list, &b);
  return list->next->value;
}
/*@ requires \valid(pp) && \valid(q); assigns *pp; ensures **pp == \old(*q); */
void redirect(int **pp, int *q) { *pp = q; }
//@ requires \valid(n);
int through_null(struct node *n) { return n->next->value; }
