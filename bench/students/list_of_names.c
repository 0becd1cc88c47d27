// expect verify: main=proved
#include <stdio.h>
struct person { char name[16]; int age; };
int main() {
    struct person people[8];
    int n = 0, i;
    while (n < 8 && scanf("%15s %d", people[n].name, &people[n].age) == 2) n++;
    for (i = 0; i < n; i++)
        if (people[i].age >= 18) printf("%s\n", people[i].name);
    return 0;
}
