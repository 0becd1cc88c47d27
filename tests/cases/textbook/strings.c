// Strings that end in a zero, walked by index and by pointer.
// expect verify: length=proved length_by_pointer=proved copy=proved greets=proved unended=refuted
#include <stddef.h>
#include <stdio.h>
/*@ predicate ends_at(char *s, integer n) = n >= 0 && \valid_read(s + (0 .. n)) && s[n] == 0 &&
      \forall integer k; 0 <= k < n ==> s[k] != 0; */

/*@ requires \exists integer n; n < 1000 && ends_at(s, n);
    assigns \nothing;
    ensures ends_at(s, \result); */
size_t length(char *s) {
  size_t i = 0;
  /*@ loop invariant \forall integer k; 0 <= k < i ==> s[k] != 0;
      loop assigns i; */
  while (s[i]) i++;
  return i;
}
/*@ requires ends_at(s, n); assigns \nothing; ensures \result == n; */
long length_by_pointer(char *s, int n) {
  char *p = s;
  /*@ loop invariant s <= p <= s + n;
      loop assigns p;
      loop variant s + n - p; */
  while (*p) p++;
  return p - s;
}
/*@ requires ends_at(from, n) && \valid(to + (0 .. n)) && \separated(to + (0 .. n), from + (0 .. n));
    assigns to[0 .. n];
    ensures ends_at(to, n); */
void copy(char *to, char *from, int n) {
  int i = 0;
  /*@ loop invariant 0 <= i <= n && \forall integer k; 0 <= k < i ==> to[k] == from[k];
      loop assigns i, to[0 .. n]; */
  while ((to[i] = from[i]) != 0) i++;
}
//@ ensures \result == 2;
long greets(void) {
  char word[] = "hi";
  const char *other = "there";
  printf("%s %s\n", word, other);
  return length_by_pointer(word, 2);
}
void unended(void) { char word[2] = {'h', 'i'}; puts(word); }
