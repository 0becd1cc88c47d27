// Each row of a table holds a string, unless its text fills it.
// expect verify: month=proved full_row=refuted

#include <stdio.h>

const char months[][10] = {"January", "February", "March", "April", "May", "June", "July", "August"};
const char days[][9] = {"Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday", ""};

/*@ requires 0 <= n < 8; */
void month(int n) { puts(months[n]); }

/*@ requires 0 <= n < 8; */
void full_row(int n) { puts(days[n]); }
