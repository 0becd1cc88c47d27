// Programs of any size, for the benchmark of the command. Every claim in them is true.

/**
 * @param {number} count
 * @param {(index: number) => string} piece
 */
const repeat = (count, piece, between = "\n") =>
  Array.from({ length: count }, (_, i) => piece(i)).join(between);

/** @param {number} count */
export const functions = (count) =>
  repeat(
    count,
    (i) => `/*@ requires 0 <= a <= b; ensures a + ${i} <= \\result <= b + ${i}; */
int f${i}(int a, int b) { return a + (b - a) / 2 + ${i}; }`,
  );

/** @param {number} count */
export const statements = (count) => `int total;
/*@ requires n > 0; ensures total >= \\old(total) + ${count}; */
void f(int n) {
  int step = n;
${repeat(count, (i) => (i % 2 ? "  total = total + step + 1;" : `  step += ${i % 5};`))}
}`;

/** @param {number} count */
export const ifs = (count) => `/*@ ensures 0 <= \\result <= ${count}; */
int f(int n) {
  int hits = 0;
${repeat(count, (i) => `  if (n > ${i}) hits++;`)}
  return hits;
}`;

/** @param {number} count */
export const independentCalls = (count) => `/*@ assigns \\nothing; ensures 0 <= \\result <= n || n < 0; */
int below(int n) { return n / 2; }
/*@ ensures 0 <= \\result <= ${(count * (count - 1)) / 2}; */
int f(void) { return ${repeat(count, (i) => `below(${i})`, " + ")}; }`;

/** @param {number} count */
export const callsUnderInvariant = (count) => `int bit;
//@ strong global invariant bit == 0 || bit == 1;

/*@ assigns bit; ensures \\result == bit; */
int flip(void) { return bit = 1 - bit; }
/*@ ensures 0 <= \\result <= ${count}; */
int f(void) { return ${repeat(count, () => "flip()", " + ")}; }`;

/**
 * @param {number[]} digits
 * @returns {string[]}
 */
const orders = (digits) =>
  digits.length === 0
    ? [""]
    : digits.flatMap((first) => orders(digits.filter((it) => it !== first)).map((rest) => first + rest));

/** @param {number} count */
export function conflictingCalls(count) {
  const digits = Array.from({ length: count }, (_, i) => i + 1);
  const results = orders(digits).map((order) => `\\result == ${order}`);
  return `int trace;
/*@ assigns trace; ensures trace == 10 * \\old(trace) + digit && \\result == 0; */
int note(int digit) { trace = 10 * trace + digit; return 0; }
/*@ ensures ${results.join("\n  || ")}; */
int f(void) {
  trace = 0;
  int zero = ${digits.map((digit) => `note(${digit})`).join(" + ")};
  return trace + zero;
}`;
}

/** @param {number} count */
export const absMethods = (count) => `module Wide;
data Tree<A> = Leaf | Node(Tree<A> left, A item, Tree<A> right);
def A orElse<A>(Maybe<A> maybe, A other) = case maybe { Just(a) => a | Nothing => other };
class Wide {
${repeat(
  count,
  (i) => `  [Spec: Requires(n > ${i})] [Spec: Ensures(result > ${i})]
  Int m${i}(Int n, Tree<Pair<Int, List<Maybe<Int>>>> tree) {
    Tree<Pair<Int, List<Maybe<Int>>>> grown = Node(tree, Pair(n, list[Just(${i}), Nothing]), Leaf);
    Int below = case left(grown) { Node(_, Pair(k, Cons(m, _)), _) => max(k, orElse(m, 0)) | _ => 0 };
    return max(below, fst(item(grown)));
  }`,
)}
}`;
