// C names that the model uses for its own things.
// expect verify: Global=proved read=proved shift=refuted
int ints, rights, jump, N, _x;
struct Ptr { int at, block; };
/*@ logic integer part(integer cell) = cell + 1;
    predicate put{A, B}(int *ints) = \at(*ints, A) == \at(*ints, B); */
/*@ requires \valid(returned); assigns *returned;
    ensures *returned == part(tmp) && \forall integer jump, bits; jump == bits ==> (jump & 1) == (bits & 1); */
void Global(int *returned, int tmp) { int fut_x = tmp, arg1 = 1, go = 0; *returned = fut_x + arg1 + go; }
/*@ requires \valid(v); assigns \nothing; ensures \result == cell.at + N + _x && put{Pre, Post}(v); */
int read(struct Ptr cell, int *v) { for (int again = 0;;) return cell.at + N + _x + again; }
//@ ensures \result == jump;
int shift(int o) { if (o) return jump; return rights; }
