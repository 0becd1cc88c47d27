/*@ requires total >= 0;
    requires people > 0;
    ensures 0 <= \result <= total; */
int share(int total, int people) {
  return total / people;
}
