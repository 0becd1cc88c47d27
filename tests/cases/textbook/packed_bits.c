// expect verify: pair=proved word=proved colour=proved appended=proved nibbles=proved
// expect verify: overlapping=refuted negative_low=refuted
#include <stdint.h>

//@ ensures \result == high * 256 + low;
uint16_t pair(uint8_t high, uint8_t low) { return high << 8 | low; }

//@ ensures \result == ((a * 256 + b) * 256 + c) * 256 + d;
uint32_t word(uint8_t a, uint8_t b, uint8_t c, uint8_t d) {
  return (uint32_t)a << 24 | b << 16 | c << 8 | d;
}

//@ requires r < 32 && g < 64 && b < 32; ensures \result == r * 2048 + g * 32 + b;
unsigned colour(unsigned r, unsigned g, unsigned b) { return b | g << 5 | r << 11; }

//@ ensures \result == high * 256 + low;
unsigned appended(uint8_t high, uint8_t low) {
  unsigned all = low;
  all |= high << 8;
  return all;
}

//@ ensures \result == x % 16 * 16 + x / 16;
uint8_t nibbles(uint8_t x) { return x << 4 | x >> 4; }

//@ ensures \result == high * 128 + low;
int overlapping(uint8_t high, uint8_t low) { return high << 7 | low; }

//@ ensures \result == high * 256 + low;
int negative_low(uint8_t high, int8_t low) { return high << 8 | low; }
