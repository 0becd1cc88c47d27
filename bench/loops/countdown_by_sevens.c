// A countdown by sevens from fifty million stops at one known value.
// expect verify: main=proved

extern void reach_error(void);

int main(void) {
  int fuel = 50000000, burns = 0;

  while (fuel > 0) {
    fuel -= 7;
    burns++;
  }
  if (!(fuel == -6 && burns == 7142858))
    reach_error();
  return 0;
}
