/*@ assigns \nothing;
    behavior below: assumes a < b;  ensures \result == -1;
    behavior equal: assumes a == b; ensures \result == 0;
    behavior above: assumes a > b;  ensures \result == 1;
    complete behaviors;
    disjoint behaviors; */
int compare(int a, int b) {
  return (a > b) - (a < b);
}
