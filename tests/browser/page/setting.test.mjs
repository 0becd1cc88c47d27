// A lecturer sets an exercise, in the page or by the attributes of a block.

import assert from "node:assert/strict";
import { FRAMES_HAVE_STORAGE, browserTest, link } from "../harness/index.mjs";
import * as user from "./user.mjs";

const { HALF, block, button, exercise, lockedLines, showsText, verdict } = user;
const LOCKED = HALF.split("\n").slice(1, 5);

const locks = (page) => page.getByLabel("Locked lines");
const handout = (page, name) => page.getByRole("textbox", { name }).inputValue();

async function setUp(visit, text) {
  const page = await visit.open(link(text));
  await showsText(page, text);
  await user.choose(page, "Share", "Set an exercise…");
  return page;
}

browserTest("lines are picked in the gutter, and students cannot change them", async (visit) => {
  const page = await setUp(visit, HALF);
  await page.getByLabel("Task").fill("Which `n` are fine?");
  await page.getByTitle("Lock line 2").click();
  await page.getByTitle("Lock line 5").click({ modifiers: ["Shift"] });
  await user.eventually(() => locks(page).inputValue(), "2-5");

  const student = await visit.open(await handout(page, "Link for students"));
  await exercise(student, "open");
  assert.match(await student.locator(".exercise").textContent(), /Which n are fine\?/);
  await user.putCursorAfter(student, "ensures");
  await student.keyboard.press("Backspace");
  await student.getByText("This line is locked").waitFor();
  await showsText(student, HALF);

  await user.putCursorAfter(student, "requires");
  await student.keyboard.type("\n//@ requires n >= 0;");
  await exercise(student, "solved");
  assert.match(await student.locator(".judgement [role=status]").textContent(), /^Solved\. (?!Solved)/);
  await student.reload();
  await exercise(student, "solved");
  assert.deepEqual(await lockedLines(student), LOCKED);
});

browserTest("the fields outlast Escape and a trial, and the locks follow an edit", async (visit) => {
  const page = await setUp(visit, HALF);
  await page.getByLabel("Task").fill("Think.");
  await locks(page).fill("2-5");
  await page.keyboard.press("Escape");
  await page.getByRole("dialog").waitFor({ state: "detached" });
  await user.putCursorAfter(page, "requires");
  await page.keyboard.press("Enter");
  await user.choose(page, "Share", "Set an exercise…");
  await user.eventually(() => locks(page).inputValue(), "3-6");

  await button(page, "Try it as a student").click();
  await exercise(page, "open");
  await user.write(page, HALF.replace("n < 100", "n >= 0"));
  await exercise(page, "solved");
  await button(page, "Back to setting it").click();
  await showsText(page, HALF.replace("\n", "\n\n"));
  assert.deepEqual(
    [await page.getByLabel("Task").inputValue(), await locks(page).inputValue()],
    ["Think.", "3-6"],
  );

  await button(page, "Try it as a student").click();
  await exercise(page, "open");
  await page.goBack();
  await page.locator(".exercise").waitFor({ state: "detached" });
  await user.choose(page, "Share", "Set an exercise…");
  assert.equal(await locks(page).inputValue(), "3-6");
});

browserTest("nothing is handed out that is solved already, or locked beyond its end", async (visit) => {
  const page = await setUp(visit, HALF.replace("n < 100", "n >= 0"));
  const refuses = async (why) => {
    await page.getByRole("alert").getByText(why).waitFor();
    assert.equal(await page.getByRole("textbox", { name: "Link for students" }).count(), 0);
  };
  await refuses("meets the goal already");
  await user.write(page, HALF);
  await handout(page, "Link for students");
  await locks(page).fill("2-40");
  await refuses("There is no line 40");
  await locks(page).fill("1-5");
  await refuses("No line is open");
  await locks(page).fill("1 3");
  await refuses("numbers and ranges");
});

browserTest("the code block locks the same lines after blank ones, and only annotations", async (visit) => {
  const page = await setUp(visit, `\n \n${HALF}`);
  await locks(page).fill("4-7");
  await page.getByText("The open lines hold no code").waitFor();
  await page.getByLabel("Only annotations may change").check();
  await page.getByText("The open lines hold no code").waitFor({ state: "detached" });
  const host = await visit.openHost(await handout(page, "Code block for a course page"));
  const frame = host.frameLocator("iframe");
  await exercise(frame, "open");
  assert.deepEqual(await lockedLines(frame), LOCKED);
  await user.write(host, `int more;\n${HALF.replace("n < 100", "n >= 0")}`, frame);
  await exercise(frame, "disqualified");
});

browserTest("a link to an exercise that is cut among its parameters says so", async (visit) => {
  const page = await setUp(visit, HALF);
  await locks(page).fill("2,4-5");
  const whole = await handout(page, "Link for students");
  for (const end of [",4-5", "&lock", "&goal"]) {
    const student = await visit.open(whole.slice(0, whole.indexOf(end)));
    await student.getByRole("alert").getByText("cut short").waitFor();
  }
});

browserTest("a mistaken attribute is named, and the code stays", async (visit) => {
  const mistakes = ['data-goal="prove"', 'data-lock="1 3"', 'data-lock="9"', 'data-overflow="maybe"'];
  for (const [index, mistake] of mistakes.entries()) {
    const host = await visit.openHost(
      block(visit.site, HALF, `${mistake} data-goal="proved"`),
      `${index}.html`,
    );
    const frame = host.frameLocator("iframe");
    await frame.getByRole("alert").getByText(mistake).waitFor();
    await showsText(frame, HALF);
  }
});

browserTest("an empty attribute locks nothing and sets no task", async (visit) => {
  const host = await visit.openHost(block(visit.site, HALF, 'data-goal="proved" data-lock="" data-task=""'));
  const frame = host.frameLocator("iframe");
  await exercise(frame, "open");
  assert.deepEqual(await lockedLines(frame), []);
  assert.equal(
    (await frame.locator(".exercise p").first().textContent()).trim(),
    "Exercise. Make it proved.",
  );
});

for (const attributes of ["", 'data-goal="proved"']) {
  const name = `an option that is added later holds for saved edits, in ${attributes ? "an exercise" : "a block"}`;
  browserTest(name, FRAMES_HAVE_STORAGE, async (visit) => {
    const edited = "int next(int n) { return n + 1; }";
    const before = await visit.openHost(block(visit.site, HALF, attributes));
    await verdict(before.frameLocator("iframe"), "refuted");
    await user.write(before, edited, before.frameLocator("iframe"));
    await verdict(before.frameLocator("iframe"), "proved");

    const after = await visit.openHost(block(visit.site, HALF, `${attributes} data-overflow="true"`));
    await showsText(after.frameLocator("iframe"), edited);
    await verdict(after.frameLocator("iframe"), "refuted");
  });
}
