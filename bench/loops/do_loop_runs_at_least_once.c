// A do loop sends one packet even for an empty message, and never one too many.
// expect verify: packets_for=proved

//@ requires bytes >= 0;
int packets_for(int bytes) {
  int left = bytes, packets = 0;

  do {
    left -= 1460;
    packets++;
  } while (left > 0);
  //@ assert packets >= 1 && 1460 * (packets - 1) <= bytes && bytes <= 1460 * packets;
  return packets;
}
