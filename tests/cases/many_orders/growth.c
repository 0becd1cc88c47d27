// The changes add up, though the contract only bounds each.
// expect verify: twenty=proved more=not-proved
int clock;
/*@ assigns clock; ensures \old(clock) < clock <= \old(clock) + 3; */
int tick(void) { return clock += 1; }
#define FIVE tick() + tick() + tick() + tick() + tick()
#define ALL FIVE + FIVE + FIVE + FIVE

/*@ ensures 20 <= clock - \old(clock) <= 60; */
int twenty(void) { return ALL; }

/*@ ensures 21 <= clock - \old(clock); */
int more(void) { return ALL; }
