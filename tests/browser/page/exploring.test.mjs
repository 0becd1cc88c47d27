// The call that is explored: its arguments, its outcomes, and what Steps and Stop do about it.

import assert from "node:assert/strict";
import { deflateRawSync } from "node:zlib";
import { browserTest, link, until } from "../harness/index.mjs";
import * as user from "./user.mjs";

const { button, eventually, tab, verdict } = user;

const labels = (page) => page.locator(".endings strong").allTextContents();

browserTest("Steps shows the call just explored, and arguments survive a reload", async (visit) => {
  const code = "long calc(long n) { return n + 1; }\nint other(int d) { return 1 / d; }\n";
  const page = await visit.open(link(code));
  await verdict(page, "refuted");
  await tab(page, "Explore").click();
  await page.getByLabel("Function").selectOption("calc");
  const argument = page.getByRole("textbox", { name: "n", exact: true });
  await argument.fill("4200000000000000000");
  await eventually(() => labels(page), ["Returns 4200000000000000001"]);
  assert.ok(await argument.evaluate((field) => field.scrollWidth <= field.clientWidth));

  await tab(page, "Steps").click();
  await button(page, "Last step").click();
  assert.match(await page.locator(".ending").textContent(), /calc.* returns 4200000000000000001/);

  await tab(page, "Explore").click();
  await argument.fill("1,000");
  await until(() => page.url().includes("args-json"));
  await page.reload();
  await page.locator(".diagnostics", { hasText: "1,000" }).waitFor();
  assert.equal(await argument.inputValue(), "1,000");
});

browserTest("outcomes are labelled by what differs, and any two can be compared", async (visit) => {
  const letters = '#include <stdio.h>\nint main(void) { printf("a") + printf("b"); return 0; }\n';
  const page = await visit.open(link(letters, { view: "explore" }));
  await eventually(() => labels(page), ['Prints "ab"', 'Prints "ba"']);

  await user.write(page, "struct { int x, a[2]; } s = {1, {2, 3}};\nint main(void) { return 0; }");
  await page.locator(".chips", { hasText: "s = {.x = 1, .a = {2, 3}}" }).waitFor();

  const digits = `int n;\nint put(int d) { n = 10 * n + d; return 0; }
    int main(void) { put(1) + put(2) + put(3) + put(4) + put(5) + put(6); return n; }`;
  await page.evaluate((to) => (location.hash = to), link(digits, { view: "explore", compare: "1,700" }));
  const chosen = () => page.getByLabel("Right run").locator("option:checked").textContent();
  await eventually(chosen, "700. Returns 651342");
  await page.locator(".comparison th", { hasText: "651342" }).waitFor();
  await page.getByLabel("Right number").fill("300");
  await page.keyboard.press("Enter");
  await eventually(chosen, "300. Returns 342651");
});

/** Stands in for slow work: the workers never hear these questions. */
function withhold(asks) {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message) {
    if (!asks.includes(JSON.parse(message.json ?? "{}").ask)) post.call(this, message);
  };
}

browserTest("stopping an exploration or a trace leaves the verification alone", async (visit) => {
  await visit.context.addInitScript(withhold, ["verify", "explore", "trace"]);
  const page = await visit.open(link(user.RACE, { view: "explore" }));
  await button(page, "Stop exploring").click();
  await button(page, "Ask again").waitFor();

  const run = JSON.stringify({ start: { v: 1, entry: "main" }, choices: [] });
  const stepping = link(user.RACE, { view: "steps", run: deflateRawSync(run).toString("base64url") });
  await page.evaluate((to) => (location.hash = to), stepping);
  await button(page, "Stop").click();
  await button(page, "Ask again").waitFor();
  assert.equal(await page.locator(".verdict.pending").count(), 1);
});
