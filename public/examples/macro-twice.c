#define SQUARE(v) ((v) * (v))

int main(void) {
  int n = 3;
  return SQUARE(n++);
}
