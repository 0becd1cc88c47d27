// Each order leaves a number of its own, and all have the same sum of digits.
// expect verify: tight=proved multiple_of_nine=proved but_right_to_left=refuted but_one_in_between=not-proved
long trace;
/*@ assigns trace; ensures trace == 10 * \old(trace) + digit && \result == 0; */
int note(int digit) { trace = 10 * trace + digit; return 0; }
#define ALL \
  (note(0) + note(1) + note(2) + note(3) + note(4) + \
   note(5) + note(6) + note(7) + note(8) + note(9))

/*@ ensures 123456789 <= trace - 10000000000 * \old(trace) <= 9876543210; */
int tight(void) { return ALL; }

/*@ requires trace == 0; ensures trace % 9 == 0; */
int multiple_of_nine(void) { return ALL; }

/*@ requires trace == 0; ensures trace < 9876543210; */
int but_right_to_left(void) { return ALL; }

/*@ requires trace == 0; ensures trace != 3917052846; */
int but_one_in_between(void) { return ALL; }
