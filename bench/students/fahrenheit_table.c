// expect verify: main=proved
#include <stdio.h>
#define STEP 20
float celsius(float f) { return (5.0 / 9.0) * (f - 32); }
int main() {
    int from, to, f;
    scanf("%d %d", &from, &to);
    for (f = from; f <= to; f = f + STEP)
        printf("%3d %6.1f\n", f, celsius(f));
    return 0;
}
