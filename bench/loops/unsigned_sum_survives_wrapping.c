// Two unsigned accounts keep their sum even when one of them wraps.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern unsigned int __VERIFIER_nondet_uint(void);
extern void reach_error(void);

int main(void) {
  unsigned mine = __VERIFIER_nondet_uint(), yours = __VERIFIER_nondet_uint();
  unsigned total = mine + yours;

  while (__VERIFIER_nondet_int()) {
    unsigned gift = __VERIFIER_nondet_uint();
    mine -= gift;
    yours += gift;
  }
  if (mine + yours != total)
    reach_error();
  return 0;
}
