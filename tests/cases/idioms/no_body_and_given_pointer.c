// What a caller passes in, a function with no body may know too.
// expect verify: given=not-proved

int unknown(void);

/*@ requires \valid(p); */
void given(int *p) {
  *p = 1;
  unknown();
  //@ assert *p == 1;
}
