// One expression whose calls all conflict, from any start. Each claim is true, and each bound is met by some order.

/** @param {number} count */
const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1);

/** @param {number[]} numbers */
const sum = (numbers) => numbers.reduce((total, it) => total + it, 0);

/**
 * @param {number} count
 * @param {(k: number) => string} operand
 */
const operands = (count, operand) => upTo(count).map(operand).join(" + ");

/**
 * The claim that `term` lies between what the ascending and the descending order of the calls give.
 * @param {string} term
 * @param {number} count
 * @param {(order: number[]) => number} value
 */
function between(term, count, value) {
  const ends = [value(upTo(count)), value(upTo(count).reverse())];
  return `${Math.min(...ends)} <= ${term} <= ${Math.max(...ends)}`;
}

/**
 * @param {number} base
 * @returns {(order: number[]) => number}
 */
const asDigits = (base) => (order) => order.reduce((value, digit) => base * value + digit, 0);

/** @param {number[]} order */
const weighted = (order) => sum(order.map((k, place) => k * place));

/** @param {number[]} order */
const runningTotals = (order) => sum(order.map((k, place) => k * (order.length - place)));

/** @param {number} count */
const pairs = (count) => (count * (count - 1)) / 2;

/** @param {number} count */
const parameters = (count) =>
  upTo(count)
    .map((k) => `int a${k}`)
    .join(", ");

const NEXT = "int c;\nstatic int next(void) { return c++; }";
const ADD = "int total;\nstatic int add(int k) { return total += k; }";

/** @type {Record<string, (count: number) => string>} */
export const SHAPES = {
  "tickets, summed": (n) => `${NEXT}
//@ ensures \\result == ${n} * \\old(c) + ${pairs(n)} && c == \\old(c) + ${n};
int f(void) { return ${operands(n, () => "next()")}; }`,

  "tickets, with weights": (n) => `${NEXT}
//@ ensures ${between(`\\result - ${sum(upTo(n))} * \\old(c)`, n, weighted)};
int f(void) { return ${operands(n, (k) => `${k} * next()`)}; }`,

  "tickets, by contract": (n) => `int c;
/*@ requires c < 1000; assigns c; ensures c == \\old(c) + 1 && \\result == \\old(c); */
int next(void) { return c++; }
/*@ requires c <= ${1000 - n}; ensures \\result == ${n} * \\old(c) + ${pairs(n)}; */
int f(void) { return ${operands(n, () => "next()")}; }`,

  "tickets, unsigned": (n) => `unsigned c;
static unsigned next(void) { return c++; }
//@ ensures \\result == (${n} * \\old(c) + ${pairs(n)}) % 4294967296;
unsigned f(void) { return ${operands(n, () => "next()")}; }`,

  "tickets, through a pointer": (n) => `static int next(int *c) { return (*c)++; }
/*@ requires \\valid(c); assigns *c; ensures \\result == ${n} * \\old(*c) + ${pairs(n)} && *c == \\old(*c) + ${n}; */
int f(int *c) { return ${operands(n, () => "next(c)")}; }`,

  "tickets, between two reads": (n) => `${NEXT}
//@ ensures ${pairs(n)} <= \\result - ${n + 2} * \\old(c) <= ${pairs(n) + 2 * n};
int f(void) { return c + ${operands(n, () => "next()")} + c; }`,

  "running totals": (n) => `${ADD}
//@ ensures ${between(`\\result - ${n} * \\old(total)`, n, runningTotals)};
int f(void) { return ${operands(n, (k) => `add(${k})`)}; }`,

  "a total of parameters": (n) => `${ADD}
//@ ensures total == \\old(total) + ${operands(n, (k) => `a${k}`)};
int f(${parameters(n)}) { return ${operands(n, (k) => `add(a${k})`)}; }`,

  "the last store": (n) => `int x;
static int set(int k) { x = k; return 1; }
//@ ensures \\result == ${n} && (${upTo(n)
    .map((k) => `x == ${k * k}`)
    .join(" || ")});
int f(void) { return ${operands(n, (k) => `set(${k * k})`)}; }`,

  "the greatest parameter": (n) => `int peak;
static int track(int k) { if (k > peak) peak = k; return 0; }
/*@ ensures ${upTo(n)
    .map((k) => `peak >= a${k}`)
    .join(" && ")};
    ensures peak == \\old(peak) || ${upTo(n)
      .map((k) => `peak == a${k}`)
      .join(" || ")}; */
int f(${parameters(n)}) { return ${operands(n, (k) => `track(a${k})`)}; }`,

  "x = 2 * x + k": (n) => doubling(n, tightClaim(n)),

  "a trace of digits, by contract": (n) => `long trace;
/*@ assigns trace; ensures trace == 10 * \\old(trace) + digit && \\result == 0; */
int note(int digit) { trace = 10 * trace + digit; return 0; }
//@ ensures ${between(`trace - ${10 ** n} * \\old(trace)`, n, (order) => asDigits(10)(order.map((k) => k - 1)))};
int f(void) { return ${operands(n, (k) => `note(${k - 1})`)}; }`,
};

/**
 * @param {number} count
 * @param {string} annotation
 */
export const doubling = (count, annotation) => `int x;
static int mix(int k) { x = 2 * x + k; return 0; }
${annotation}
int f(void) { return ${operands(count, (k) => `mix(${k})`)}; }`;

/** @param {number} count */
export const tightClaim = (count) =>
  `//@ ensures ${between(`x - ${2 ** count} * \\old(x)`, count, asDigits(2))};`;

/**
 * The program of `doubling`, with a claim that the paper's rules can state.
 * @param {number} count
 */
export const doublingUnderInvariant = (count) => `int x;
//@ strong global invariant x >= 0;
/*@ requires k >= 0; ensures \\result == 0; */
int mix(int k) { x = 2 * x + k; return 0; }
//@ ensures \\result >= 0;
int f(void) { int zero = ${operands(count, (k) => `mix(${k})`)}; return x + zero; }`;
