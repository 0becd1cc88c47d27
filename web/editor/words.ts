// The keywords of C, ACSL and ABS, for highlighting and completion.

const words = (text: string) => new Set(text.trim().split(/\s+/));

export const C_KEYWORDS = words(`
  auto break case const continue default do else enum extern for goto if inline register restrict
  return sizeof static struct switch typedef union volatile while _Alignas _Alignof _Generic _Noreturn
  _Static_assert`);

export const C_TYPES = words(`
  _Bool bool char double float int long short signed unsigned void size_t ptrdiff_t intptr_t uintptr_t
  int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t intmax_t uintmax_t wchar_t
  FILE va_list time_t clock_t`);

export const ACSL_TYPES = words("integer boolean");

/** What may start a clause, with a reminder of what it means. */
export const ACSL_CLAUSES: Record<string, string> = {
  requires: "what the caller must ensure",
  ensures: "what holds on return",
  assigns: "all that may be written",
  assert: "holds here; later proofs may use it",
  check: "holds here; later proofs do not use it",
  "loop invariant": "holds before each test of the loop",
  "loop assigns": "all that the loop may write",
  "loop variant": "gets smaller in each round",
  "loop unroll": "how many rounds to prove one by one",
  invariant: "holds at this label, in a loop made of goto",
  decreases: "gets smaller in each recursive call",
  terminates: "when the function must end",
  exits: "what holds on a call of exit",
  behavior: "a named case of the contract",
  assumes: "when this behavior applies",
  "complete behaviors": "some behavior always applies",
  "disjoint behaviors": "no two behaviors apply at once",
  "strong global invariant": "holds after every write",
  "weak global invariant": "holds at each call and return",
  "global invariant": "holds at each call and return",
  predicate: "names a property",
  logic: "defines a logic function",
  lemma: "a fact to prove once and use after",
  axiomatic: "a block of declarations and axioms",
  axiom: "a fact that is assumed",
  ghost: "code for the proof alone",
};

export const ACSL_BUILTINS: Record<string, string> = {
  "\\result": "the value returned",
  "\\old": "the value on entry",
  "\\at": "the value at a label",
  "\\forall": "for all",
  "\\exists": "for some",
  "\\let": "names a value",
  "\\valid": "may be read and written",
  "\\valid_read": "may be read",
  "\\separated": "do not overlap",
  "\\null": "the null pointer",
  "\\nothing": "no location",
  "\\from": "what a value depends on",
  "\\true": "always holds",
  "\\false": "never holds",
};

export const ACSL_LABELS = words("Pre Old Post Here LoopEntry LoopCurrent");

export const ACSL_KEYWORDS = words(`${Object.keys(ACSL_CLAUSES).join(" ")} reads ABS def`);

export const ABS_KEYWORDS = words(`
  assert await builtin case catch class data def else exception export extends finally foreach from
  get if implements import in interface let local module new null recover return skip suspend switch
  then this throw try type when while as`);
