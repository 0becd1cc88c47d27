// expect verify: lengths=proved no_terminator=refuted no_value=refuted null=refuted literal_is_not_writable=refuted
void lengths(void) {
  char word[8] = "abc";
before:
  word[1] = 0;
  //@ assert strlen(word) == 1 && strlen{before}(&word[0]) == 3 && strlen(word + 2) == 1;
  //@ assert valid_string(word) && valid_read_string(word);
}

void no_terminator(void) {
  char word[3] = {'a', 'b', 'c'};
  //@ assert valid_read_string(word);
}

void no_value(void) {
  char word[3];
  word[0] = 'a';
  word[2] = 0;
  //@ assert valid_read_string(word);
}

void null(void) {
  char *word = 0;
  //@ assert valid_read_string(word);
}

void literal_is_not_writable(void) {
  const char *word = "abc";
  //@ assert valid_string(word);
}
