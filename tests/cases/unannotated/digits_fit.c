// An int has ten digits at the most.
// expect verify: ten=proved nine=refuted

int ten(int n) {
  int digit[10], count = 0;
  for (; n > 0; n /= 10) digit[count++] = n % 10;
  return count;
}

int nine(int n) {
  int digit[9], count = 0;
  for (; n > 0; n /= 10) digit[count++] = n % 10;
  return count;
}
