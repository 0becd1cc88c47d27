const int stream[2] = {24, 12};
int position;

int read_number(void) { return stream[position++]; }

int date(int day, int month) { return 100 * month + day; }

//@ ensures \result == 1224;
int main(void) {
  return date(read_number(), read_number());
}
