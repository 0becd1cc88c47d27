// expect verify: main=refuted
#include <stdio.h>
#include <string.h>
int main() {
    char first[20], last[20];
    scanf("%19s %19s", first, last);
    strcat(first, last);
    puts(first);
    return 0;
}
