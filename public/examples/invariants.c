int minute;
//@ strong global invariant on_the_clock: 0 <= minute < 60;

//@ ensures \result == 0;
int tick(void) {
  minute = minute + 1;
  if (minute == 60)
    minute = 0;
  return 0;
}

//@ ensures 0 <= \result < 60;
int glance(void) {
  return minute + tick();
}
