// A speed that rises to a cap is the smaller of the cap and the time.
// expect verify: speed_at=proved

//@ requires cap >= 0 && time >= 0;
int speed_at(int cap, int time) {
  int speed = 0, elapsed = 0;

  while (elapsed < time) {
    elapsed++;
    speed = speed < cap ? speed + 1 : cap;
  }
  //@ assert speed == (time < cap ? time : cap);
  return speed;
}
