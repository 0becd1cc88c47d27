// A floating value that does not fit a bit-field is undefined, and one that is cast first wraps.
// expect verify: assigned=not-proved added=not-proved listed=not-proved literal=not-proved cast=proved
struct flags { unsigned level : 3; };

int assigned(void) { struct flags f; f.level = 9.5; return f.level; }
int added(void) { struct flags f = {1}; f.level += 9.5; return f.level; }
int listed(void) { struct flags f = {9.5}; return f.level; }
int literal(void) { return (struct flags){9.5}.level; }

//@ ensures \result == 1;
int cast(void) { struct flags f; f.level = (unsigned)9.5; return f.level; }
