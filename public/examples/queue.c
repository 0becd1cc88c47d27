#define CAPACITY 8

struct queue { int first, length, items[CAPACITY]; };

/*@ predicate sound(struct queue *q) = \valid(q)
      && 0 <= q->first < CAPACITY && 0 <= q->length <= CAPACITY; */

/*@ requires sound(q) && q->length < CAPACITY;
    assigns q->length, q->items[(q->first + q->length) % CAPACITY];
    ensures sound(q) && q->length == \old(q->length) + 1;
    ensures q->items[(q->first + q->length - 1) % CAPACITY] == item; */
void put(struct queue *q, int item) {
  q->items[(q->first + q->length) % CAPACITY] = item;
  q->length++;
}

/*@ requires sound(q) && q->length > 0;
    assigns q->first, q->length;
    ensures sound(q) && q->length == \old(q->length) - 1;
    ensures q->first == (\old(q->first) + 1) % CAPACITY;
    ensures \result == \old(q->items[q->first]); */
int take(struct queue *q) {
  int item = q->items[q->first];
  q->first = (q->first + 1) % CAPACITY;
  q->length--;
  return item;
}

//@ ensures \result == 4;
int main(void) {
  struct queue q = {0};
  put(&q, 4);
  put(&q, 5);
  return take(&q);
}
