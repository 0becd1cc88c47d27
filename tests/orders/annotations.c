// No annotation hides a run.

int flag;

static int raise_if(int n) { return n == 0 ? flag = 1 : 0; }
static int lower_if(int n) { return n == 77 ? flag = 0 : 0; }

int ghost_fault(int n) {
  //@ ghost int share = 10 / n;
  return raise_if(n) + flag; // dependent
}

int admitted(int n) {
  //@ admit n != 77;
  return lower_if(n) + flag; // dependent
}

//@ requires flag == 5;
int main(void) { return raise_if(0) + flag; } // open

static int toggle(void) { return flag = !flag; }

int after_annotated_loop(void) {
  int cells[4];
  //@ loop invariant 0 <= i <= 2; loop assigns i, cells[0 .. 3];
  for (int i = 0; i < 2; i++)
    cells[i] = 0;
  return toggle() - toggle(); // dependent
}
