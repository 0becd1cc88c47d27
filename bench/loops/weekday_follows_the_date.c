// A weekday that is stepped beside the date is the date's remainder.
// expect verify: weekday_after=proved

//@ requires days >= 0;
int weekday_after(int days) {
  int weekday = 0;

  for (int day = 0; day < days; day++) {
    weekday++;
    if (weekday == 7)
      weekday = 0;
  }
  //@ assert weekday == days % 7;
  return weekday;
}
