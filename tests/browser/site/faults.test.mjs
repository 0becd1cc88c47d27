// What goes wrong between the page and Z3 must never give `proved`, and the next run must work.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { DIST, browserTest, link, until } from "../harness/index.mjs";
import { Framed, provable, shows, solvers, textOf } from "../harness/playground.mjs";
import { patchWorker, wrapZ3 } from "../harness/worker.mjs";

/** The service worker would fetch the same files, and blur which request fails. */
const ALONE = { serviceWorkers: "block" };

/** A query that holds this number meets the fault. */
const CURSED = 424242;

/** Puts `fault` in the place of Z3 for each cursed query. */
function curseZ3(site, fault) {
  const around = ({ commands, solve, z3 }, cursed, fault) =>
    commands.includes(cursed) ? fault(z3) : solve();
  wrapZ3(site, around, CURSED, fault);
}

function hang() {
  console.log("hanging");
  for (;;);
}

/** A unit that meets the fault, then one that does not. */
const TWO_UNITS = provable(CURSED) + provable().replace("sum", "other");

const verdicts = (report) => report.units.map((unit) => unit.verdict);

const SOLVER_FAULTS = {
  traps: () => {
    throw new WebAssembly.RuntimeError("unreachable");
  },
  "runs out of memory": (z3) => {
    for (;;) z3.malloc(64 << 20);
  },
  "prints rubbish": () => "unsat unsat ((( \u0001",
  "prints nothing": () => "",
};

for (const [name, fault] of Object.entries(SOLVER_FAULTS)) {
  browserTest(`a solver that ${name} leaves one unit unknown`, ALONE, async (visit) => {
    curseZ3(visit.site, fault);
    const playground = await Framed.open(visit, TWO_UNITS);
    assert.deepEqual(verdicts(await playground.report()), ["unknown", "proved"]);
    assert.equal((await playground.verify(provable(1))).verdict, "proved");
  });
}

browserTest(
  "a solver that hangs is stopped by the clock, and holds up no other unit",
  ALONE,
  async (visit) => {
    curseZ3(visit.site, hang);
    // Shortens the clock's 20 seconds. A query that it then cuts off by mistake would only be unknown.
    await visit.context.addInitScript(() => {
      const { setTimeout } = window;
      window.setTimeout = (action, ms, ...rest) => setTimeout(action, ms === 20_000 ? 5000 : ms, ...rest);
    });
    const playground = await Framed.open(visit, TWO_UNITS);
    assert.deepEqual(verdicts(await playground.report()), ["unknown", "proved"]);
    await until(() => solvers(playground.page).length === 1);
  },
);

browserTest("an edit replaces a busy solver, and the old text gets no report", ALONE, async (visit) => {
  curseZ3(visit.site, hang);
  const playground = await Framed.open(visit);
  await playground.report();
  const hanging = playground.page.waitForEvent("console", (line) => line.text() === "hanging");
  await playground.load(provable(CURSED));
  await hanging;
  const report = await playground.verify(provable().replace("sum", "latest"));
  assert.deepEqual([report.verdict, report.units[0].name], ["proved", "latest"]);
  await until(() => solvers(playground.page).length === 1);
});

browserTest("a panic is reported, loses no text, and the next run works", ALONE, async (visit) => {
  patchWorker(
    visit.site,
    (cursed) => {
      // Rust's panic hook reports the message, and then the wasm traps.
      const { postMessage } = self;
      let doomed = false;
      addEventListener("message", ({ data }) => (doomed = data.json?.includes(cursed)));
      self.postMessage = (message) => {
        if (!doomed || message.type === "failed") return postMessage(message);
        self.reportPanic("the flux is empty");
        throw new WebAssembly.RuntimeError("unreachable");
      };
    },
    CURSED,
  );
  const playground = await Framed.open(visit, provable(CURSED));
  await playground.frame.getByRole("alert").getByText("the flux is empty").waitFor();
  assert.equal(await textOf(playground.frame), provable(CURSED));
  assert.equal((await playground.verify(provable())).verdict, "proved");
});

const DOWNLOAD_FAULTS = {
  "Z3 is refused": [/\/z3-/, (response) => response.writeHead(503).end()],
  "Z3 is cut short": [
    /\/z3-/,
    (response) => response.writeHead(200, { "content-length": 1e6 }).write("half", () => response.destroy()),
  ],
  "a sign-in page comes in place of Z3": [/\/z3-/, (response) => response.end("<h1>Sign in</h1>")],
  "Z3 is damaged": [
    /\/z3-/,
    (response, url) =>
      response.end(readFileSync(path.join(DIST, "assets", path.basename(url))).fill(0, 1e6, 2e6)),
  ],
  "the worker's script is missing": [/solver-worker/, (response) => response.writeHead(404).end()],
  "the engine is missing": [/\/engine-/, (response) => response.writeHead(404).end()],
};

for (const [name, [file, fault]] of Object.entries(DOWNLOAD_FAULTS)) {
  browserTest(`when ${name}, the page says so and a retry works`, ALONE, async (visit) => {
    const repair = visit.site.intercept(file, fault);
    const page = await visit.open(link(provable()));
    const retry = page.getByRole("button", { name: "Retry" }).first();
    await retry.waitFor();
    repair();
    await retry.click();
    await shows(page, "proved");
  });
}

browserTest("while Z3 downloads, progress shows and the explorer works", ALONE, async (visit) => {
  visit.site.intercept(/\/z3-/, (response) => response.write(Buffer.alloc(1e6)));
  const code = "int x;\nint set(void) { x = 4000; return 321; }\nint main(void) { return x + set(); }\n";
  const page = await visit.open(link(code, { view: "explore" }));
  await page.getByText("4321").first().waitFor();
  await until(() =>
    page
      .locator("progress")
      .first()
      .evaluate((bar) => bar.position > 0 && bar.position < 1),
  );
});

browserTest("an app that cannot be fetched says so in its place", ALONE, async (visit) => {
  visit.site.intercept(/\/app-/, (response) => response.writeHead(404).end());
  const page = await visit.open();
  await page.getByText("anyorder could not start: the server answered with status 404").waitFor();
});
