// expect verify: main=not-proved
extern int ext; extern int arr[3];
//@ ensures \result == 0;
int main(void) { return ext + arr[1]; }
