// A contract takes the place of SV-COMP's meaning, also one that comes after the call.
// expect verify: early=proved allowed=proved

int __VERIFIER_nondet_int(void);
void early(void) {
  int x = __VERIFIER_nondet_int();
  //@ assert x == 7;
}
/*@ assigns \nothing; ensures \result == 7; */
int __VERIFIER_nondet_int(void);

/*@ assigns \nothing; */
void reach_error(void);
void allowed(void) { reach_error(); }
