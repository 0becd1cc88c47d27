// An address constant may point just past an object, but nothing can be read there (6.6p7, 6.5.6p7-8).
// expect verify: main=proved
// expect explore: 12

struct pair { int a, b; } pair = {3, 4};
int x = 2, row[2];
int *end = &x + 1, *back = &x + 1 - 1, *after_a = &(&pair.a)[1], (*after_row)[2] = &row + 1;
struct pair *after_pair = &pair + 1;

//@ ensures \result == 12;
int main(void) {
  return (end - &x) + *back + after_a[-1] + (after_row - &row) + after_pair[-1].b + (back != end);
}
