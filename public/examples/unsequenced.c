int slots[4];

//@ ensures slots[0] == 7 && \result == 1;
int main(void) {
  int i = 0;
  slots[i] = 7 + i++;
  return i;
}
