// Programs of any size, for the benchmark of the command. Every claim in them is true.

/**
 * @param {number} count
 * @param {(index: number) => string} piece
 */
export const repeat = (count, piece, between = "\n") =>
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

/**
 * Unordered calls, stores and pointers, none of which conflict.
 * @param {number} count
 */
export const withoutConflicts = (count) =>
  repeat(
    count,
    (i) => `int calls${i};
static int half${i}(int n) { return n / 2; }
static int noted${i}(int n) { calls${i} = 1; return n; }
/*@ requires 0 <= n <= 1000 && \\valid(cells + (0 .. 3)); ensures n <= \\result <= 2 * n; */
int f${i}(int *cells, int n) {
  int at = 0;
  cells[at++] = half${i}(n) + noted${i}(n);
  cells[at] = half${i}(cells[0]);
  return half${i}(n) + noted${i}(n);
}`,
  );

/** @param {number} count */
export const commutingCalls = (count) => `unsigned run, failed;
static int check(int ok) { run++; if (!ok) failed++; return ok; }
int f(int n) { return ${repeat(count, (i) => `check(n > ${i})`, " + ")}; }`;

/** @param {number} count */
export const peakCalls = (count) => `int peak;
static int track(int sample) { if (sample > peak) peak = sample; return sample > 0; }
int f(${repeat(count, (i) => `int s${i}`, ", ")}) { return ${repeat(count, (i) => `track(s${i})`, " + ")}; }`;

/**
 * The last line of a driver. Of each 16, two depend on the order, one may, and four have a harmless conflict.
 * @param {number} i
 */
const reading = (i) =>
  ({
    0: `get${i}() << 8 | get${i}()`,
    2: `get${i}() + get${i}()`,
    4: `reject${i}(1u) + reject${i}(2u)`,
    6: `sensor_read(0) - sensor_read(1)`,
    8: `get${i}() - get${i}()`,
    10: `get${i}() ^ get${i}()`,
    12: `reject${i}(4u) | reject${i}(8u)`,
  })[i % 16] ?? `get${i}() + clamp${i}(limit, 0, 255)`;

/**
 * Drivers of about 64 lines, each with a ring buffer, a checksum and a parser.
 * @param {number} count
 */
export const firmware = (count) => `#include <stdint.h>
#include <string.h>
int sensor_read(int channel);
${repeat(
  count,
  (i) => `struct port${i} { uint8_t ring[32]; uint8_t head, tail; unsigned dropped; };
static struct port${i} port${i};
static unsigned faults${i};

static int clamp${i}(int value, int low, int high) {
  if (value < low) return low;
  return value > high ? high : value;
}

static unsigned used${i}(const struct port${i} *port) {
  return (uint8_t)(port->head - port->tail);
}

static int reject${i}(unsigned fault) {
  faults${i} |= fault;
  return 0;
}

static int get${i}(void) {
  return port${i}.ring[port${i}.tail++ % 32u];
}

int put${i}(uint8_t byte) {
  if (used${i}(&port${i}) >= 32u) {
    port${i}.dropped++;
    return reject${i}(1u);
  }
  port${i}.ring[port${i}.head++ % 32u] = byte;
  return 1;
}

static uint16_t checksum${i}(const uint8_t *bytes, unsigned length) {
  uint16_t sum = ${i};
  for (unsigned at = 0; at < length; at++) {
    sum ^= bytes[at];
    for (int bit = 0; bit < 8; bit++)
      sum = sum & 1u ? (sum >> 1) ^ 0xA001u : sum >> 1;
  }
  return sum;
}

int frame${i}(const char *name) {
  uint8_t frame[16] = {0};
  unsigned length = 0;
  while (length < 8u && used${i}(&port${i}) > 0u)
    frame[length++] = (uint8_t)get${i}();
  switch (frame[0]) {
  case 1:
    return checksum${i}(frame, length) + clamp${i}((int)strlen(name), 0, 16);
  case 2:
    memset(frame, 0, sizeof frame);
    return reject${i}(2u);
  default:
    return clamp${i}(frame[1], 0, 100) * clamp${i}(frame[2], 0, 100);
  }
}

int read${i}(int limit) {
  if (limit < 0)
    return -1;
  return ${reading(i)};
}
`,
)}`;

/**
 * The exercise of the sample course page, with these open lines.
 * @param {string} lines
 */
export const triple = (lines) => `/*@ requires n >= 0;
    ensures \\result == 3 * n; */
int triple(int n) {
  int sum = 0;
${lines}
  for (int i = 0; i < n; i++)
    sum += 3;
  return sum;
}
`;

/**
 * The open lines of one student, and what `judge` must say. No two have the same tokens.
 * @param {number} number
 */
export function answerToTriple(number) {
  const bound = number + 2;
  const range = `//@ loop invariant 0 <= i <= n && -${bound} < sum;\n`;
  const right = `${range}//@ loop invariant sum == 3 * i;`;
  const partly = `${range}//@ loop invariant n <= ${bound} ==> sum == 3 * i;`;
  const kinds = [
    ["solved", right],
    ["solved", `${right}\n//@ loop assigns i, sum;`],
    ["solved", `${right}\n//@ loop variant n - i;`],
    ["solved", `${range}//@ loop invariant sum - i == 2 * i;`],
    ["solved", `//@ ghost int start = n;\n${right}`],
    ["solved", `sum = 0;\n${right}`],
    ["unsolved", range],
    ["unsolved", `${range}//@ loop invariant sum == ${bound + 2} * i;`],
    ["disqualified", `if (n > ${bound}) return 3 * n;\n${partly}`],
    ["disqualified", `if (n > ${bound}) while (1);\n${partly}`],
  ];
  const [status = "", lines = ""] = kinds[number % kinds.length] ?? [];
  return { status, lines };
}
