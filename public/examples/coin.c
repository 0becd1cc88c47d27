// After the case study of Kamburjan and Wasser.

//@ logic integer fib(integer n) = n <= 2 ? 1 : fib(n - 1) + fib(n - 2);

int flag;
//@ strong global invariant is_a_bit: flag == 0 || flag == 1;

//@ ensures \result == 0;
int raise_flag(void) {
  flag = 1;
  return 0;
}

// The order of the two operands is the toss of the coin.
//@ ensures \result >= 0;
int coin(void) {
  flag = 0;
  return raise_flag() + flag;
}

//@ ensures 1 <= \result <= fib(n);
int up_to_fib(const int n) {
  if (n <= 2)
    return 1;
  return up_to_fib(n - 1) + up_to_fib(n - 2) - coin();
}
