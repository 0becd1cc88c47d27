// A caller learns more of a callee with a body than its contract says, and nothing of one without.
// expect verify: restores=proved four_times=proved trusts_a_stranger=not-proved

int depth;

void descend(int n) {
  if (n <= 0)
    return;
  depth++;
  descend(n - 1);
  depth--;
}

//@ ensures depth == \old(depth);
void restores(int n) { descend(n); }

//@ assigns \nothing; ensures \result >= 0;
int twice(unsigned char x) { return 2 * x; }

//@ ensures \result == 4 * x;
int four_times(unsigned char x) { return twice(x) + twice(x); }

//@ assigns \nothing; ensures \result >= 0;
int stranger(unsigned char x);

//@ ensures \result == 4 * x;
int trusts_a_stranger(unsigned char x) { return stranger(x) + stranger(x); }
