// A stride of four overshoots an end that is no multiple of four.
// expect verify: walk=refuted

//@ requires end >= 0 && end <= 100000;
int walk(int end) {
  int at = 0;

  while (at < end)
    at += 4;
  //@ assert at == end;
  return at;
}
