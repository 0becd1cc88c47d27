import assert from "node:assert/strict";
import { browserTest, link, message } from "../harness/index.mjs";
import * as user from "./user.mjs";

const { RACE, SOLVED, button, verdict } = user;

browserTest("the first visit shows both orders before Z3 has come", async (visit) => {
  visit.site.intercept(/z3-/, () => {});
  const page = await visit.open();
  await user.eventually(
    () => page.locator(".welcome .two-runs strong").allTextContents(),
    ["Prints -7", "Prints 7"],
  );
  await page.locator(".verdict", { hasText: "Line 12 depends on the order" }).waitFor();
  assert.equal(await page.locator("[data-verdict]").count(), 0);

  await button(page, "Cancel").click();
  await page.getByRole("heading", { name: "Stopped" }).waitFor();
});

browserTest(
  "in a frame of another origin the case study is proved, and a false bound is not",
  async (visit) => {
    const study = user.example("case-study.c");
    const { host, frame } = await user.framed(visit, link(study));
    await verdict(frame, "proved");
    assert.equal((await message(host, "anyorder:result")).report.verdict, "proved");

    await user.write(host, study.replace("<= fib(n);", "< fib(n);"), frame);
    await verdict(frame, "refuted");
    const bound = study.split("\n").findIndex((line) => line.includes("<= fib(n);")) + 1;
    assert.equal(await frame.locator(".claim.refuted .where").first().textContent(), `line ${bound}`);
  },
);

browserTest("it verifies as you type, and never shows the old verdict for the new text", async (visit) => {
  const page = await visit.open(link(SOLVED));
  await verdict(page, "proved");
  await page.locator(".cm-verdicts .mark.proved").first().waitFor();

  await page.evaluate(() => {
    window.wrong = [];
    const look = () => {
      const isEdited = document.querySelector(".source .cm-content").textContent.includes("set_x() + 5");
      if (isEdited && document.querySelector("[data-verdict=proved]")) window.wrong.push(performance.now());
      requestAnimationFrame(look);
    };
    look();
  });
  await user.write(page, SOLVED.replace("x + set_x()", "x + set_x() + 5"));
  await verdict(page, "refuted");
  assert.deepEqual(await page.evaluate(() => window.wrong), []);
  assert.match(await page.locator(".verdict [role=status]").textContent(), /^Refuted\./);
});

browserTest("a claim has a mark on its line, and each leads to the other", async (visit) => {
  const page = await visit.open(link(RACE, { view: "order" }));
  await page.locator(".cm-verdicts .mark.refuted").click();
  const claim = page.locator(".claim.refuted > .claim-head > .row:focus");
  await claim.click();
  await user.eventually(() => page.locator(".cm-lineNumbers .cm-activeLineGutter").textContent(), "9");
});

browserTest("an error is shown in place, and mending it brings the verdict back", async (visit) => {
  const page = await visit.open(link(SOLVED.replace("ensures", "ensure")));
  await verdict(page, "error");
  assert.match(await page.locator(".verdict .detail").textContent(), /^Line 9: .*ensures/);
  await user.line(page, "ensure").locator(".cm-lintRange-error").first().waitFor();
  await user.write(page, SOLVED);
  await verdict(page, "proved");
  assert.equal(await page.locator(".cm-lintRange-error").count(), 0);
});

browserTest("the switch makes overflow an obligation", async (visit) => {
  const page = await visit.open(link("//@ ensures \\result > n;\nint next(int n) { return n + 1; }\n"));
  await verdict(page, "proved");
  assert.match(await page.locator("[data-list=Assumed]").textContent(), /overflow/);
  await page.getByLabel("Check overflow").check();
  await verdict(page, "refuted");
  assert.match(await page.locator(".counterexample").first().textContent(), /n = 2147483647/);
});

browserTest("an invariant that is too weak is named, with the solver's state", async (visit) => {
  const page = await visit.open(link(user.example("loops.c"), { infer: 0 }));
  await verdict(page, "unknown");
  assert.match(
    await page.locator(".reason").first().textContent(),
    /May be too weak.*line \d+.*Not ruled out.* = /,
  );
});

browserTest("the banner names what was proved, assumed and not checked", async (visit) => {
  const page = await visit.open(link(user.example("case-study.c")));
  await verdict(page, "proved");
  assert.match(
    await page.locator(".verdict.proved .reach").textContent(),
    /^Proved: postconditions in .*coin.* Assumed: no signed overflow.* Not checked: termination .* up_to_fib/,
  );
});

browserTest("an empty proof is not green, and neither is a file with nothing to prove", async (visit) => {
  const page = await visit.open(link("//@ ensures \\result == 7;\nint main(void) {\n  for (;;);\n}\n"));
  await verdict(page, "proved");
  assert.equal(await page.locator(".verdict.qualified h2").textContent(), "Proved, but it never ends");
  await page.locator(".cm-verdicts .mark.qualified").waitFor();
  await user.line(page, "for (;;)").locator(".cm-lintRange-warning").first().waitFor();
  assert.equal(await page.locator(".mark.proved").count(), 0);

  await user.write(page, "int main(void) { return 0; }");
  await page.locator(".verdict.blank").getByRole("heading", { name: "Nothing to prove" }).waitFor();
  assert.equal(await page.locator(".mark.proved").count(), 0);
});

browserTest("the banner and the claim say what goes wrong", async (visit) => {
  const page = await visit.open(link("int first(int *r) { return *r; }"));
  await verdict(page, "refuted");
  for (const part of [".verdict .detail", ".claim.refuted .claim-head"]) {
    assert.match(await page.locator(part).textContent(), /r can be a null pointer in \*r/);
  }
});

browserTest("the banner keeps its height while an edit is checked", async (visit) => {
  const page = await visit.open(link(user.example("queue.c")));
  await verdict(page, "proved");
  const before = (await page.locator(".verdict").boundingBox()).height;
  const pending = page.waitForFunction(() => document.querySelector(".verdict.pending")?.clientHeight);
  await user.editor(page).press("Enter");
  assert.ok((await (await pending).jsonValue()) > 0.75 * before);
});

browserTest("a proof opens with its rules, its state and its SMT-LIB", async (visit) => {
  const code = "//@ requires n > 2;\n//@ ensures \\result > n;\nint square(int n) { return n * n; }\n";
  const page = await visit.open(link(code));
  await verdict(page, "proved");
  await page.locator(".claim", { hasText: "line 2" }).getByRole("button", { name: "Proof" }).click();
  assert.match(await page.locator(".smt").textContent(), /\(assert /);
  await page.getByRole("heading", { name: "Symbolic state" }).waitFor();
  await page.locator(".rules button").first().click();
  await page.getByLabel("ABS model").waitFor();
  await page.goBack();
  await button(page, "All results").click();
  await page.locator(".claim .link:focus").waitFor();
});

browserTest("a failed ABS obligation shows the path and the solver's values", async (visit) => {
  const page = await visit.open(link(user.example("stale-check.abs"), { lang: "abs" }));
  await verdict(page, "unknown");
  await page.locator(".source .tok-keyword", { hasText: "await" }).first().waitFor();
  assert.match(await page.locator(".path").first().textContent(), /await.* = /s);
});

browserTest("a chain of waits is drawn", async (visit) => {
  const page = await visit.open(link(user.example("handshake.abs"), { lang: "abs" }));
  const chain = page.locator(".deadlock").first();
  await chain.locator(".line.blocking").first().waitFor({ state: "attached" });
  assert.equal(await chain.locator(".line").count(), await chain.locator(".run > li").count());
  assert.match(await page.locator(".verdict.qualified .detail").textContent(), /deadlock/);
  await page.locator('[data-unit="Envoy.greet"] > h3 .mark.qualified').waitFor();
  await button(page, "Examples").click();
  await page
    .getByRole("button", { name: /A deadlock/ })
    .locator(".mark.qualified")
    .waitFor();
});
