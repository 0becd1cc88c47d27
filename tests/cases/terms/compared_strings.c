// expect verify: same=proved differs=refuted
void same(void) {
  char word[8] = "yes";
  //@ assert strcmp(word, "yes") == 0 && strlen("no") == 2 && "ab"[1] == 'b';
}

void differs(void) {
  char word[8] = "yet";
  //@ assert strcmp(word, "yes") == 0;
}
