// Steps of eight to a large bound leave the low bits as they were.
// expect verify: main=proved

extern void reach_error(void);

int main(void) {
  unsigned address = 3;

  while (address < 0x0fffffff)
    address += 8;
  if (!((address & 7) == 3))
    reach_error();
  return 0;
}
