// The whole way, in plain files and a foreign frame: text in, the real Z3, a report out.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { browserTest, link } from "../harness/index.mjs";
import { Framed, provable, shows, solvers, z3Downloads } from "../harness/playground.mjs";

const CASE_STUDY = readFileSync(new URL("../../../public/examples/case-study.c", import.meta.url), "utf8");

browserTest("the case study is proved, and a false bound fails at its line", async (visit) => {
  const playground = await Framed.open(visit, CASE_STUDY);
  assert.equal((await playground.report()).verdict, "proved");
  assert.equal(await playground.frame.evaluate(() => crossOriginIsolated), false);

  const report = await playground.verify(CASE_STUDY.replace("1 <= \\result", "2 <= \\result"));
  const failed = report.units
    .flatMap((unit) => unit.obligations)
    .filter(({ verdict }) => verdict !== "proved");
  const line = CASE_STUDY.split("\n").findIndex((text) => text.includes("1 <= \\result")) + 1;
  assert.deepEqual([...new Set(failed.map((obligation) => obligation.line))], [line]);
});

browserTest("one edit after another keeps the same solver", async (visit) => {
  const playground = await Framed.open(visit);
  await playground.report();
  const [solver] = solvers(playground.page);
  for (let n = 1; n <= 5; n++) assert.equal((await playground.verify(provable(n))).verdict, "proved");
  assert.deepEqual(solvers(playground.page), [solver]);
});

browserTest("Z3 is downloaded once for all tabs and visits", async (visit) => {
  const tabs = await Promise.all([1, 2].map((n) => visit.open(link(provable(n)))));
  for (const tab of tabs) await shows(tab, "proved");
  await tabs[0].reload();
  await shows(tabs[0], "proved");
  assert.equal(z3Downloads(visit.site), 1);
});

browserTest("the site works at the root of a host, and by the name index.html", async (visit) => {
  visit.site.prefix = "/";
  await shows(await visit.open(`/index.html?from=course${link(provable())}`), "proved");
});
