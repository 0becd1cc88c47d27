// A list outlasts a write to a node that it does not hold, and need not outlast any other.
// expect verify --no-infer: <lemmas>=proved push=proved link=proved link_anywhere=not-proved

#include <stdlib.h>

struct node { int value; struct node *next; };

/*@ inductive list{L}(struct node *p, integer n) {
      case empty{L}: list(\null, 0);
      case longer{L}: \forall struct node *p, integer n; \valid(p) && list(p->next, n) ==> list(p, n + 1);
    }
    inductive reaches{L}(struct node *p, struct node *q) {
      case here{L}: \forall struct node *p; p != \null ==> reaches(p, p);
      case later{L}: \forall struct node *p, *q; p != \null && reaches(p->next, q) ==> reaches(p, q);
    }
    lemma one_length: \forall struct node *p, integer m, n; list(p, m) && list(p, n) ==> m == n;
*/

//@ requires list(head, n); ensures list(\result, n + 1);
struct node *push(struct node *head, int n) {
  struct node *p = malloc(sizeof *p);
  p->next = head;
  return p;
}

//@ requires list(head, n) && \valid(p) && !reaches(head, p); ensures list(p, n + 1);
void link(struct node *head, int n, struct node *p) { p->next = head; }

//@ requires list(head, n) && \valid(p); ensures list(p, n + 1);
void link_anywhere(struct node *head, int n, struct node *p) { p->next = head; }
