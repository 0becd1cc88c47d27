// A worker's call stack is far smaller than the command's. Up to the limits it must be enough.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { browserTest } from "../harness/index.mjs";
import { Framed } from "../harness/playground.mjs";

const LIMITS = readFileSync(new URL("../../../crates/source/src/limits.rs", import.meta.url), "utf8");
const NESTING = Number(/const NESTING: usize = (\d+);/.exec(LIMITS)[1]);

const nest = (open, core, close, depth) => open.repeat(depth) + core + close.repeat(depth);
const main = (body, claim = "\\result == 1") =>
  `int g = 1;\n//@ ensures ${claim};\nint main(void) { int x = 1; ${body} }\n`;
const abs = (body) => `module M;\n{ Int x = 1; ${body} }\n`;

/** Each makes a true program of a given depth. */
const C_SHAPES = {
  brackets: (depth) => main(`return ${nest("(", "x", ")", depth)};`),
  negations: (depth) => main(`return ${"!!".repeat(depth >> 1)}x;`),
  "a sum that leans left": (depth) => main(`return x${" + 0".repeat(depth)};`),
  "a sum of globals that leans right": (depth) => main(`return ${nest("g * (", "x", ")", depth >> 1)};`),
  conditionals: (depth) => main(`return ${"x < 0 ? 0 : ".repeat(depth)}x;`),
  calls: (depth) => `int id(int a) { return a; }\n${main(`return ${nest("id(", "x", ")", depth)};`)}`,
  blocks: (depth) => main(`${nest("{", "x = 1;", "}", depth)} return x;`),
  ifs: (depth) => main(`${"if (g) ".repeat(depth)}x = 1; return x;`),
  "else-ifs": (depth) => main(`${"if (x < 0) x = 0; else ".repeat(depth)}x = 1; return x;`),
  "a contract": (depth) => main("return x;", nest("(", "\\result == 1", ")", depth)),
  macros: (depth) => `#define ID(a) a\n${main(`return ${nest("ID(", "x", ")", depth)};`)}`,
};

const ABS_SHAPES = {
  brackets: (depth) => abs(`assert ${nest("(", "x", ")", depth)} == 1;`),
  negations: (depth) => abs(`assert ${"! ! ".repeat(depth >> 1)}True;`),
  ifs: (depth) => abs(nest("if (x > 0) {", "assert x == 1;", "}", depth >> 1)),
};

/** Sends a request straight to the workers, so that every stage is tried, and gives the answer. */
function ask({ frame }, request) {
  return frame.evaluate(
    (request) =>
      new Promise((resolve) => {
        const hub = window[Symbol.for(document.querySelector("script").src)];
        const emit = (event) => (event.last || event.type === "failed") && resolve(event);
        const lane = { verify: "solver", extract: "model", explore: "quick" }[request.ask];
        hub.add({ json: JSON.stringify(request), emit }, lane);
      }),
    request,
  );
}

async function answer(playground, request) {
  const event = await ask(playground, request);
  assert.equal(event.type, "response", `${request.ask}: ${event.message}`);
  return JSON.parse(event.json)[request.ask];
}

/** Finds the greatest depth that is accepted. Every depth on the way must be answered. */
async function deepest(playground, inputAt) {
  let [accepted, refused] = [0, 100_000];
  while (refused - accepted > 1) {
    const depth = Math.min((accepted + refused) >> 1, 2 * accepted + NESTING);
    const { diagnostics } = await answer(playground, { ask: "extract", input: inputAt(depth) });
    const error = diagnostics.find(({ severity }) => severity === "error");
    if (error) assert.match(error.message, /limit/);
    [accepted, refused] = error ? [accepted, depth] : [depth, refused];
    if (accepted > 10 * NESTING) break;
  }
  return accepted;
}

for (const [lang, shapes] of Object.entries({ c: C_SHAPES, abs: ABS_SHAPES })) {
  for (const [name, shape] of Object.entries(shapes)) {
    browserTest(`${lang}, ${name}: as deep as is accepted, every stage answers`, async (visit) => {
      const playground = await Framed.open(visit);
      const depth = await deepest(playground, (depth) => ({ code: shape(depth), lang }));
      assert.ok(depth >= NESTING / 8, `refused past ${depth}`);
      const input = { code: shape(depth), lang };
      assert.equal((await answer(playground, { ask: "verify", input })).verdict, "proved");
      if (lang === "abs") return;
      const { outcomes } = await answer(playground, { ask: "explore", input, entry: "main", args: [] });
      assert.equal(outcomes[0].result, 1);
    });
  }
}

browserTest("a file of a megabyte is verified, and one past the limit is refused by name", async (visit) => {
  const playground = await Framed.open(visit);
  await playground.report();
  const padded = (bytes) => "// A line of thirty-two bytes..\n".repeat(bytes / 32) + main("return x;");
  assert.equal((await playground.verify(padded(1 << 20))).verdict, "proved");
  const report = await answer(playground, { ask: "verify", input: { code: padded(8 << 20) } });
  assert.match(report.diagnostics[0].message, /limit/);
});
