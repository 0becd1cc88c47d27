// Steps that all go one way end at the furthest of them.
// expect verify: greatest=proved always_changes=refuted one_goes_back=not-proved
int peak;
static int track(int k) { if (k > peak) peak = k; return 0; }
static int reset(void) { return peak = 0; }
#define ALL \
  (track(a + 1) + track(a + 2) + track(a + 3) + track(a + 4) + track(a + 5) + \
   track(a + 6) + track(a + 7) + track(a + 8) + track(a + 9) + track(a + 10))

/*@ ensures peak == \max(\old(peak), a + 10); */
int greatest(int a) { return ALL; }

/*@ ensures peak == a + 10; */
int always_changes(int a) { return ALL; }

/*@ ensures peak >= a + 10; */
int one_goes_back(int a) { return ALL + reset(); }
