// What the first release stored still opens whole. first-release.json holds links and storage as that
// release wrote them, and what it showed for each. Never write those samples anew.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { FRAMES_HAVE_STORAGE, browserTest } from "../harness/index.mjs";
import * as user from "./user.mjs";

const { button, showsText, verdict } = user;
const stored = JSON.parse(readFileSync(new URL("first-release.json", import.meta.url), "utf8"));
const { exercise } = stored;

/** High enough for the editor to draw every line. */
const TALL = { viewport: { width: 1280, height: 1200 } };

async function showsExercise(scope, text, progress) {
  await showsText(scope, text);
  await scope.locator(`[data-exercise="${progress}"]`).waitFor();
  const locked = await scope.locator(".cm-locked").allTextContents();
  assert.deepEqual(locked, exercise.text.split("\n").slice(1, 5));
}

async function showsTask(scope) {
  await scope.locator(".exercise").getByText("Which n are fine? Größe & <b>").waitFor();
}

/** Fills the storage of one origin, before any script of a page there runs. */
function keep(visit, origin, items) {
  const fill = ([origin, items]) => {
    if (location.origin !== origin || localStorage.length > 0) return;
    for (const [key, value] of Object.entries(items)) localStorage.setItem(key, value);
  };
  return visit.context.addInitScript(fill, [origin, items]);
}

for (const run of stored.runs) {
  browserTest(`a link opens at its step: ${run.name}`, TALL, async (visit) => {
    const page = await visit.open(run.fragment);
    await showsText(page, run.text);
    assert.equal(await page.getByLabel("Check overflow").isChecked(), run.fragment.includes("&overflow=1"));
    assert.equal(await page.locator(".now").textContent(), run.now);
    // That release wrote `?`, and listed the arrays that a run starts with among the globals.
    const recorded = run.variables.join("").replace("Globals", "").replace("?", "uninitialised");
    const scopes = await page.locator(".scope").allTextContents();
    const shown = scopes.map((text) => text.replace("Globals", "").replace("holds", "[]"));
    for (const text of shown) assert.ok(recorded.includes(text), `${text} in ${recorded}`);
    assert.equal(shown.join("").length, recorded.length);
    await button(page, "Last step").click();
    assert.equal(await page.locator(".ending").textContent(), run.ending);
  });
}

browserTest("links to an exercise and to an attempt keep the task and the locks", async (visit) => {
  const handout = await visit.open(exercise.handout);
  await showsExercise(handout, exercise.text, "open");
  await showsTask(handout);

  const attempt = await visit.open(exercise.attempt);
  await showsExercise(attempt, exercise.attemptText, "solved");
  await showsTask(attempt);
  await button(attempt, "Start over").click();
  await showsExercise(attempt, exercise.text, "open");
});

browserTest("the link of a frame opens as an embed", async (visit) => {
  const { frame } = await user.framed(visit, exercise.frame);
  await frame.locator('html[data-layout="embed"]').waitFor();
  await showsExercise(frame, exercise.text, "open");
  await showsTask(frame);
});

browserTest("drafts open with their options, their exercise and their lesson", async (visit) => {
  await keep(visit, visit.site.origin, stored.drafts);
  const documents = Object.values(stored.drafts).map((json) => JSON.parse(json).document);
  const textOf = (name) => documents.find((document) => document?.name === name).text;
  const page = await visit.open();
  const open = async (name) => {
    await user.choose(page, "File", "Drafts…");
    await page.locator(".drafts .row", { hasText: name }).click();
    await showsText(page, textOf(name));
  };

  await showsText(page, textOf("next.c"));
  await page.locator('html[data-theme="dark"][data-size="large"]').waitFor();
  assert.ok(await page.getByLabel("Check overflow").isChecked());

  await open("m.abs");
  await verdict(page, "proved");
  assert.ok(await page.getByLabel("Prove by the paper’s rules alone").isChecked());

  await open("half.c");
  await showsExercise(page, exercise.attemptText, "solved");
  await showsTask(page);

  await open("contracts.c");
  await page.locator(".lesson h2", { hasText: "Contracts" }).waitFor();
});

/** The hash in the key of an embed's edits. It covers the course page's port, which differs in each test. */
function hashAt(host) {
  const bytes = Buffer.from([`${host}/course.html#half`, exercise.text, "2-5"].join("\0"));
  const step = (hash, byte) => BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return bytes.reduce(step, 0xcbf29ce484222325n).toString(16).padStart(16, "0");
}

for (const { where, host, block, storage } of stored.embeds) {
  const isInFrame = where === "the frame";
  browserTest(
    `an embed finds its edits in ${where}, with a query or none`,
    isInFrame ? FRAMES_HAVE_STORAGE : {},
    async (visit) => {
      const [json, hostNow] = [JSON.stringify(storage), new URL(visit.host.origin).host];
      assert.ok(json.includes(hashAt(host)));
      const moved = JSON.parse(json.replaceAll(hashAt(host), hashAt(hostNow)).replaceAll(host, hostNow));
      await keep(visit, isInFrame ? visit.site.origin : visit.host.origin, moved);

      const page = await visit.openHost(`${block}<script src="${visit.site.url}embed.js"></script>`);
      await showsExercise(page.locator("iframe").contentFrame(), exercise.attemptText, "solved");
      const withQuery = await visit.open(`${page.url()}?week=2`);
      await showsExercise(withQuery.locator("iframe").contentFrame(), exercise.attemptText, "solved");
    },
  );
}
