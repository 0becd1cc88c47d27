// expect verify: main=refuted
#include <stdio.h>
int main() {
    double price;
    int cents;
    scanf("%lf", &price);
    cents = (int)(price * 100 + 0.5);
    printf("%d euros and %d cents\n", cents / 100, cents % 100);
    return 0;
}
