// The wasm Z3 searches otherwise than the native one, which shows in the hardest proofs.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { browserTest } from "../harness/index.mjs";
import { Framed } from "../harness/playground.mjs";

for (const name of ["logic/quicksort.c", "textbook/quicksort.c"]) {
  browserTest(`the page gives ${name} the verdicts that it states for the command`, async (visit) => {
    const code = readFileSync(new URL(`../../cases/${name}`, import.meta.url), "utf8");
    const playground = await Framed.open(visit);
    await playground.report();
    const { units } = await playground.verify(code);
    const verdicts = units.map((unit) => `${unit.name}=${unit.verdict}`).join(" ");
    assert.equal(verdicts, /expect verify.*: (.*)/.exec(code)[1]);
  });
}
