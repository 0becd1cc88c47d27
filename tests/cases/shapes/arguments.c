// `main` is given `argc` strings.
// expect verify: main=proved

#include <stdio.h>

int main(int argc, char **argv) {
  if (argc < 2) {
    printf("usage: %s number\n", argv[0]);
    return 1;
  }
  for (int i = 0; i < argc; i++) puts(argv[i]);
  argv[1][0] = '1';
  return argv[argc] != NULL;
}
