// Arrays of structs, and a struct that points to its own storage.
// expect verify: richest=proved reset=proved append=proved two=proved overfull=refuted
typedef struct { int id; long balance; } account;
/*@ requires n > 0 && \valid_read(all + (0 .. n - 1));
    assigns \nothing;
    ensures \forall integer k; 0 <= k < n ==> all[k].balance <= \result.balance; */
account richest(const account *all, int n) {
  account best = all[0];
  /*@ loop invariant 1 <= i <= n;
      loop invariant \forall integer k; 0 <= k < i ==> all[k].balance <= best.balance;
      loop assigns i, best; */
  for (int i = 1; i < n; i++) if (all[i].balance > best.balance) best = all[i];
  return best;
}
/*@ requires n >= 0 && \valid(all + (0 .. n - 1));
    assigns all[0 .. n - 1].balance;
    ensures \forall integer k; 0 <= k < n ==> all[k].balance == 0 && all[k].id == \old(all[k].id); */
void reset(account *all, int n) {
  //@ loop invariant 0 <= i <= n && \forall integer k; 0 <= k < i ==> all[k].balance == 0;
  for (int i = 0; i < n; i++) all[i].balance = 0;
}
struct vector { int *data; int size, room; };
/*@ predicate sound(struct vector *v) = \valid(v) && 0 <= v->size <= v->room &&
      \valid(v->data + (0 .. v->room - 1)) && \separated(v, v->data + (0 .. v->room - 1)); */
/*@ requires sound(v) && v->size < v->room;
    assigns v->size, v->data[v->size];
    ensures sound(v) && v->size == \old(v->size) + 1 && v->data[\old(v->size)] == x; */
void append(struct vector *v, int x) { v->data[v->size++] = x; }
//@ ensures \result == 12;
int two(void) {
  int cells[2];
  struct vector v = {cells, 0, 2};
  append(&v, 1);
  append(&v, 2);
  return 10 * cells[0] + cells[1];
}
void overfull(void) {
  int cells[1];
  struct vector v = {cells, 0, 1};
  append(&v, 1);
  append(&v, 2);
}
