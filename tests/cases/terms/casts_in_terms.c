// expect verify: through_void=proved wrong_object=refuted wrong_value=refuted
void through_void(void) {
  int x = 1;
  void *v = &x;
  //@ assert v == &x && \valid((int *)v) && *(int *)v == 1;
}

void wrong_object(void) {
  int x = 1, y = 1;
  void *v = &x;
  //@ assert &y == v;
}

void wrong_value(void) {
  int x = 1;
  void *v = &x;
  //@ assert *(int *)v == 2;
}
