// Too many orders to list, so each two calls must commute.

static int peak, last;

static int track(int sample) {
  if (sample > peak)
    peak = sample;
  return sample > 0;
}

static int keep(int sample) {
  last = sample;
  return 1;
}

int peaks(int a, int b, int c, int d) {
  return track(a) + track(b) + track(c) + track(d) + track(1) + track(2) // independent
       + track(3) + track(4) + track(5) + track(6) + track(7) + track(8);
}

int peaks_and_a_read(int a, int b, int c, int d) {
  return track(a) + track(b) + track(c) + track(d) + track(1) + track(2) // dependent
       + track(3) + track(4) + track(5) + track(6) + track(7) + (peak > 9);
}

int equal_arguments(int a) {
  return keep(a) + keep(a) + keep(a) + keep(a) + keep(a) + keep(a) // independent
       + keep(a) + keep(a) + keep(a) + keep(a) + keep(a) + keep(a);
}

int one_other_argument(int a) {
  return keep(a) + keep(a) + keep(a) + keep(a) + keep(a) + keep(a) // dependent
       + keep(a) + keep(a) + keep(a) + keep(7) + keep(a) + keep(a);
}
