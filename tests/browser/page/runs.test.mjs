import assert from "node:assert/strict";
import { browserTest, link } from "../harness/index.mjs";
import * as user from "./user.mjs";

const { RACE, button, eventually } = user;

const step = (page) => page.locator(".now .eyebrow").textContent();

async function advanceToAChoice(page) {
  for (let number = 1; ; number++) {
    await page.getByText(`Step ${number} of`).waitFor();
    if (await page.locator(".alternative").count()) return;
    await button(page, "Next step").click();
  }
}

browserTest("a counterexample is stepped to its end, where the wrong result stands", async (visit) => {
  const page = await visit.open(link(RACE));
  await button(page, "Step through this run").click();
  await page.locator("#next-step:focus").waitFor();
  const length = Number(/of (\d+)/.exec(await step(page))[1]);
  for (let number = 1; number < length; number++) {
    assert.equal(await page.locator(".ending").count(), 0);
    await page.keyboard.press("ArrowRight");
    await page.getByText(`Step ${number + 1} of`).waitFor();
  }
  assert.match(await page.locator(".ending.refuted").textContent(), /\b1\b/);
  assert.match(await page.locator(".scope", { hasText: "Globals" }).textContent(), /x1/);
  assert.match(await user.lit(page, ".source", "fault"), /\\result == 2/);

  await button(page, "Previous step").click();
  await page.getByText(`Step ${length - 1} of`).waitFor();
});

browserTest("the step is lit, the others are marked, and taking one leads elsewhere", async (visit) => {
  const page = await visit.open(link(RACE, { view: "explore" }));
  await page.locator(".outcome", { hasText: "Returns 1" }).getByRole("button").click();
  await advanceToAChoice(page);
  await page.mouse.move(0, 0);
  await eventually(() => user.lit(page, ".source", "focus"), "x");
  assert.equal(await user.lit(page, ".source", "other"), "set_x()");

  await page.locator(".alternative").click();
  await page.locator(".scope", { hasText: "set_x" }).waitFor();
  await button(page, "Last step").click();
  assert.match(await page.locator(".ending").textContent(), /returns 2/);
});

browserTest("exploring lists every outcome of a call, with no Z3", async (visit) => {
  visit.site.intercept(/z3-/, (response) => response.writeHead(503).end());
  const page = await visit.open(link(user.example("case-study.c"), { view: "explore" }));
  await page.getByRole("textbox", { name: "n", exact: true }).fill("5");
  const results = [1, 2, 3, 4, 5].map((result) => `Returns ${result}`);
  await eventually(
    async () => [...new Set(await page.locator(".outcome strong").allTextContents())],
    results,
  );
  await page.getByLabel("Function").selectOption("raise_flag");
  await page.getByText("1 outcome, the same in every order").waitFor();
});

browserTest(
  "undefined behaviour comes with its clause, and printed output is shown as text",
  async (visit) => {
    const page = await visit.open(link("int main(void) { int i = 0; return i++ + i; }", { view: "explore" }));
    assert.match(await page.locator(".endings .undefined").first().textContent(), /C11 6\.5p2/);
    await user.write(page, '#include <stdio.h>\nint main(void) { puts("<b>hi</b>"); return 0; }');
    assert.match(await page.locator(".printed").textContent(), /<b>hi<\/b>/);
  },
);

browserTest("two runs stand side by side, with the place where they part", async (visit) => {
  const page = await visit.open(link(RACE, { view: "explore" }));
  await page.getByText("Here they part").waitFor();
  const [left, right] = await page.locator(".first-apart td").allTextContents();
  assert.match(left, /read x/);
  assert.match(right, /set_x/);
  await page.getByLabel("Right run").selectOption({ index: 0 });
  await page.getByText("Here they part").waitFor({ state: "detached" });
});

browserTest("a run too long to come at once can be followed to its end and back", async (visit) => {
  const code = "int main(void) { int sum = 0; for (int i = 0; i < 2000; i++) sum += 1; return sum; }";
  const page = await visit.open(link(code, { view: "steps" }));
  await button(page, "Last step").click();
  assert.match(await page.locator(".ending").textContent(), /returns 2000/);
  await button(page, "First step").click();
  await page.getByText("Step 1 of").waitFor();
});
