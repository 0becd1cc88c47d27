// The hole of an insertion sort stays inside the sorted part.
// expect verify: insertion_indices=proved

extern int __VERIFIER_nondet_int(void);

//@ requires length >= 0;
void insertion_indices(int length) {
  for (int next = 1; next < length; next++) {
    int hole = next;
    while (hole > 0 && __VERIFIER_nondet_int()) {
      //@ assert hole - 1 >= 0 && hole < length;
      hole--;
    }
    //@ assert 0 <= hole && hole <= next;
  }
}
