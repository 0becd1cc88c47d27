// The callback may be the one that changes the level, which is read beside the call.
// expect order: dependent 11

static unsigned level;

static unsigned raise_level(void) { return ++level; }

unsigned (*const default_hook)(void) = raise_level;

unsigned run_hook(unsigned (*hook)(void)) {
  return 2u * hook() + level;
}
