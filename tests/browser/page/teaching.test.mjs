import assert from "node:assert/strict";
import { FRAMES_HAVE_STORAGE, browserTest, link, message, until } from "../harness/index.mjs";
import * as user from "./user.mjs";

const { RACE, SOLVED, button, showsText, verdict } = user;
const { tour, gallery } = JSON.parse(user.example("index.json"));

const exercise = (scope, state) => scope.locator(`[data-exercise="${state}"]`).waitFor();
const HALF = "//@ requires n < 100;\n//@ ensures \\result >= 0;\nint half(int n) {\n  return n / 2;\n}\n";

browserTest("each lesson of the tour gives the verdict that it claims", async (visit) => {
  const page = await visit.open();
  await button(page, "Tour").click();
  for (const lesson of tour) {
    await page.locator(".lesson h2", { hasText: lesson.title }).waitFor();
    await verdict(page, lesson.verdict);
    assert.equal(await page.locator(".cm-ghost, .inferred, [data-method]").count(), 0, lesson.id);
    await page.locator(`#tab-${lesson.view ?? "results"}[aria-selected=true]`).waitFor();
    await page.locator(".lesson-steps .primary").click();
  }
  await page.getByRole("dialog", { name: "Examples" }).waitFor();
});

browserTest("each example of the gallery gives the verdict that it claims", async (visit) => {
  const page = await visit.open();
  for (const example of gallery.flatMap((topic) => topic.examples)) {
    await button(page, "Examples").click();
    await page.getByRole("dialog").getByText(example.title.replaceAll("`", ""), { exact: true }).click();
    await page.getByRole("heading", { name: example.file }).waitFor();
    assert.equal(
      await page.locator("[data-verdict]").getAttribute("data-verdict"),
      example.verdict,
      example.id,
    );
  }
});

browserTest("an attempt at a lesson outlasts the solution and the next lesson", async (visit) => {
  const page = await visit.open("#lesson=why-order-matters");
  await showsText(page, RACE);
  await user.write(page, "int attempt;");
  await button(page, "Show a solution").click();
  await showsText(page, SOLVED);
  await button(page, "Next lesson").click();
  await page.getByText("Lesson 3 of").waitFor();
  await button(page, "Previous").click();
  await showsText(page, "int attempt;");
  await button(page, "Start over").click();
  await showsText(page, RACE);
});

browserTest("a lecturer sets an exercise, whose locked lines cannot be changed", async (visit) => {
  const page = await visit.open(link(HALF));
  await showsText(page, HALF);
  await user.choose(page, "Share", "Set an exercise…");
  await page.getByLabel("Task").fill("Which `n` are fine?");
  await page.getByLabel("Locked lines").fill("3-5");
  await page.getByLabel("Lock line 2").check();
  await user.eventually(() => page.getByLabel("Locked lines").inputValue(), "2-5");

  const student = await visit.open(
    await page.getByRole("textbox", { name: "Link for students" }).inputValue(),
  );
  await exercise(student, "open");
  assert.match(await student.locator(".exercise").textContent(), /Which n are fine\?/);
  await user.putCursorAfter(student, "ensures");
  await student.keyboard.press("Backspace");
  await student.getByText("This line is locked").waitFor();
  await showsText(student, HALF);

  await user.putCursorAfter(student, "requires");
  await student.keyboard.type("\n//@ requires n >= 0;");
  await exercise(student, "solved");
  await student.reload();
  await exercise(student, "solved");
  assert.match(await student.locator(".cm-locked").first().textContent(), /ensures/);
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

browserTest("an exercise may ask for the same result in every order", async (visit) => {
  const page = await visit.open(link(RACE, { goal: "same-result", lock: "1-6" }));
  await exercise(page, "open");
  await user.write(page, RACE.replace("return x + set_x();", "int one = set_x();\n  return x + one;"));
  await exercise(page, "solved");
  await button(page, "Start over").click();
  await showsText(page, RACE);
});

browserTest(
  "an embed is compact, keeps its edits, resets, and opens in the full page",
  FRAMES_HAVE_STORAGE,
  async (visit) => {
    const { host, frame } = await user.framed(
      visit,
      link(RACE, { embed: 1 }),
      'sandbox="allow-scripts allow-same-origin"',
    );
    await verdict(frame, "refuted");
    assert.equal(await host.evaluate(() => document.activeElement.tagName), "BODY");
    const height = () => host.evaluate(() => window.messages.findLast((message) => message.height).height);
    const compact = await height();
    assert.ok(compact < 450, `${compact} px`);
    await button(frame, "Details").click();
    await user.tab(frame, "Explore").click();
    await until(async () => (await height()) > compact + 100);

    const entries = await host.evaluate(() => history.length);
    await user.write(host, "int mine;", frame);
    await frame.getByText("Nothing to prove").first().waitFor();
    await host.reload();
    await showsText(frame, "int mine;");
    const full = await frame.getByRole("link", { name: "Open in the full page" }).getAttribute("href");
    // This sandbox allows no new tab, so the link is shown instead.
    await frame.getByRole("link", { name: "Open in the full page" }).click();
    assert.equal(await frame.getByRole("textbox", { name: "Link" }).inputValue(), full);
    await button(frame, "Close").click();
    await button(frame, "Reset").click();
    await showsText(frame, RACE);
    assert.equal(await host.evaluate(() => history.length), entries);
    await showsText(await visit.open(full), "int mine;");
  },
);

browserTest("the dialog gives a frame and a code block that both work", async (visit) => {
  const page = await visit.open(link(SOLVED));
  await showsText(page, SOLVED);
  await user.choose(page, "Share", "Embed in a page…");
  for (const [index, name] of ["As a frame", "As a code block"].entries()) {
    const host = await visit.openHost(
      await page.getByRole("textbox", { name }).inputValue(),
      `${index}.html`,
    );
    await verdict(host.frameLocator("iframe"), "proved");
    await showsText(host.frameLocator("iframe"), SOLVED);
  }
});

browserTest(
  "a frame verifies what its parent loads, heeds no one else, and shows no drafts",
  async (visit) => {
    const page = await visit.open();
    await showsText(page, user.FIRST);
    await user.write(page, "int secret;");
    await until(() => page.url().includes("code="));

    // A host of the site's own origin shares its storage, which a browser might otherwise partition.
    visit.site.intercept(/own-host/, (response) =>
      response
        .writeHead(200, { "content-type": "text/html" })
        .end('<iframe src="./" width=900 height=600></iframe>'),
    );
    await showsText((await visit.open("own-host.html")).frameLocator("iframe"), user.FIRST);

    const { host, frame } = await user.framed(visit, "#embed=1");
    await message(host, "anyorder:ready");
    await host.frames()[1].evaluate(() => postMessage({ type: "anyorder:load", code: "int intruder;" }, "*"));
    await user.post(host, "not a message of ours");
    await user.post(host, { type: "anyorder:load", code: RACE });
    const { report } = await message(host, "anyorder:result");
    assert.equal(report.units.find((unit) => unit.name === "main").verdict, "refuted");

    await user.post(host, { type: "anyorder:load", code: RACE });
    assert.deepEqual((await message(host, "anyorder:result", 2)).report, report);
    await user.post(host, { type: "anyorder:load", code: user.example("account.abs"), lang: "abs" });
    assert.equal((await message(host, "anyorder:result", 3)).report.verdict, "proved");
    await frame.getByLabel("ABS source").waitFor();
  },
);
