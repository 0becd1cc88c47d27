// Items sorted into three bins add up to the number that came.
// expect verify: sort_items=proved

extern unsigned int __VERIFIER_nondet_uint(void);

//@ requires items <= 2000000000;
unsigned sort_items(unsigned items) {
  unsigned small = 0, medium = 0, large = 0, seen = 0;

  while (seen < items) {
    unsigned weight = __VERIFIER_nondet_uint();
    if (weight < 10)
      small++;
    else if (weight < 100)
      medium++;
    else
      large++;
    seen++;
  }
  //@ assert small + medium + large == items;
  return large;
}
