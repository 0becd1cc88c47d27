// True lemmas on products, most of them beyond any solver.
/*@ lemma fermat3: \forall integer a,b,c; a>0 && b>0 && c>0 ==> a*a*a + b*b*b != c*c*c; */
/*@ lemma root2: \forall integer a,b; b>0 ==> a*a != 2*b*b; */
/*@ lemma fermat4: \forall integer a,b,c; a>0 && b>0 && c>0 ==> a*a*a*a + b*b*b*b != c*c*c*c; */
/*@ lemma div: \forall integer a,b,d; d>0 && a%d==0 && b%d==0 ==> (a*b+a)%d==0; */
/*@ lemma eleven: \forall integer a,b; a*a*a*a*a*a*a*a*a*a*a != 2*b*b+7; */
/*@ ensures \result == x; */
int id(int x) { return x; }
