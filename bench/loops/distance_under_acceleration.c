// Stepping speed and distance gives the formula of uniform acceleration.
// expect verify: distance=proved

//@ requires time >= 0 && time <= 10000;
long long distance(int initial, int gain, int time) {
  long long speed = initial, covered = 0;

  for (int t = 0; t < time; t++) {
    covered += speed;
    speed += gain;
  }
  //@ assert 2 * covered == 2 * initial * time + gain * time * (time - 1);
  return covered;
}
