// An axiom about all floats says nothing of numbers that only a double holds.
// expect verify: bounded=proved anything=not-proved

//@ axiomatic Range { axiom small{L}: \forall float *p; \valid(p) && \is_finite(*p) ==> *p <= 1e39; }

//@ requires \valid(p) && \is_finite(*p); ensures *p <= 1e39;
void bounded(float *p) {}

//@ requires \valid(p); ensures \false;
void anything(float *p) {}
