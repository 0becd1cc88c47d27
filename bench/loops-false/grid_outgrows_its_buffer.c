// A grid of up to 60 by 60 outgrows a buffer of 3,000 cells.
// expect verify: fill=refuted

//@ requires rows >= 0 && rows <= 60 && columns >= 0 && columns <= 60;
void fill(int rows, int columns) {
  int cell = 0;

  for (int row = 0; row < rows; row++) {
    for (int column = 0; column < columns; column++) {
      //@ assert cell < 3000;
      cell++;
    }
  }
}
