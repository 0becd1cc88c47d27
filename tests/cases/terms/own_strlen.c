// expect verify: f=proved
//@ logic integer strlen(char *s) = 7;

//@ ensures \result == strlen(s);
int f(char *s) { return 7; }
