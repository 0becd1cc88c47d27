// Two rowers who take turns are never more than one stroke apart.
// expect verify: main=proved

#include <assert.h>

int unknown(void);

int main(void) {
  int port = 0, starboard = 0, turn = 0;

  while (unknown()) {
    if (turn)
      starboard++;
    else
      port++;
    turn = !turn;
  }
  assert(port == starboard || port == starboard + 1);
  return 0;
}
