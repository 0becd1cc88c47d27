// expect verify: main=proved
#include <stdio.h>
void copy(char *to, const char *from) { while ((*to++ = *from++)); }
int length(const char *s) { const char *p = s; while (*p) p++; return p - s; }
int main() {
    char a[32], b[32];
    scanf("%31s", a);
    copy(b, a);
    printf("%s %d\n", b, length(b));
    return 0;
}
