// Each read of a `volatile` object gives any value, wherever the object lies.
// expect verify: local=not-proved local_copy=proved member=not-proved beside=proved
// expect verify: twice=not-proved once=proved null=refuted remembered=not-proved floating=proved

struct device { volatile unsigned char status; int count; };

/*@ ensures \result == 1; */
int local(void) { volatile int v = 1; return v; }

/*@ ensures \result >= 0; */
int local_copy(void) { volatile int v = 1; int now = v; return now < 0 ? 0 : now; }

/*@ requires \valid(d); ensures \result == 1; */
int member(struct device *d) { d->status = 1; return d->status; }

/*@ requires \valid(d); assigns d->status, d->count; ensures d->count == 2 && \result < 256; */
int beside(struct device *d) { d->count = 2; d->status = 1; return d->status; }

/*@ requires \valid_read(p); */
int twice(volatile int *p) { return *p > 0 ? 10 / *p : 0; }

/*@ requires \valid_read(p); */
int once(volatile int *p) { int now = *p; return now > 0 ? 10 / now : 0; }

/*@ requires \true; */
int null(volatile int *p) { return *p; }

/*@ requires \valid(p); ensures *p == 1; */
void remembered(volatile int *p) { *p = 1; }

volatile double level;

/*@ assigns level; */
void floating(void) { level = level * 2; }
