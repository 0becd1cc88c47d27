int score;

int bonus(void) {
  score += 100;
  return 5;
}

//@ ensures score == \old(score) + 105;
void compound(void) { score += bonus(); }

//@ ensures score == \old(score) + 105;
void spelled_out(void) { score = score + bonus(); }
