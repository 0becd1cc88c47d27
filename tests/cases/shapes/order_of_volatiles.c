// Each call reads a `volatile` object.
// expect order: not-independent

struct device { volatile int status; };
int poll(struct device *d) { return d->status; }

int change(void) {
  struct device d = {0};
  return poll(&d) - poll(&d);
}
