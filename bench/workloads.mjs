// Programs for the benchmark of the explorer.

/**
 * @typedef {object} Exploration
 * @property {boolean} complete
 * @property {{ result: unknown, output?: string }[]} outcomes
 * @property {{ line: number }} [unfinished]
 */

/** Each has one order, prints a checksum, and runs long enough that starting a process hardly counts. */
export const WORKLOADS = {
  "a sieve": `#include <stdio.h>
char composite[1000000];
int main(void) {
  int primes = 0;
  for (int round = 0; round < 3; round++) {
    for (int i = 0; i < 1000000; i++) composite[i] = 0;
    for (int i = 2; i < 1000000; i++) {
      if (composite[i]) continue;
      primes++;
      for (int j = 2 * i; j < 1000000; j += i) composite[j] = 1;
    }
  }
  printf("%d\\n", primes);
}`,
  "a sort": `#include <stdio.h>
void sort(int *a, int n) {
  for (int i = 1; i < n; i++) {
    int item = a[i], j = i;
    while (j > 0 && a[j - 1] > item) { a[j] = a[j - 1]; j--; }
    a[j] = item;
  }
}
int main(void) {
  int a[6000];
  unsigned seed = 1, sum = 0;
  for (int i = 0; i < 6000; i++) { seed = seed * 1664525 + 1013904223; a[i] = seed >> 16; }
  sort(a, 6000);
  for (int i = 0; i < 6000; i++) sum = sum * 31 + a[i];
  printf("%u\\n", sum);
}`,
  "a matrix product": `#include <stdio.h>
#define N 200
double a[N][N], b[N][N], c[N][N];
int main(void) {
  for (int i = 0; i < N; i++)
    for (int j = 0; j < N; j++) { a[i][j] = i + j / 4.0; b[i][j] = i - 2 * j; }
  for (int i = 0; i < N; i++)
    for (int j = 0; j < N; j++)
      for (int k = 0; k < N; k++) c[i][j] += a[i][k] * b[k][j];
  double trace = 0;
  for (int i = 0; i < N; i++) trace += c[i][i];
  printf("%.2f\\n", trace);
}`,
};

/** @type {{ name: string, code: string, isRight: (answer: Exploration) => boolean, target: number }[]} */
export const TROUBLESOME = [
  {
    name: "unordered calls that add to one counter",
    code: `int visits;
int ways(int n) { visits += 1; return n < 2 ? 1 : ways(n - 1) + ways(n - 2); }
int main(void) { return ways(22); }`,
    isRight: ({ complete, outcomes }) => complete && outcomes.length === 1 && outcomes[0]?.result === 28657,
    target: 1000,
  },
  {
    name: "a loop that never ends",
    code: `int main(void) {
  unsigned digits = 0;
  for (int n = 1234; n > 0;) digits++;
  return digits;
}`,
    isRight: ({ unfinished }) => unfinished?.line === 3,
    target: 2000,
  },
  {
    name: "a recursion that never ends",
    code: `int steps(int n) {
  return n == 0 ? 1 : steps(n - 2) + steps(n - 1);
}
int main(void) { return steps(7); }`,
    isRight: ({ unfinished }) => unfinished?.line === 2,
    target: 2000,
  },
];

/** Small programs that only a limit of the search ends. */
export const ENDLESS = {
  "a loop that steps over its end": `int main(void) {
  unsigned long sum = 0;
  for (unsigned long i = 0; i != 1; i += 2) sum += i;
}`,
  "a loop of calls": `unsigned long step(unsigned long i) { return i + 2; }
int main(void) { for (unsigned long i = 0; i != 1;) i = step(i); }`,
  "a recursion that counts its calls": `long calls;
long fib(int n) { calls++; return n < 2 ? n : fib(n - 1) + fib(n - 2); }
int main(void) { return fib(60) > 0; }`,
  "a loop that formats numbers": `#include <stdio.h>
int main(void) {
  char text[64];
  for (unsigned long i = 0; i != 1; i += 2) sprintf(text, "%lu %f", i, i * 0.5);
}`,
  "orders that multiply in each round": `unsigned x;
int mix(int k) { x = 31 * x + k; return 0; }
int main(void) { for (;;) mix(1) + mix(2) + mix(3); }`,
};
