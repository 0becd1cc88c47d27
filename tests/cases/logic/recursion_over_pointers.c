// A function that follows pointers is defined where a predicate shows that they end. On a cycle its
// equation would contradict itself.
// expect verify --no-infer: length=proved on_a_cycle=not-proved

struct node { int value; struct node *next; };

/*@ predicate linked(struct node *p) = p == \null || \valid(p) && linked(p->next);
    logic integer size(struct node *p) = p == \null ? 0 : 1 + size(p->next);
*/

//@ requires linked(p); decreases size(p); assigns \nothing; ensures \result == size(p);
int length(struct node *p) { return p ? 1 + length(p->next) : 0; }

//@ requires \valid(p) && p->next == p && size(p) > 0; ensures \false;
void on_a_cycle(struct node *p) {}
