// Proofs for every input: the text that breaks a program, its guard, the checks, and the library's contracts.

import assert from "node:assert/strict";
import { browserTest, escape, link } from "../harness/index.mjs";
import * as user from "./user.mjs";

const { button, verdict } = user;

const program = (body) =>
  `#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\nint main(void) {\n${body}\n}\n`;

const MARKS = program(`  int n, marks[20];
  scanf("%d", &n);
  for (int i = 0; i < n; i++) scanf("%d", &marks[i]);`);
const TRUSTING = program(`  int n, *p = malloc(sizeof *p);
  scanf("%d", &n);
  *p = n;
  free(p);`);

browserTest("one press types a counterexample and steps through it, and another guards it", async (visit) => {
  const page = await visit.open(link(MARKS));
  await verdict(page, "refuted");
  await page.locator(".counterexample", { hasText: '"21\\n", then "1 " 20 times' }).waitFor();
  await button(page, "Step through with this input").click();
  await page.getByText("Step 1 of").waitFor();
  await user.tab(page, "Explore").click();
  const box = page.getByRole("textbox", { name: "Standard input" });
  assert.equal(await box.inputValue(), `21\n${"1 ".repeat(20)}1\n`);
  await page.getByRole("heading", { name: "Undefined behaviour" }).waitFor();
  await user.tab(page, "Results").click();
  await button(page, "Add this test").click();
  await user.showsText(page, MARKS.replace("&n);", "&n);\n  if (n > 20) return 1;"));
  await verdict(page, "proved");
});

for (const [label, name] of [
  ["Check input", "check-input"],
  ["Check malloc", "check-malloc"],
]) {
  browserTest(`${label} drops its assumption, also in a link and an embed`, async (visit) => {
    const page = await visit.open(link(TRUSTING));
    await verdict(page, "proved");
    await page.getByLabel(label).check();
    await verdict(page, "refuted");
    const copied = await user.copyLink(page);
    assert.ok(copied.includes(`&${name}=1`));
    await verdict(await visit.open(new URL(copied).hash), "refuted");
    const code = escape(TRUSTING);
    const host = await visit.openHost(
      `<pre class="anyorder" data-${name}>${code}</pre><script src="${visit.site.url}embed.js"></script>`,
    );
    await verdict(host.locator("iframe").contentFrame(), "refuted");
  });
}

browserTest("a contract of the library opens where it is assumed", async (visit) => {
  const page = await visit.open(link(program('  char s[8];\n  scanf("%7s", s);\n  return strlen(s);')));
  await verdict(page, "proved");
  await button(page, "The contract of strlen").click();
  assert.match(await page.locator(".contract").textContent(), /valid_read_string.*size_t strlen/s);
});
