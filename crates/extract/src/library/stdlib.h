// A number that does not fit is undefined. Nine characters always fit.
/*@ requires string: valid_read_string(s);
    requires strlen(s) <= 9;
    assigns \nothing;
    ensures -99999999 <= \result <= 999999999; */
int atoi(const char *s);

/*@ requires string: valid_read_string(s);
    requires strlen(s) <= 18;
    assigns \nothing; */
long atol(const char *s);

/*@ requires string: valid_read_string(s);
    requires strlen(s) <= 18;
    assigns \nothing; */
long long atoll(const char *s);

/*@ requires string: valid_read_string(s);
    assigns \nothing; */
double atof(const char *s);

/*@ requires string: valid_read_string(s);
    requires room: end == \null || \valid(end);
    requires base == 0 || 2 <= base <= 36;
    assigns *end;
    ensures end != \null ==> \initialized(end) && s <= *end <= s + strlen(s); */
long strtol(const char *s, char **end, int base);

/*@ requires string: valid_read_string(s);
    requires room: end == \null || \valid(end);
    requires base == 0 || 2 <= base <= 36;
    assigns *end;
    ensures end != \null ==> \initialized(end) && s <= *end <= s + strlen(s); */
unsigned long strtoul(const char *s, char **end, int base);

/*@ requires string: valid_read_string(s);
    requires room: end == \null || \valid(end);
    assigns *end;
    ensures end != \null ==> \initialized(end) && s <= *end <= s + strlen(s); */
double strtod(const char *s, char **end);

// What rand gives is any number from 0 to RAND_MAX, whatever the seed.
/*@ assigns \nothing; */
void srand(unsigned seed);

/*@ assigns \nothing;
    ensures 0 <= \result <= 2147483647; */
long random(void);

// Only with "pause", "cls" or "clear".
/*@ assigns \nothing; */
int system(void);

/*@ requires room: now == \null || \valid(now);
    assigns *now;
    ensures now != \null ==> \initialized(now) && *now == \result; */
long time(long *now);

/*@ assigns \nothing; */
long clock(void);

/*@ assigns \nothing; */
unsigned sleep(unsigned seconds);
