// expect verify: main=proved
#include <stdio.h>
#define MAX 80
char line[MAX];
int size;
void read_line(void) {
    int c;
    size = 0;
    while ((c = getchar()) != EOF && c != '\n')
        if (size < MAX - 1) line[size++] = c;
    line[size] = '\0';
}
void shout(void) {
    int i = 0;
    while (line[i]) { if (line[i] >= 97 && line[i] <= 122) line[i] -= 32; i++; }
}
int main() {
    do { read_line(); shout(); puts(line); } while (size > 0);
    return 0;
}
