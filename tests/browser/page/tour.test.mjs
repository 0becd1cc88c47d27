import assert from "node:assert/strict";
import { browserTest, link } from "../harness/index.mjs";
import * as user from "./user.mjs";

const { RACE, SOLVED, button, showsText, verdict } = user;
const { tour } = JSON.parse(user.example("index.json"));

const goal = (page, progress) => page.locator(`[data-lesson="${progress}"]`).waitFor();
const heading = (page, title) => page.locator(".lesson h2", { hasText: title }).waitFor();
const ticked = (page) => page.locator(".lesson option", { hasText: "✓" }).allTextContents();

browserTest("no lesson starts green, and each is ticked once it is solved", async (visit) => {
  const page = await visit.open();
  await button(page, "Tour").click();
  for (const [index, lesson] of tour.entries()) {
    await heading(page, lesson.title);
    await verdict(page, lesson.verdict);
    await goal(page, "open");
    assert.equal(await page.locator(".verdict.proved").count(), 0, lesson.id);
    assert.equal(await page.locator(".cm-ghost, .inferred, [data-method]").count(), 0, lesson.id);
    await page.locator(`#tab-${lesson.view ?? "results"}[aria-selected=true]`).waitFor();

    await user.write(page, user.example(lesson.solution));
    await goal(page, "solved");
    await verdict(page, "proved");
    assert.equal((await ticked(page)).length, index + 1);
    await page.locator(".lesson-steps .primary").click();
  }
  await page.getByRole("dialog", { name: "Examples" }).getByText("The paper’s case study").waitFor();
});

browserTest("the ticks and the place in the tour outlast the tab", async (visit) => {
  const first = await visit.open("#lesson=two-pops");
  await first
    .getByRole("button", { name: /prints 7|prints "7/ })
    .first()
    .click();
  await goal(first, "solved");
  await first.getByLabel("Go to a lesson").selectOption({ index: 4 });
  await heading(first, "Contracts");
  await first.close();

  const page = await visit.open(link("int other;"));
  await button(page, "Tour").click();
  await heading(page, "Contracts");
  assert.deepEqual(await ticked(page), [`✓ 1. ${tour[0].title}`]);
});

browserTest("neither the shown solution nor a weakened claim earns a tick", async (visit) => {
  const page = await visit.open("#lesson=loops");
  await goal(page, "open");
  await user.write(page, user.example("loops.c").replace("n * n", "\\result"));
  await goal(page, "disqualified");
  await button(page, "Show a solution").click();
  await goal(page, "solved");
  await page.reload();
  await goal(page, "solved");
  assert.deepEqual(await ticked(page), []);
});

browserTest(
  "an attempt outlasts the solution and the next lesson, and so does starting over",
  async (visit) => {
    const page = await visit.open("#lesson=why-order-matters");
    const leaveAndReturn = async () => {
      await button(page, "Next lesson").click();
      await page.getByText("Lesson 3 of").waitFor();
      await button(page, "Previous").click();
      await page.getByText("Lesson 2 of").waitFor();
    };
    await showsText(page, RACE);
    await user.write(page, "int attempt;");
    await button(page, "Show a solution").click();
    await showsText(page, SOLVED);
    await leaveAndReturn();
    await showsText(page, "int attempt;");

    await button(page, "Start over").click();
    await showsText(page, RACE);
    await leaveAndReturn();
    await showsText(page, RACE);
    await showsText(await visit.open(), RACE);
    await user.choose(page, "File", "Drafts…");
    await page.locator(".drafts .row", { hasText: "int attempt;" }).waitFor();
  },
);

browserTest("a friend's link to a lesson leaves one's own attempt alone", async (visit) => {
  const page = await visit.open("#lesson=why-order-matters");
  await showsText(page, RACE);
  await user.write(page, "int mine;");
  const own = await user.copyLink(page);

  const friend = await visit.open(link(SOLVED, { lesson: "why-order-matters" }));
  await goal(friend, "solved");
  await user.write(friend, `${SOLVED}// Thanks!`);
  await goal(friend, "solved");
  assert.deepEqual(await ticked(friend), []);
  await button(friend, "Back to your own attempt").click();
  await showsText(friend, "int mine;");
  await button(await visit.open(own), "Show a solution").waitFor();
});

browserTest("the lessons on arrays, inference and the model can be done as worded", async (visit) => {
  const arrays = await visit.open("#lesson=arrays");
  await user.putCursorAfter(arrays, "loop invariant");
  await arrays.keyboard.type("\nloop invariant \\forall integer k; 0 <= k < i ==> a[k] > 0;");
  await goal(arrays, "solved");

  const inference = await visit.open("#lesson=inference");
  await button(inference, "Ask for a hint").click();
  await button(inference, "Show the clauses").click();
  await button(inference, "Add these clauses").click();
  await goal(inference, "solved");

  const model = await visit.open("#lesson=the-model");
  await verdict(model, "refuted");
  const lit = new Set();
  for (const piece of ["door +", "+ open", "open_door()"]) {
    const point = await user.line(model, "return door").evaluate((line, piece) => {
      const texts = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
      let [node, offset] = [texts.nextNode(), line.textContent.indexOf(piece)];
      for (; offset >= node.length; node = texts.nextNode()) offset -= node.length;
      const range = new Range();
      range.setStart(node, offset);
      range.setEnd(node, offset + 1);
      return range.getBoundingClientRect().toJSON();
    }, piece);
    await model.mouse.move(point.x + point.width / 2, point.y + point.height / 2);
    const shown = () => user.lit(model, ".model", "focus");
    await user.eventually(async () => (await shown()) !== "" && !lit.has(await shown()), true);
    lit.add(await shown());
  }
});
