struct range { int from, to; };

int cursor;

int advance(void) { return cursor += 10; }

/*@ ensures \result == 10 || \result == -10; */
int main(void) {
  struct range r = {advance(), advance()};
  return r.to - r.from;
}
