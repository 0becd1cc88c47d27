// A flag that is fixed before the loop decides the rate of every round.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void abort(void);
extern void reach_error(void);

void assume_abort_if_not(int cond) {
  if (!cond)
    abort();
}

void __VERIFIER_assert(int cond) {
  if (!cond)
    reach_error();
}

int main(void) {
  int express = __VERIFIER_nondet_int(), parcels = __VERIFIER_nondet_int();
  assume_abort_if_not(parcels >= 0);
  int postage = 0;

  for (int parcel = 0; parcel < parcels; parcel++) {
    postage += 4;
    if (express)
      postage += 5;
  }
  if (express) {
    __VERIFIER_assert(postage == 9 * parcels);
  } else {
    __VERIFIER_assert(postage == 4 * parcels);
  }
  return 0;
}
