// Well-known tricks on words of each width, each beside a twin that is wrong.
// expect verify: ones=proved ones_below_32=refuted ones_64=proved swap=proved swap_forgets=refuted parity=proved swap_bytes_twice=proved swap_bytes_keeps_low=refuted lowest=proved round_up=proved round_up_wraps=refuted average=proved
#include <stdint.h>

/*@ ensures \result <= 32; ensures \result == 0 <==> v == 0; */
unsigned ones(unsigned v) {
  v = v - ((v >> 1) & 0x55555555u);
  v = (v & 0x33333333u) + ((v >> 2) & 0x33333333u);
  return (((v + (v >> 4)) & 0x0F0F0F0Fu) * 0x01010101u) >> 24;
}

/*@ ensures \result < 32; */
unsigned ones_below_32(unsigned v) {
  v = v - ((v >> 1) & 0x55555555u);
  v = (v & 0x33333333u) + ((v >> 2) & 0x33333333u);
  return (((v + (v >> 4)) & 0x0F0F0F0Fu) * 0x01010101u) >> 24;
}

/*@ ensures 0 <= \result <= 64; */
int ones_64(uint64_t v) {
  v -= (v >> 1) & 0x5555555555555555u;
  v = (v & 0x3333333333333333u) + ((v >> 2) & 0x3333333333333333u);
  return (((v + (v >> 4)) & 0x0F0F0F0F0F0F0F0Fu) * 0x0101010101010101u) >> 56;
}

/*@ requires \valid(a) && \valid(b) && \separated(a, b);
    assigns *a, *b;
    ensures *a == \old(*b) && *b == \old(*a); */
void swap(long *a, long *b) { *a ^= *b; *b ^= *a; *a ^= *b; }

/*@ requires \valid(a) && \valid(b);
    assigns *a, *b;
    ensures *a == \old(*b); */
void swap_forgets(long *a, long *b) { *a ^= *b; *b ^= *a; *a ^= *b; }

/*@ ensures \result == (x % 2 + x / 2 % 2 + x / 4 % 2 + x / 8 % 2
                        + x / 16 % 2 + x / 32 % 2 + x / 64 % 2 + x / 128) % 2; */
int parity(uint8_t x) { x ^= x >> 4; x ^= x >> 2; x ^= x >> 1; return x & 1; }

static uint32_t swap_bytes(uint32_t x) {
  return x << 24 | (x & 0xff00) << 8 | (x >> 8 & 0xff00) | x >> 24;
}

/*@ ensures \result == x; */
uint32_t swap_bytes_twice(uint32_t x) { return swap_bytes(swap_bytes(x)); }

/*@ ensures (\result & 255) == (x & 255); */
uint32_t swap_bytes_keeps_low(uint32_t x) { return swap_bytes(x); }

/*@ requires x > 0; ensures 0 < \result <= x && (\result & (\result - 1)) == 0; */
long lowest(long x) { return x & -x; }

static uint32_t smear(uint32_t v) {
  v--; v |= v >> 1; v |= v >> 2; v |= v >> 4; v |= v >> 8; v |= v >> 16;
  return v + 1;
}

/*@ requires 0 < v <= 0x80000000;
    ensures v <= \result < 2 * v && (\result & (\result - 1)) == 0; */
uint32_t round_up(uint32_t v) { return smear(v); }

/*@ requires 0 < v; ensures v <= \result; */
uint32_t round_up_wraps(uint32_t v) { return smear(v); }

/*@ ensures \result == (a + b) >> 1; */
int average(int a, int b) { return (a & b) + ((a ^ b) >> 1); }
