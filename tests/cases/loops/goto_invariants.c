// Each shape of a loop made of `goto` takes an `invariant` after each label that is jumped back to.
// expect verify --no-infer: nested=proved in_the_middle=proved two_entries=proved in_a_loop=proved
// expect verify --no-infer: in_a_branch=proved passed_by=proved inner_block=proved fills=proved forward=proved

/*@ requires 0 <= n <= 100; ensures \result == 3 * n; */
int nested(int n) {
  int s = 0, i = 0, j;
outer:
  //@ invariant 0 <= i <= n && s == 3 * i;
  if (i == n) return s;
  j = 0;
inner:
  //@ invariant 0 <= i < n && 0 <= j <= 3;
  //@ invariant s == 3 * i + j;
  if (j < 3) { j++; s++; goto inner; }
  i++;
  goto outer;
}

/*@ requires 0 <= n <= 100; ensures \result == 2 * n; */
int in_the_middle(int n) {
  int s = 0, k = 0;
  goto test;
body:
  //@ invariant 0 <= k < n && s == 2 * k;
  s += 2;
  k++;
test:
  if (k < n) goto body;
  return s;
}

/*@ requires 0 <= n <= 100; ensures \result == n % 2; */
int two_entries(int n) {
  int k = n;
  if (n % 2) goto odd;
even:
  //@ invariant k >= 0 && k % 2 == 0;
  if (k == 0) return n % 2;
  k--;
odd:
  //@ invariant k % 2 == 1;
  k--;
  if (k > 50) { k--; goto odd; }
  goto even;
}

/*@ requires 0 <= n <= 100; ensures \result == 2 * n; */
int in_a_loop(int n) {
  int s = 0;
  //@ loop invariant 0 <= i <= n && s == 2 * i;
  for (int i = 0; i < n; i++) {
    int j = 0;
  again:
    //@ invariant 0 <= j <= 2 && s == 2 * i + j;
    if (j < 2) { j++; s++; goto again; }
  }
  return s;
}

/*@ requires 0 <= n <= 100; ensures \result == n; */
int in_a_branch(int n) {
  int k = 0;
  if (n > 0) {
  again:
    //@ invariant 0 <= k < n;
    k++;
  }
  if (k < n) goto again;
  return k;
}

/*@ ensures n < 0 ? \result == -1 : \result == n; */
int passed_by(int n) {
  int k = -1;
  if (n < 0) goto done;
  k = 0;
again:
  //@ invariant 0 <= k <= n;
  if (k < n) { k++; goto again; }
done:
  return k;
}

/*@ requires 0 <= n <= 100; ensures \result == 2 * n; */
int inner_block(int n) {
  int s = 0, i = 0;
outer:
  //@ invariant 0 <= i <= n && s == 2 * i;
  if (i < n) {
    int j = 0;
  inner:
    //@ invariant 0 <= j <= 2 && s == 2 * i + j;
    if (j < 2) { j++; s++; goto inner; }
    i++;
    goto outer;
  }
  return s;
}

/*@ requires n >= 0 && \valid(a + (0 .. n - 1));
    ensures \forall integer k; 0 <= k < n ==> a[k] == 7; */
void fills(int *a, int n) {
  int i = 0;
  goto test;
body:
  //@ invariant 0 <= i < n && \forall integer k; 0 <= k < i ==> a[k] == 7;
  a[i++] = 7;
test:
  if (i < n) goto body;
}

void forward(int n) {
  if (n > 0) goto done;
  n = 1;
done:
  //@ invariant n > 0;
  return;
}
