/*@ ensures \result >= a && \result >= b;
    ensures \result == a || \result == b; */
int larger(int a, int b) {
  return a > b ? a : b;
}

/*@ ensures \result == 8; */
int main(void) {
  return larger(3, 8);
}
