// Z3's wasm dies if it starts a thread. So each kind of request is put to the real one here.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { browserTest } from "../harness/index.mjs";
import { Framed } from "../harness/playground.mjs";
import { wrapZ3 } from "../harness/worker.mjs";

const inferenceCase = (name) =>
  readFileSync(new URL(`../../cases/inference/${name}.c`, import.meta.url), "utf8");

const ELEVENTH_POWER = `//@ lemma never: \\forall integer a, b; a${" * a".repeat(10)} != 2 * b * b + 7;\n`;

const FIFTH_POWER = "//@ ensures a * a * a * a * a != 2 * b * b + 7;\nvoid never(int a, int b) {}\n";

const ENDLESS_INSTANCES = `/*@ axiomatic Rising {
  logic integer f(integer x);
  logic integer g(integer x);
  axiom rises: \\forall integer x; f(x) < f(g(x));
} */
//@ ensures f(n) < f(n + 1);
void next(int n) {}
`;

const CONTRADICTION = `/*@ axiomatic Both {
  logic integer f(integer x);
  axiom above: f(0) > 0;
  axiom below: f(0) < 0;
}
lemma any: f(1) == 2; */
`;

const MASKED_CELLS = `/*@ requires n >= 0 && \\valid(a + (0 .. n - 1));
    ensures \\forall integer k; 0 <= k < n ==> (a[k] & ~m) == 0; */
void mask(unsigned *a, int n, unsigned m) {
  /*@ loop invariant 0 <= i <= n;
      loop invariant \\forall integer k; 0 <= k < i ==> (a[k] & ~m) == 0;
      loop assigns i, a[0 .. n - 1]; */
  for (int i = 0; i < n; i++) a[i] &= m;
}
`;

const FLOAT_DIFFERENCE = `//@ ensures \\result == 1;
int above(float x) { return !(x > 1) || x - 1 > 0; }
`;

/** A text, and for each kind of request that it must lead to, what tells that kind. */
const CASES = {
  "a lemma with many products": [ELEVENTH_POWER, { Simplex: /arith\.solver 2/ }],
  "a hard claim with no quantifier": [FIFTH_POWER, { Reseeded: /random_seed 1/ }],
  "a hard claim with quantifiers": [
    ENDLESS_INSTANCES,
    {
      Plain: /^(?!.*smt\.).*forall/s,
      Shallow: /eager_threshold 2/,
      Reseeded: /random_seed 1/,
      WithoutLambdas: /eager_threshold 3/,
      ByModels: /ematching false/,
    },
  ],
  "axioms that contradict": [CONTRADICTION, { core: /unsat-cores true/ }],
  "bits under a quantifier": [
    MASKED_CELLS,
    { "bit-blasting": /bit-blast/, "vectors beside integers": /BitVec.*\(check-sat\)/s },
  ],
  "floating point": [FLOAT_DIFFERENCE, { "bit-blasting": /fp\.sub.*bit-blast/s }],
  "a loop with a deep fault": [
    inferenceCase("pulse_count_wraps_late"),
    { Horn: /^(?!.*spacer\.global).*using horn/s, Generalising: /spacer\.global true/ },
  ],
};

/** Runs in the worker. */
function tellOfChecks({ commands, solve }) {
  const tell = (outcome) => console.log(JSON.stringify({ commands, ...outcome }));
  try {
    const output = solve();
    if (commands.includes("(check-sat")) tell({ output });
    return output;
  } catch (error) {
    tell({ death: String(error) });
    throw error;
  }
}

for (const [name, [code, kinds]] of Object.entries(CASES)) {
  browserTest(`Z3 needs no thread for ${name}`, { serviceWorkers: "block" }, async (visit) => {
    const checks = [];
    wrapZ3(visit.site, tellOfChecks);
    visit.context.on(
      "console",
      (line) => line.text().startsWith("{") && checks.push(JSON.parse(line.text())),
    );
    await (await Framed.open(visit, code)).report();

    assert.deepEqual(
      checks.flatMap(({ death }) => death ?? []),
      [],
    );
    assert.deepEqual(
      checks.map(({ output }) => output).filter((output) => /thread/i.test(output)),
      [],
    );
    for (const [kind, pattern] of Object.entries(kinds)) {
      assert.ok(
        checks.some(({ commands }) => pattern.test(commands)),
        `no request was of the kind ${kind}`,
      );
    }
  });
}
