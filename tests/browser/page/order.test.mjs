// Whether a line depends on the order: the banner, the two runs, the repairs and the Order view.

import assert from "node:assert/strict";
import { browserTest, link } from "../harness/index.mjs";
import * as user from "./user.mjs";

const { FIRST, button, eventually, showsText } = user;

const order = (page, verdict) => page.locator(`.verdict[data-verdict][data-order="${verdict}"]`).waitFor();
const banner = (page) => page.locator(".verdict > .grow").textContent();
const repairs = (page) => page.locator(".repairs button");
const follow = (page, fragment) => page.evaluate((to) => (location.hash = to), fragment);

async function seesTheRuns(page) {
  await order(page, "dependent");
  await page.locator(".verdict.qualified").waitFor();
  assert.equal((await banner(page)).match(/line 12 depends on the order/gi).length, 1);
  assert.equal(await user.lit(page, ".source", "order"), "push(pop() - pop())");

  await page.locator(".cm-verdicts .mark.dependent").click();
  await page.locator("#finding:focus").waitFor();
  assert.match((await page.locator(".two-runs h4").allTextContents()).join(), /left.*-7.*right.* 7/);
  await page.getByRole("button", { name: /^Step through: the right/ }).click();
  await page.locator(".now", { hasText: "line 12" }).waitFor();
  assert.match(page.url(), /run=.*step=/);
  await button(page, "Last step").click();
  await page.locator(".console", { hasText: /[^-]7/ }).waitFor();
  await page.goBack();
  await page.locator(".two-runs").waitFor();
}

async function repairsAndUndoes(page) {
  const text = FIRST.replace("  push(pop()", "  /* 😀 */ push(pop()");
  await user.write(page, text);
  await page.locator(".repairs button:enabled", { hasText: "😀" }).first().waitFor();
  const repair = repairs(page).filter({ hasText: /prints 7/ });
  const written = (await repair.locator(".written").textContent()).trim().split("\n");
  await repair.press("Enter");
  await order(page, "independent");
  const repaired = await user.textOf(page);
  for (const line of written) assert.ok(repaired.includes(line), `${line} in ${repaired}`);

  await page.keyboard.press("ControlOrMeta+z");
  await showsText(page, text);
  await repairs(page).first().click();
  await button(page, "Undo").click();
  await showsText(page, text);
}

async function offersNoRepairInAnExercise(page) {
  await follow(page, link(FIRST, { goal: "same-result", view: "order" }));
  await page.locator("[data-exercise=open]").waitFor();
  await page.locator(".two-runs").waitFor();
  assert.equal(await repairs(page).count(), 0);
}

async function saysOnlyWhatTheAnswerDoes(page) {
  const code = `#include <math.h>
int n, a[2];
int next(void) { return ++n; }
double level;
int lift(void) { return level += 1, 0; }
int full(void) { return tgamma(level) == 0.123; }
int sum(void) { return next() + next(); }
int twice(int i) { return i++ + i; }
int sample(void) { return lift() - full(); }
int apart(void) { return a[0] = a[1]++; }
int either(int c, int i) { return c ? i++ : i--; }
`;
  await follow(page, link(code, { view: "order" }));
  await order(page, "dependent");
  const finding = async (name, claim) => {
    await user.putCursorAfter(page, `int ${name}(`);
    const line = code.split("\n").findIndex((text) => text.startsWith(`int ${name}(`)) + 1;
    await page.getByRole("heading", { name: `The expression on line ${line} ${claim}` }).waitFor();
  };
  await finding("sum", "is the same in every order");
  await finding("twice", "can be undefined");
  assert.equal(await page.locator(".two-runs > div").count(), 1);
  await finding("sample", "may depend on the order");
  await page.locator(".pair .row").last().hover();
  await eventually(() => user.lit(page, ".source", "focus"), "full()");
  await finding("apart", "is the same in every order");
  await finding("either", "is the same in every order");
  await eventually(() => page.locator(".line.branch").allTextContents(), ["if true", "if false"]);
}

async function staysGreenUnderAContract(page) {
  await follow(page, link(user.example("case-study.c")));
  await page.locator(".cm-verdicts .mark.allowed").first().waitFor();
  await page.locator(".verdict.proved").waitFor();
  assert.match(await banner(page), /lines? 18/i);
}

browserTest("a line that depends on the order is shown, explained and repaired", async (visit) => {
  const page = await visit.open();
  await seesTheRuns(page);
  await repairsAndUndoes(page);
  await offersNoRepairInAnExercise(page);
  await saysOnlyWhatTheAnswerDoes(page);
  await staysGreenUnderAContract(page);
});
