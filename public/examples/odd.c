/*@ assigns \nothing;
    ensures \result == 1 <==> n % 2 != 0; */
int is_odd(int n) {
  return n % 2 == 1;
}
