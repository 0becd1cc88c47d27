// Six functions, each of which the solver gives up on.
/*@ requires a > 1 && b > 0;
    ensures a % \result == 0 && b % \result == 0;
    ensures \forall integer d; d > 0 && a % d == 0 && b % d == 0 ==> d <= \result; */
int gcd1(int a, int b) {
  /*@ loop invariant a > 0 && b >= 0;
      loop invariant \forall integer d; d > 0 ==>
        (a % d == 0 && b % d == 0 <==> \at(a, Pre) % d == 0 && \at(b, Pre) % d == 0);
      loop assigns a, b;
      loop variant b; */
  while (b) { int t = a % b; a = b; b = t; }
  return a;
}
/*@ requires a > 2 && b > 0;
    ensures a % \result == 0 && b % \result == 0;
    ensures \forall integer d; d > 0 && a % d == 0 && b % d == 0 ==> d <= \result; */
int gcd2(int a, int b) {
  /*@ loop invariant a > 0 && b >= 0;
      loop invariant \forall integer d; d > 0 ==>
        (a % d == 0 && b % d == 0 <==> \at(a, Pre) % d == 0 && \at(b, Pre) % d == 0);
      loop assigns a, b;
      loop variant b; */
  while (b) { int t = a % b; a = b; b = t; }
  return a;
}
/*@ requires a > 3 && b > 0;
    ensures a % \result == 0 && b % \result == 0;
    ensures \forall integer d; d > 0 && a % d == 0 && b % d == 0 ==> d <= \result; */
int gcd3(int a, int b) {
  /*@ loop invariant a > 0 && b >= 0;
      loop invariant \forall integer d; d > 0 ==>
        (a % d == 0 && b % d == 0 <==> \at(a, Pre) % d == 0 && \at(b, Pre) % d == 0);
      loop assigns a, b;
      loop variant b; */
  while (b) { int t = a % b; a = b; b = t; }
  return a;
}
/*@ requires a > 4 && b > 0;
    ensures a % \result == 0 && b % \result == 0;
    ensures \forall integer d; d > 0 && a % d == 0 && b % d == 0 ==> d <= \result; */
int gcd4(int a, int b) {
  /*@ loop invariant a > 0 && b >= 0;
      loop invariant \forall integer d; d > 0 ==>
        (a % d == 0 && b % d == 0 <==> \at(a, Pre) % d == 0 && \at(b, Pre) % d == 0);
      loop assigns a, b;
      loop variant b; */
  while (b) { int t = a % b; a = b; b = t; }
  return a;
}
/*@ requires a > 5 && b > 0;
    ensures a % \result == 0 && b % \result == 0;
    ensures \forall integer d; d > 0 && a % d == 0 && b % d == 0 ==> d <= \result; */
int gcd5(int a, int b) {
  /*@ loop invariant a > 0 && b >= 0;
      loop invariant \forall integer d; d > 0 ==>
        (a % d == 0 && b % d == 0 <==> \at(a, Pre) % d == 0 && \at(b, Pre) % d == 0);
      loop assigns a, b;
      loop variant b; */
  while (b) { int t = a % b; a = b; b = t; }
  return a;
}
/*@ requires a > 6 && b > 0;
    ensures a % \result == 0 && b % \result == 0;
    ensures \forall integer d; d > 0 && a % d == 0 && b % d == 0 ==> d <= \result; */
int gcd6(int a, int b) {
  /*@ loop invariant a > 0 && b >= 0;
      loop invariant \forall integer d; d > 0 ==>
        (a % d == 0 && b % d == 0 <==> \at(a, Pre) % d == 0 && \at(b, Pre) % d == 0);
      loop assigns a, b;
      loop variant b; */
  while (b) { int t = a % b; a = b; b = t; }
  return a;
}
