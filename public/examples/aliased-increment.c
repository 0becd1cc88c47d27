//@ requires \valid(out) && \valid(count);
void record(int *out, int *count) {
  *out = (*count)++;
}

//@ requires \valid(out) && \valid(count) && \separated(out, count);
void record_apart(int *out, int *count) {
  *out = (*count)++;
}
