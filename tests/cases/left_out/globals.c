// A global that the model cannot hold takes only its users with it.
// expect verify: plain=proved through_bytes=not-proved polls=not-proved waits=not-proved
// expect verify: puns=refuted narrow=refuted

int word = 1;
char *bytes = (char *)&word;
volatile int port;
union { int whole; unsigned char low; } both;
struct { unsigned bits : 2; } packed;

//@ ensures word == 2;
void plain(void) { word = 2; }
//@ requires \valid(bytes); ensures word == \old(word);
void through_bytes(void) { *bytes = 7; }
//@ ensures \result == 0;
int polls(void) { int first = port; return port - first; }
//@ requires port == 1; ensures port == 1;
void waits(void) {}
//@ ensures \result == 1;
int puns(void) { both.whole = 1; both.low = 2; return both.whole; }
//@ ensures \result == 5;
int narrow(void) { packed.bits = 5; return packed.bits; }
