// The latest reading lies between the lowest and the highest, and so does the first.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);

int main(void) {
  int first = __VERIFIER_nondet_int();
  int lowest = first, highest = first, latest = first;

  while (__VERIFIER_nondet_int()) {
    latest = __VERIFIER_nondet_int();
    if (latest < lowest)
      lowest = latest;
    else if (latest > highest)
      highest = latest;
  }
  //@ assert lowest <= latest && latest <= highest && lowest <= first && first <= highest;
  return 0;
}
