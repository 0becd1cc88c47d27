import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { browserTest, link, until } from "../harness/index.mjs";
import { Framed } from "../harness/playground.mjs";
import { wrapZ3 } from "../harness/worker.mjs";
import * as user from "./user.mjs";

const { button, example, showsText, verdict } = user;

const BARE = example("no-invariant.c");
const ghosts = (scope) => scope.locator(".cm-ghost:not(.stale)");

browserTest("an inferred invariant is shown, is in the model, and one press writes it in", async (visit) => {
  const page = await visit.open(link(BARE));
  await verdict(page, "proved");
  assert.match(await ghosts(page).textContent(), /loop invariant .*total/s);
  assert.match(await page.locator(".inferred").textContent(), /loop invariant .*total/s);
  await showsText(page, BARE);

  await button(page.locator(".claim", { hasText: "postcondition" }), "Proof").click();
  const rule = page.locator(".rules .row").last();
  const [quoted] = (await rule.locator("code").textContent()).split("…");
  await rule.click();
  await page.locator("[data-model=inferred]").waitFor();
  const cursorLine = () => getSelection().anchorNode?.parentElement.closest(".cm-line")?.textContent;
  await until(async () => (await page.evaluate(cursorLine))?.includes(quoted));
  await user.tab(page, "Results").click();

  const top = async () => (await user.line(page, "return total").boundingBox()).y;
  const before = await top();
  await user.putCursorAfter(page, "return total");
  await page.keyboard.type(" ?");
  await verdict(page, "error");
  assert.equal(await top(), before);
  assert.ok(await button(page, /^Write (it|them) in$/).isDisabled());
  await page.keyboard.press("Backspace");
  await page.keyboard.press("Backspace");

  await button(page, /^Write (it|them) in$/).click();
  await user.line(page, "loop invariant").first().waitFor();
  assert.equal(await page.locator(".cm-ghost").count(), 0);
  await page.getByLabel("Infer annotations").uncheck();
  await verdict(page, "proved");
  await user.editor(page).press("ControlOrMeta+z");
  await showsText(page, BARE);
  await verdict(page, "unknown");

  assert.match(await user.copyLink(page), /&infer=0/);
  await page.reload();
  await verdict(page, "unknown");
  await button(page, /^Add th(is|ese) clause/).click();
  await verdict(page, "proved");
});

/** No cheaper guess proves these. One that reaches the Horn solver is enough. */
const BEYOND_GUESSING = ["backlog_shrinks_by_batches", "escaped_text_fits", "league_table"];

function logHornAnswers({ commands, solve }) {
  const output = solve();
  if (/check-sat-using.*horn/.test(commands)) console.log(`horn: ${output.trim().split("\n")[0]}`);
  return output;
}

browserTest(
  "Z3's Horn solver finds an invariant in the browser",
  { serviceWorkers: "block" },
  async (visit) => {
    wrapZ3(visit.site, logHornAnswers);
    const playground = await Framed.open(visit);
    const logged = [];
    playground.page.on("console", (line) => logged.push(line.text()));
    await playground.report();
    for (const name of BEYOND_GUESSING) {
      const code = readFileSync(new URL(`../../../bench/loops/${name}.c`, import.meta.url), "utf8");
      assert.equal((await playground.verify(code)).verdict, "proved", name);
    }
    await until(() => logged.includes("horn: sat"));
  },
);

browserTest("a lesson infers nothing, even on a text that was just proved by inference", async (visit) => {
  const page = await visit.open(link(example("loops.c")));
  await verdict(page, "proved");
  await page.goto(`${visit.site.url}#lesson=loops&infer=1`);
  await button(page, "Ask for a hint").waitFor();
  await verdict(page, "unknown");
  assert.equal(await page.getByLabel("Infer annotations").count(), 0);
  assert.equal(await page.locator(".cm-ghost, .advice").count(), 0);

  await page.goto(`${visit.site.url}#lesson=unsequenced`);
  await verdict(page, "refuted");
  await button(page, "Ask for a hint").click();
  await page.locator("#hint", { hasText: "the old value" }).waitFor();
});

browserTest("the sample exercise infers nothing, and gives its hint only when asked", async (visit) => {
  const host = await visit.open("course.html");
  await host.locator("#score").scrollIntoViewIfNeeded();
  const frame = host.frameLocator("iframe").last();
  await frame.locator("[data-exercise=open]").waitFor();
  await verdict(frame, "unknown");
  const hint = frame.locator("#hint");
  assert.equal(await hint.textContent(), "");

  await button(frame, "Ask for a hint").click();
  await button(frame, "Show the clauses").waitFor();
  assert.doesNotMatch(await hint.textContent(), /3 \* i/);
  await button(frame, "Show the clauses").click();
  const clauses = await hint.locator(".clauses").textContent();
  await verdict(frame, "unknown");
  assert.equal(await frame.locator(".cm-ghost, .advice, #hint button:not(.row)").count(), 0);

  await user.putCursorAfter(host, "loop invariant", frame);
  await host.keyboard.insertText(`\n${clauses}`);
  await frame.locator("[data-exercise=solved]").waitFor();
});
