// The sum of the running totals is least if the small numbers come first.
// expect verify: tight=proved but_right_to_left=refuted
int total;
static int add(int k) { return total += k; }
#define ALL \
  (add(1) + add(2) + add(3) + add(4) + add(5) + \
   add(6) + add(7) + add(8) + add(9) + add(10))

/*@ ensures 220 <= \result - 10 * \old(total) <= 385 && total == \old(total) + 55; */
int tight(void) { return ALL; }

/*@ ensures \result - 10 * \old(total) < 385; */
int but_right_to_left(void) { return ALL; }
