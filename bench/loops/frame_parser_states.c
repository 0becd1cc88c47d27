// A parser of frames has read the whole announced payload when it comes to the checksum.
// expect verify: main=proved

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int cond);
extern void reach_error(void);

enum state { IDLE, LENGTH, PAYLOAD, CHECKSUM };

int main(void) {
  enum state state = IDLE;
  int announced = 0, got = 0;

  while (__VERIFIER_nondet_int()) {
    int byte = __VERIFIER_nondet_int();
    __VERIFIER_assume(byte >= 0 && byte <= 255);
    switch (state) {
    case IDLE:
      if (byte == 2)
        state = LENGTH;
      break;
    case LENGTH:
      announced = byte;
      got = 0;
      state = byte == 0 ? CHECKSUM : PAYLOAD;
      break;
    case PAYLOAD:
      got++;
      if (got >= announced)
        state = CHECKSUM;
      break;
    case CHECKSUM:
      if (got != announced)
        reach_error();
      state = IDLE;
      break;
    }
  }
  return 0;
}
