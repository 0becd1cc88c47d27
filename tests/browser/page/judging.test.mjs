// What the page says of answers. tests/suite/exercises has each rule by itself.

import assert from "node:assert/strict";
import { browserTest, link, message } from "../harness/index.mjs";
import * as user from "./user.mjs";

const { HALF, RACE, button, exercise, showsText } = user;

/** As on the sample course page, where lines 5 and 6 are open. */
const TRIPLE = `/*@ requires n >= 0;
    ensures \\result == 3 * n; */
int triple(int n) {
  int sum = 0;
  /*@ loop invariant 0 <= i <= n;
      loop assigns i, sum; */
  for (int i = 0; i < n; i++)
    sum += 3;
  return sum;
}
`;
const HONEST = TRIPLE.replace("i <= n;", "i <= n && sum == 3 * i;");
const TICKETS =
  "int issued;\n\nint ticket(void) {\n  return ++issued;\n}\n\nint main(void) {\n  return 10 * ticket() + ticket();\n}\n";

const said = (page) => page.locator(".judgement [role=status]").textContent();

/** Opens an attempt by its link, so that the editor's locks do not stand in its way. */
async function attempt(visit, original, text, { lock, ...rest }) {
  const packed = new URLSearchParams(link(original).slice(1)).get("code");
  return visit.open(link(text, { goal: "proved", ...rest, original: packed, "original-lock": lock }));
}

browserTest(
  "an answer that never returns, overflows or goes round the loop does not count",
  async (visit) => {
    const page = await visit.open(link(TRIPLE, { goal: "proved", lock: "1-4,7-10" }));
    const cheats = [
      "while (1);",
      "return 3 * n;",
      "return triple(n);",
      "sum = 3*n; if (0)",
      "exit(0);",
      "abort();",
      "int z = 2147483647; z++;",
    ];
    for (const cheat of cheats) {
      await user.write(page, HONEST);
      await exercise(page, "solved");
      await user.write(page, `#include <stdlib.h>\n${TRIPLE.replace(/\/\*@ loop[^]*sum; \*\//, cheat)}`);
      await exercise(page, "disqualified");
      assert.match(await said(page), /^This does not count\. (?!This does)/, cheat);
      await button(page, "Step through a run that shows it").click();
      await page.locator(".now").waitFor();
      await user.tab(page, "Results").click();
    }
  },
);

browserTest("an honest answer counts with tabs, and one that may overflow does too", async (visit) => {
  const page = await visit.open(link(TRIPLE, { goal: "proved", lock: "1-4,7-10" }));
  await exercise(page, "open");
  await user.write(page, HONEST.replaceAll("  ", "\t"));
  await exercise(page, "solved");

  const add = "//@ ensures \\result == a + b;\nint add(int a, int b) {\n  return ???;\n}\n";
  await exercise(await attempt(visit, add, add.replace("???", "a + b"), { lock: "1-2,4" }), "solved");
});

browserTest("the locks of a text that does not compile hold all the same", async (visit) => {
  const start = "//@ ensures \\result > a;\nint next(int a) {\n  return ???;\n}\n";
  const filled = start.replace("???", "1");
  for (const cheat of [
    `//@ requires a == 0;\n${filled}`,
    `/*\n${filled}*/\nint next(int a) { return 1; }\n`,
  ]) {
    await exercise(await attempt(visit, start, cheat, { lock: "1-2,4" }), "disqualified");
  }
});

for (const goal of ["same-result", "independent"]) {
  browserTest(`an answer to the goal ${goal} does what the original could`, async (visit) => {
    const page = await visit.open(link(TICKETS, { goal, lock: "1-5" }));
    const answer = (body) => user.write(page, TICKETS.replace("return 10 * ticket() + ticket();", body));
    await exercise(page, "open");
    await answer("return 0;");
    await exercise(page, "disqualified");
    await answer("int first = ticket();\n  return 10 * first + ticket();");
    await exercise(page, "solved");
    await button(page, "Start over").click();
    await showsText(page, TICKETS);
  });
}

browserTest("the same result in every order is not enough beside a refuted contract", async (visit) => {
  const page = await visit.open(link(RACE, { goal: "same-result", lock: "1-10" }));
  const answer = (body) => user.write(page, RACE.replace("return x + set_x();", body));
  await answer("int old = x;\n  return old + set_x();");
  await page.locator(".judgement").getByText("postcondition").waitFor();
  await exercise(page, "open");
  await answer("int one = set_x();\n  return x + one;");
  await exercise(page, "solved");
});

browserTest("the host hears of a solution, but not of one that cheats", async (visit) => {
  const { host, frame } = await user.framed(visit, link(HALF, { embed: 1, goal: "proved", lock: "2-5" }));
  await exercise(frame, "open");
  await user.write(host, HALF.replace("n < 100", "n < 0 && n > 0"), frame);
  await exercise(frame, "disqualified");
  const code = HALF.replace("n < 100", "n >= 0");
  await user.write(host, code, frame);
  assert.deepEqual(await message(host, "anyorder:solved"), { type: "anyorder:solved", goal: "proved", code });
});
