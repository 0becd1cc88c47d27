// A pasted program with no annotation: its input, its output, and what goes wrong in it.

import assert from "node:assert/strict";
import { FRAMES_HAVE_STORAGE, browserTest, escape, link } from "../harness/index.mjs";
import * as user from "./user.mjs";

const { button, eventually, example } = user;

const box = (scope) => scope.getByRole("textbox", { name: "Standard input" });
const prompt = (scope) => scope.getByRole("textbox", { name: "Next line of input" });
const prints = (scope, text) => eventually(() => scope.locator(".printed").allTextContents(), [text]);
const heading = (scope, name) => scope.getByRole("heading", { name }).waitFor();
const program = (body, parameters = "void") =>
  `#include <stdio.h>\n#include <stdlib.h>\nint main(${parameters}) {\n${body}\n}\n`;

/** With no input it would read `n` uninitialised. */
const DOUBLE = program('int n;\nprintf("n? ");\nscanf("%d", &n);\nprintf("%.1f\\n", n * 2.0);');

browserTest("a program waits for each line, and its input is kept in links and drafts", async (visit) => {
  const page = await visit.open(link(example("average.c")));
  await page.locator(".verdict[data-verdict]").waitFor();
  await button(page, "Run it").click();
  await heading(page, "Waiting for input on line 6");
  await prints(page, "How many marks? ");

  await prompt(page).fill("2");
  await page.keyboard.press("Enter");
  await prints(page, "How many marks? 2\nMark 1: ");
  await page.keyboard.type("1.5 2\n");
  const whole = "How many marks? 2\nMark 1: 1.5 2\nMark 2: The average is 1.75\n";
  await prints(page, whole);
  assert.equal(await box(page).inputValue(), "2\n1.5 2\n");

  const copied = await user.copyLink(page);
  await page.goto(visit.site.url);
  await user.tab(page, "Explore").click();
  await prints(page, whole);
  await box(page).fill("none");
  await page.locator(".stderr", { hasText: "That is no count." }).waitFor();
  await page.goto(copied);
  await prints(page, whole);
});

browserTest("a fault for want of input shows only once the input has been ended", async (visit) => {
  const page = await visit.open(link(DOUBLE, { view: "explore" }));
  await heading(page, "Waiting for input on line 6");
  assert.equal(await page.locator(".undefined").count(), 0);
  await button(page, "End the input").click();
  await heading(page, "Undefined behaviour");
  await page.reload();
  await page.locator(".undefined", { hasText: "found the end of the input" }).waitFor();
  assert.equal(await prompt(page).count(), 0);
});

browserTest("faults, leaks and endless runs come with their output and their lines", async (visit) => {
  const page = await visit.open("#example=use-after-free");
  await prints(page, "Your full name? Ada Lovelace\nHello, Ada Lovelace\n");
  assert.deepEqual(await page.locator(".related .where").allTextContents(), ["line 6", "line 12"]);
  assert.equal(await user.lit(page, ".source", "fault"), "surname[0]");
  assert.equal(await user.lit(page, ".source", "other"), "malloc(20)free(name)");
  await user.tab(page, "Results").click();
  await page.locator(".counterexample dt", { hasText: "Standard input" }).first().waitFor();
  await button(page, "Run it").click();

  await user.write(page, program("int *p = malloc(sizeof *p);\n*p = 1;"));
  await page.locator(".leaks", { hasText: "line 4" }).waitFor();
  await page.getByLabel("Allocation may fail").check();
  await heading(page, "Undefined behaviour in some runs");

  await user.write(page, program('puts("start");\nfor (int i = 0; i < 3; ) {}'));
  await heading(page, "This call never ends");
  await prints(page, "start\n");
  await page.locator(".unfinished", { hasText: "line 5" }).getByText("Step through").click();
  await page.getByText("Step 1 of").waitFor();
});

browserTest("`main` takes words, and a long output is drawn in part", async (visit) => {
  const body = 'for (int i = 1; i < argc; i++) printf("%*s|", atoi(argv[i]), argv[i]);';
  const page = await visit.open(link(program(body, "int argc, char **argv"), { view: "explore" }));
  await page.getByLabel("Arguments").pressSequentially("a,b 'c d'");
  await prints(page, "a,b|c d|");

  await page.getByLabel("Arguments").fill("50000");
  await page.locator(".gap").waitFor();
  assert.ok((await page.locator(".printed").textContent()).length < 21_000);
  await page.locator(".gap").click();
  await prints(page, `${"50000".padStart(50_000)}|`);
});

browserTest("an embed has its input, and keeps what is typed", FRAMES_HAVE_STORAGE, async (visit) => {
  const code = escape(DOUBLE);
  const page = await visit.openHost(
    `<pre class="anyorder" data-view="explore" data-stdin="21&#10;" data-check-malloc>${code}</pre>
    <script src="${visit.site.url}embed.js"></script>`,
  );
  const frame = page.locator("iframe").contentFrame();
  await prints(frame, "n? 21\n42.0\n");
  assert.ok(await frame.getByLabel("Allocation may fail").isChecked());
  await box(frame).fill("4");
  await prints(frame, "n? 4\n8.0\n");
  await page.reload();
  await prints(frame, "n? 4\n8.0\n");
});

browserTest("an exercise is judged on the input that it was set with", async (visit) => {
  const page = await visit.open("#example=two-reads");
  await heading(page, "2 outcomes");
  await user.choose(page, "Share", "Set an exercise…");
  await page.getByLabel("the same result in every order").check();
  await page.goto(await page.getByRole("link", { name: "Try it in a new tab" }).getAttribute("href"));
  await page.locator("[data-exercise=open]").waitFor();
  await box(page).fill("77");
  await heading(page, "1 outcome");
  await page.reload();
  await page.locator("[data-exercise=open]").waitFor();

  await user.write(page, example("two-reads.c").replace("() - getchar", "();\n  difference -= getchar"));
  await page.locator("[data-exercise=solved]").waitFor();
});
