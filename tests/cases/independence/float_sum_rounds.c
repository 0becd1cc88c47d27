// Floating additions do not commute with each other: the 1 is lost beside the large number.
// expect order: dependent 13

static double total;

static int add(double amount) {
  total += amount;
  return 1;
}

int main(void) {
  total = 1e17;
  return add(1.0) + add(-1e17);
}
