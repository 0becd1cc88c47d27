// A member that the callee reads only in another case needs no value.
// expect verify: use=proved
struct P{int x,y;};
/*@ requires \valid(p); assigns *p; */ void init(struct P*p){p->x=0;p->y=0;}
/*@ requires \valid_read(p); assigns \nothing; */ int get(const struct P*p,int w){ return w?p->y:p->x; }
int use(int k){ struct P p; p.x=k; return get(&p,0); }
int use2(int k){ struct P p; init(&p); return get(&p,k); }
