// Hours past the fortieth are paid at a higher rate.
// expect verify: pay_for=proved

//@ requires hours >= 0 && hours <= 100000;
int pay_for(int hours) {
  int pay = 0;

  for (int hour = 0; hour < hours; hour++) {
    if (hour < 40)
      pay += 10;
    else
      pay += 15;
  }
  //@ assert hours < 40 || pay == 15 * hours - 200;
  return pay;
}
