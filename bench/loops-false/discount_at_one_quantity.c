// The price is wrong from the 137th item on.
// expect verify: price_of=refuted

//@ requires items >= 0 && items <= 100000;
int price_of(int items) {
  int price = 0;

  for (int item = 1; item <= items; item++)
    price += item == 137 ? 5 : 6;
  //@ assert price == 6 * items;
  return price;
}
