import assert from "node:assert/strict";
import { AxeBuilder } from "@axe-core/playwright";
import { browserTest, link } from "../harness/index.mjs";
import * as user from "./user.mjs";

const { button, eventually } = user;

const PHONE = { viewport: { width: 360, height: 720 }, hasTouch: true, isMobile: true };

const LIST = `#include <stdio.h>
#include <stdlib.h>
struct node { int key; struct node *next; };
int main(void) {
  struct node *head = NULL;
  for (int i = 1; i <= 3; i++) {
    struct node *n = malloc(sizeof *n);
    n->key = i;
    n->next = head;
    head = n;
  }
  puts("built");
  free(head);
  return head->key;
}`;

/** Running needs no Z3, and is quicker to test without it. */
function open(visit, fragment) {
  visit.site.intercept(/z3-/, (response) => response.writeHead(503).end());
  return visit.open(fragment);
}

const line = async (page) => Number(/line (\d+)/.exec(await page.locator(".now .eyebrow").textContent())[1]);

browserTest("a list is drawn as it is built, line by line and up to the cursor", async (visit) => {
  const page = await open(visit, link(LIST, { view: "steps" }));
  await button(page, "Next line").click();
  await eventually(() => line(page), 5);
  await page.keyboard.press("ArrowDown");
  await eventually(() => line(page), 6);
  await page.keyboard.press("ArrowUp");
  await eventually(() => line(page), 5);

  await user.line(page, "puts").click();
  await button(page, "Run to cursor").click();
  await eventually(() => line(page), 12);
  assert.equal(await page.locator(".picture .heap").count(), 3);
  assert.equal(await page.locator(".picture .arrow").count(), 3);
  assert.equal(await page.locator(".printed mark").textContent(), "built\n");
  await button(page, "Run to cursor").click();
  assert.match(await page.locator(".missed").textContent(), /line 12/);
  await button(page, "As text").click();
  await page.locator(".card > .scope", { hasText: "{.key = 1, .next = NULL}" }).waitFor();
});

browserTest("a use after free shows the freed block, on a phone too", PHONE, async (visit) => {
  const page = await open(visit, link(LIST, { view: "steps" }));
  await button(page, "Last step").tap();
  await page.locator(".ending.refuted").waitFor();
  assert.equal(await page.locator(".picture .freed").count(), 1);
  assert.equal(await page.locator(".picture .arrow.dangling").count(), 1);
  assert.equal(await page.locator(".picture .lost").count(), 2);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  await page.locator("[aria-busy=true]").first().waitFor({ state: "detached" });
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include(".stepper").analyze();
  assert.deepEqual(violations, []);
});

browserTest("an endless branch says that it goes on, and the keys outlive a click", async (visit) => {
  const code = `int x;
int set(void) { return x = 1; }
int main(void) {
  int stuck = x + set() - 1;
  while (stuck) x = 2;
}`;
  const page = await open(visit, link(code, { view: "steps", step: 2 }));
  await page.locator(".alternative").first().click();
  await page.getByText("Step 2 of more than").waitFor();
  await page.locator(".timeline button").nth(3).click();
  for (let number = 5; number < 16; number++) {
    await page.keyboard.press("ArrowRight");
    await page.getByText(`Step ${number} of`).waitFor();
  }
});

browserTest("two runs that only print differently show it side by side", async (visit) => {
  const code = '#include <stdio.h>\nint main(void) { return printf("a") + printf("b"); }';
  const page = await open(visit, link(code, { view: "explore" }));
  await page.getByText("Here they part").waitFor();
  const [left, right] = await page.locator(".first-apart td").allTextContents();
  assert.match(left, /prints "a"/);
  assert.match(right, /prints "b"/);
  assert.match(await page.locator(".comparison th").last().textContent(), /"ba"/);
});
