// A number that stands as a claim is surely not what was meant.
// expect warning: line 7
// expect warning: line 8
// expect warning: line 9

enum colour { RED, GREEN };
/*@ ensures \result == 0 || 1;
    ensures \result == RED || GREEN;
    ensures \result > 0 ==> 5; */
int main(void) { return 1; }
