// Any of ten stores may be the last, and no other value remains.
// expect verify: one_of_ten=proved not_the_fifth=not-proved sequenced=proved not_the_sequenced=not-proved
int x;
static int set(int k) { x = k; return 0; }
#define ALL \
  (set(1) + set(4) + set(9) + set(16) + set(25) + \
   set(36) + set(49) + set(64) + set(81) + set(100))

/*@ ensures x == 1 || x == 4 || x == 9 || x == 16 || x == 25 ||
      x == 36 || x == 49 || x == 64 || x == 81 || x == 100; */
int one_of_ten(void) { return ALL; }

/*@ ensures x != 25; */
int not_the_fifth(void) { return ALL; }

/*@ ensures x != 200; */
int sequenced(void) { x = 200; return (set(200), set(2)) + ALL; }

/*@ ensures x != 2; */
int not_the_sequenced(void) { return (set(200), set(2)) + ALL; }
