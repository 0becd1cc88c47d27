// Functions that depend on nothing need no invariant. Each twin is wrong in one claim.
// expect verify: sum=proved sum_off=refuted fill=proved fill_unlisted=not-proved
// expect verify: ends=proved leaves=proved leaves_wrongly=refuted unused_parameter=proved

#include <stdlib.h>

int table[8], filled;
const int weights[4] = {3, 1, 4, 1};

//@ assigns \nothing; ensures \result == 9;
int sum(void) {
  int total = 0;
  for (int i = 0; i < 4; i++)
    total += weights[i];
  return total;
}

//@ ensures \result == 9;
int sum_off(void) {
  int total = 0;
  for (int i = 1; i < 4; i++)
    total += weights[i];
  return total;
}

/*@ assigns table[0..7];
    ensures \forall integer k; 0 <= k < 8 ==> table[k] == k * k; */
void fill(void) {
  for (int i = 0; i < 8; i++)
    table[i] = i * i;
}

// It writes the value that `filled` has at first.
//@ assigns table[0..7];
void fill_unlisted(void) {
  for (int i = 0; i < 8; i++)
    table[i] = filled = 0;
}

//@ terminates \true; ensures \result == 111;
int ends(void) {
  int steps = 0;
  for (int n = 27; n != 1; n = n % 2 ? 3 * n + 1 : n / 2)
    steps++;
  return steps;
}

//@ exits \exit_status == 32; ensures \false;
void leaves(void) {
  int power = 1;
  for (int i = 0; i < 5; i++)
    power *= 2;
  exit(power);
}

//@ exits \exit_status == 32;
void leaves_wrongly(void) {
  int power = 1;
  for (int i = 0; i < 6; i++)
    power *= 2;
  exit(power);
}

//@ ensures \result == 16;
int unused_parameter(int ignored) {
  int power = 1;
  for (int i = 0; i < 4; i++)
    power *= 2;
  return power;
}
