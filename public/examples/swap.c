/*@ ensures *p == \old(*q) && *q == \old(*p); */
void swap(int *p, int *q) {
  int kept = *p;
  *p = *q;
  *q = kept;
}
