// A verification that takes long shows what is decided and what is not.

import assert from "node:assert/strict";
import { browserTest, link } from "../harness/index.mjs";
import { REFUTABLE, provable } from "../harness/playground.mjs";
import { wrapZ3 } from "../harness/worker.mjs";
import * as user from "./user.mjs";

const ALONE = { serviceWorkers: "block" };

/** Z3 never answers a query that holds one of these. */
const HARD = [424242, 434343];

const named = (name, n) => provable(n).replace("sum", name);

function open(visit, code) {
  const around = ({ commands, solve }, ...hard) => {
    const number = hard.find((number) => commands.includes(number));
    if (!number) return solve();
    console.log(`stuck on ${number}`);
    for (;;);
  };
  wrapZ3(visit.site, around, ...HARD);
  return visit.open(link(code));
}

const names = (page, selector) => page.locator(selector).allTextContents();
const decided = (page) => names(page, ".unit > h3 code");
const undecided = (page) => names(page, ".undecided code");

browserTest("units show as they are decided, and stay when the rest is stopped", ALONE, async (visit) => {
  const page = await open(visit, named("easy", 1) + REFUTABLE + named("hard", HARD[0]));
  await page.getByText("2 of 3 done. Still working on hard.").waitFor();
  assert.deepEqual([await decided(page), await undecided(page)], [["twice", "easy"], ["hard"]]);
  assert.equal(await page.locator(".undecided .busy").count(), 1);

  await user.button(page, "Cancel").click();
  await page.locator(".detail", { hasText: "2 of 3 done. No verdict on hard." }).waitFor();
  assert.deepEqual([await decided(page), await undecided(page)], [["twice", "easy"], ["hard"]]);
  assert.equal(await page.locator(".busy, [data-verdict]").count(), 0);

  await user.write(page, named("easy", 1));
  await user.verdict(page, "proved");
  assert.deepEqual(await undecided(page), []);
});

browserTest("a unit shows once, though a stuck solver was replaced", ALONE, async (visit) => {
  // The clock on a query rings when the test says so.
  await visit.context.addInitScript(() => {
    const { setTimeout } = window;
    window.setTimeout = (action, ms, ...rest) =>
      ms === 20_000 ? void (window.ring = action) : setTimeout(action, ms, ...rest);
  });
  const code = named("first", 1) + named("stuck", HARD[0]) + named("next", 2) + named("last", HARD[1]);
  const page = await open(visit, code);
  page.on("console", (line) => line.text() === `stuck on ${HARD[0]}` && page.evaluate(() => window.ring()));
  await page.locator('[data-unit="next"]').waitFor();
  assert.deepEqual(
    (await decided(page)).filter((name) => name !== "stuck"),
    ["first", "next"],
  );
});
