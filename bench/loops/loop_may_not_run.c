// The last page is known if there was one, and is left alone if there was none.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);

int main(void) {
  int pages = __VERIFIER_nondet_int(), last = __VERIFIER_nondet_int();
  int before = last, page = 0;

  while (page < pages) {
    last = page;
    page++;
  }
  //@ assert (pages > 0 && last == pages - 1) || (pages <= 0 && last == before);
  return 0;
}
