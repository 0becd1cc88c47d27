// Two cursors that walk towards each other cross by at most one.
// expect verify: middle=proved

//@ requires length >= 1;
int middle(int length) {
  int left = 0, right = length - 1;

  while (left < right) {
    left++;
    right--;
  }
  //@ assert left - right <= 1 && 2 * left <= length;
  return left;
}
