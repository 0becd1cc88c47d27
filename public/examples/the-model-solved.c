int door;
//@ strong global invariant door == 0 || door == 1;

//@ ensures \result == 10 && door == 1;
int open_door(void) {
  door = 1;
  return 10;
}

//@ ensures \result == 11;
int main(void) {
  door = 0;
  int opened = open_door();
  return door + opened;
}
