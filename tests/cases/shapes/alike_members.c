// Cells of one type at one place in two members of a union have one value.
// expect verify: by_common_start=proved past_the_common_start=not-proved by_index=proved
// expect verify: wrong_index=refuted no_value=refuted other_bits=not-proved

struct key { int type, code; };
struct click { int type; short x, y; };
union event { int type; struct key key; struct click click; };

/*@ ensures \result == 2; */
int by_common_start(int code) {
  union event e;
  e.key.type = 1;
  e.key.code = code;
  return e.type + e.click.type;
}

/*@ requires \valid(e) && e->click.x == 0; ensures e->click.x == 0; */
void past_the_common_start(union event *e) { e->key.code = 1; }

union vector { struct { int x, y; }; int at[2]; };

/*@ ensures \result == n; */
int by_index(int n) { union vector v; v.y = n; return v.at[1]; }

/*@ ensures \result == n; */
int wrong_index(int n) { union vector v = {{0, n}}; return v.at[0]; }

/*@ requires \true; */
int no_value(int n) { union vector v; v.y = n; return v.at[0]; }

union packed { unsigned whole; struct { unsigned low : 4, high : 4; }; };

/*@ ensures \result == 1; */
unsigned other_bits(int n) { union packed p; p.whole = 1; return p.high; }
