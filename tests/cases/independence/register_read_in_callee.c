// Each call takes the next byte from a register at a fixed address, once a status bit is set.
// expect order: dependent 16

#include <stdint.h>

#define STATUS (*(volatile uint8_t *)0x40011000u)
#define DATA (*(volatile uint8_t *)0x40011004u)

static uint8_t receive(void) {
  while (!(STATUS & 0x20u)) {
  }
  return DATA;
}

uint16_t receive_word(void) {
  return (uint16_t)(receive() << 8 | receive());
}
