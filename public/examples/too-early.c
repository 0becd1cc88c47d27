int locked;

/*@ assigns locked;
    ensures locked == 1 && \result == 1; */
int lock(void) { return locked = 1; }

/*@ requires locked == 1;
    assigns \nothing; */
int work(void) { return 1; }

int careless(void) { return lock() + work(); }

int careful(void) { return lock() && work(); }
