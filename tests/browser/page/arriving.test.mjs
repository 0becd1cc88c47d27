// A first visit on a slow line: what works before the rest has come, and that nothing is lost when it does.

import assert from "node:assert/strict";
import { browserTest, link } from "../harness/index.mjs";
import * as user from "./user.mjs";

const { FIRST, RACE, example } = user;

const standIn = (page) => page.locator("#stand-in .cm-content");
const standsIn = (page, text) =>
  user.eventually(async () => (await standIn(page).locator(".cm-line").allTextContents()).join("\n"), text);

async function typeAtTheStart(page, text) {
  await standIn(page).click();
  await page.keyboard.press("ControlOrMeta+Home");
  await page.keyboard.type(text);
}

browserTest("keys, the cursor and undo outlast the app's arrival", async (visit) => {
  const release = visit.site.hold(/\/app-/);
  const page = await visit.open(link(RACE));
  await standsIn(page, RACE);
  await typeAtTheStart(page, "// mine\n");
  await page.keyboard.press("ArrowLeft");

  release();
  let typed = "";
  while (!(await user.editor(page).isVisible())) {
    typed += typed.length % 10;
    await page.keyboard.type(typed.at(-1), { delay: 10 });
  }
  await page.keyboard.type("!");
  await user.showsText(page, `// mine${typed}!\n${RACE}`);
  await user.verdict(page, "refuted");
  assert.equal(await page.locator(".claim.refuted .where").first().textContent(), "line 10");

  // Each pause may have begun a step of its own.
  for (let key = 0; key < typed.length + 10; key++) await page.keyboard.press("ControlOrMeta+z");
  await user.showsText(page, RACE);
});

browserTest("what was typed early is a draft once the app is there", async (visit) => {
  const release = visit.site.hold(/\/app-/);
  const page = await visit.open();
  await standsIn(page, FIRST);
  await typeAtTheStart(page, "// mine\n");
  release();
  await page.waitForURL(/code=/);
  await user.showsText(await visit.open(), `// mine\n${FIRST}`);
});

browserTest("and also if the app never comes", async (visit) => {
  const release = visit.site.hold(/\/app-/);
  const page = await visit.open();
  await typeAtTheStart(page, "// mine\n");
  await page.goto("about:blank");
  release();
  await user.showsText(await visit.open(), `// mine\n${FIRST}`);
});

browserTest("and if the app opens another text", async (visit) => {
  const release = visit.site.hold(/\/app-/);
  const page = await visit.open(link(RACE, { stdin: "damaged" }));
  await typeAtTheStart(page, "// mine\n");
  release();
  await user.showsText(page, `// mine\n${RACE}`);
  await user.verdict(page, "refuted");
});

for (const [address, file] of [
  ["#example=case-study", "case-study.c"],
  ["#lesson=loops", "loops.c"],
]) {
  browserTest(`${address} can be typed in early, and stays what it is`, async (visit) => {
    const release = visit.site.hold(/\/app-/);
    const page = await visit.open(address);
    await standsIn(page, example(file));
    await typeAtTheStart(page, "// mine\n");
    release();
    await user.showsText(page, `// mine\n${example(file)}`);
    assert.equal(await page.locator(".file-name").textContent(), file);
  });
}

browserTest("a program is explored before the whole engine comes, and its model before Z3", async (visit) => {
  const releaseEngine = visit.site.hold(/\/engine-/);
  visit.site.hold(/\/z3-/);
  const page = await visit.open(link(RACE, { view: "explore" }));
  await page.locator(".endings", { hasText: /Returns 1.*Returns 2/s }).waitFor();
  await user.write(page, "int main(void) { return missing; }");
  await user.verdict(page, "error");
  await user.write(page, RACE);

  await user.tab(page, "Model").click();
  releaseEngine();
  await page.locator(".view .cm-content", { hasText: "module" }).waitFor();
});
