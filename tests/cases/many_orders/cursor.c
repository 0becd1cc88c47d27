// Which cell a call writes depends on the order. Each is within the array.
// expect verify: fills=proved overruns=refuted first_is_first=not-proved
int cells[10], spare[1], *cursor;
static int push(int k) { *cursor++ = k; return 0; }
#define ALL \
  (push(1) + push(2) + push(3) + push(4) + push(5) + \
   push(6) + push(7) + push(8) + push(9) + push(10))

/*@ ensures cursor == cells + 10; */
void fills(void) { cursor = cells; ALL; }

/*@ ensures \true; */
void overruns(void) { cursor = cells + 1; ALL; }

/*@ ensures cells[0] == 1; */
void first_is_first(void) { cursor = cells; ALL; }
