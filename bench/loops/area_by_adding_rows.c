// Adding a row at a time gives width times height.
// expect verify: area=proved

//@ requires width >= 0 && height >= 0;
int area(int width, int height) {
  int tiles = 0;

  for (int rows = height; rows > 0; rows--)
    tiles += width;
  //@ assert tiles == width * height;
  return tiles;
}
