// A strong invariant on one variable is all that the paper's rules know of it.
// expect verify --rules paper: <globals>=proved raise=proved tally=proved settled=not-refuted too_low=refuted
// expect verify: settled=proved
// expect deadlock: free
int flag;
//@ strong global invariant 0 <= flag && flag <= 1;

int raise(int echo) /*@ requires echo > 0; ensures \result == echo; */ {
  flag = 1;
  return echo;
}
//@ ensures 4 <= \result && \result <= 6;
int tally(void) { return flag + raise(4) + flag; }
//@ ensures \result == 0;
int settled(void) { flag = 0; return flag; }
//@ ensures \result <= 5;
int too_low(void) { return flag + raise(4) + flag; }
