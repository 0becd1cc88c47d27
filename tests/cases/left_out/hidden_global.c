// A callee with no `assigns` may write a global that the model cannot read.
// expect verify: careless=not-proved careful=proved

int word;
char *level = (char *)&word;

/*@ ensures \true; */
void refill(void);

/*@ assigns \nothing; */
void look(void);

/*@ assigns \nothing; */
void careless(void) { refill(); }

/*@ assigns \nothing; */
void careful(void) { look(); }
