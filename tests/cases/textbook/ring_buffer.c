// expect verify: push=proved pop=proved either_order=proved
#define CAPACITY 8
typedef struct { int data[CAPACITY]; unsigned head, length; } ring;

/*@ predicate sound(ring *r) = \valid(r) && r->head < CAPACITY && r->length <= CAPACITY;
    logic int nth{L}(ring *r, integer i) = r->data[(r->head + i) % CAPACITY]; */

/*@ requires sound(r) && r->length < CAPACITY;
    assigns r->length, r->data[0 .. CAPACITY - 1];
    ensures sound(r) && r->length == \old(r->length) + 1 && nth(r, \old(r->length)) == v;
    ensures \forall integer i; 0 <= i < \old(r->length) ==> nth(r, i) == nth{Pre}(r, i); */
void push(ring *r, int v) {
  r->data[(r->head + r->length) % CAPACITY] = v;
  r->length++;
}

/*@ requires sound(r) && r->length > 0;
    assigns r->length, r->head;
    ensures sound(r) && r->length == \old(r->length) - 1 && \result == nth{Pre}(r, 0);
    ensures \forall integer i; 0 <= i < r->length ==> nth(r, i) == nth{Pre}(r, i + 1); */
int pop(ring *r) {
  int v = r->data[r->head];
  r->head = (r->head + 1) % CAPACITY;
  r->length--;
  return v;
}

//@ ensures \result == 1 || \result == -1;
int either_order(void) {
  ring r = {0};
  push(&r, 1);
  push(&r, 2);
  return pop(&r) - pop(&r);
}
