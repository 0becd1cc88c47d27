// An argument may be empty.
// expect verify: main=not-proved

int main(int argc, char **argv) { return argc > 1 ? argv[1][1] : 0; }
