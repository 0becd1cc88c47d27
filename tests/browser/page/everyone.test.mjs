import assert from "node:assert/strict";
import { AxeBuilder } from "@axe-core/playwright";
import { browserTest, link } from "../harness/index.mjs";
import * as user from "./user.mjs";

const { RACE, button, example, verdict } = user;

const PHONE = { viewport: { width: 360, height: 720 }, hasTouch: true, isMobile: true };

/** Each view: the fragment that leads to it, what shows that it is there, and the buttons to press first. */
const VIEWS = {
  welcome: ["#example=two-pops", ".welcome .repairs"],
  proof: [link(example("case-study.c"), { proof: "2,1" }), ".rules"],
  unknown: [link(example("loops.c"), { infer: 0 }), ".advice"],
  inferred: ["#example=no-invariant", ".cm-ghost"],
  error: [link("int f(void) { return y; }"), ".cm-lintRange-error"],
  explore: [link(example("printing.c"), { view: "explore" }), ".comparison"],
  prompt: ["#example=average", "#next-line"],
  fault: ["#example=use-after-free", ".endings .related"],
  steps: [link(RACE, { view: "steps", step: 3 }), ".alternative"],
  order: [link(RACE, { view: "order", at: "12,10" }), ".drawing"],
  model: [link(RACE, { view: "model", at: "12,10" }), ".citation"],
  "ABS path": [link(example("stale-check.abs"), { lang: "abs" }), ".path"],
  deadlock: [link(example("handshake.abs"), { lang: "abs" }), ".deadlock .drawing"],
  // The view before it stays until the lesson is fetched, so that one must have no hint to ask for.
  lesson: ["#lesson=loops", "#hint .clauses", "Ask for a hint", "Show the clauses"],
  exercise: [link(RACE, { goal: "proved", lock: "1-6", task: "Mend it." }), "[data-exercise=open]"],
  "damaged link": ["#v=1&code=cut", ".notice"],
  gallery: [link(RACE), ".gallery", "Examples"],
  menu: [link(RACE), ".menu:popover-open", "File"],
  drafts: [link(RACE), "dialog", "File", "Drafts…"],
  "embed dialog": [link(RACE), "dialog", "Share", "Embed in a page…"],
  "exercise dialog": [link(RACE), ".panel .copyable", "Share", "Set an exercise…"],
  help: [link(RACE), "dialog", "Help"],
  embed: [link(RACE, { embed: 1, view: "results" }), ".counterexample"],
};

/** Opens each view in turn in one tab, which keeps its solver warm, and gathers what `inspect` finds. */
async function faultsInEveryView(visit, inspect) {
  const page = await visit.open();
  await user.showsText(page, user.FIRST);
  const faults = [];
  for (const [name, [fragment, sign, ...buttons]] of Object.entries(VIEWS)) {
    await page.evaluate((fragment) => (location.hash = fragment), `${fragment}&n=${name.replace(" ", "-")}`);
    for (const name of buttons) await button(page, name).click();
    await page.locator(sign).first().waitFor();
    await page.locator("[data-verdict]").waitFor();
    await page.locator("[aria-busy=true]").first().waitFor({ state: "detached" });
    faults.push(...(await inspect(page)).map((fault) => `${name}: ${fault}`));
    await page.keyboard.press("Escape");
  }
  return faults;
}

async function violations(page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id} at ${node.target}`));
}

for (const colorScheme of ["light", "dark"]) {
  browserTest(`axe finds no violation in any view, ${colorScheme}`, { colorScheme }, async (visit) => {
    assert.deepEqual(await faultsInEveryView(visit, violations), []);
  });
}

browserTest("no view is wider than a phone", PHONE, async (visit) => {
  const tooWide = () =>
    [...document.querySelectorAll("html, .view, .dialog-body, .top")]
      .filter((element) => element.scrollWidth > Math.min(element.clientWidth, 360))
      .map((element) => `${element.className || element.tagName} is ${element.scrollWidth} px wide`);
  assert.deepEqual(await faultsInEveryView(visit, (page) => page.evaluate(tooWide)), []);
});

browserTest("a counterexample can be followed by touch", PHONE, async (visit) => {
  const page = await visit.open(link(RACE));
  await button(page, "Step through this run").tap();
  await button(page, "Next step").tap();
  await page.getByText("Step 2 of").waitFor();
  await button(page, "Last step").tap();
  await page.locator(".ending.refuted").waitFor();
  assert.deepEqual(await violations(page), []);
});

browserTest("Tab passes through both editors and every control, and changes no text", async (visit) => {
  const page = await visit.open(link(RACE, { view: "model" }));
  await verdict(page, "refuted");
  await page.getByLabel("ABS model").waitFor();
  const names = [];
  while (names.at(-1) !== "Rule of the translation" && names.length < 30) {
    await page.keyboard.press("Tab");
    names.push(
      await page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent),
    );
  }
  const stops = [
    "Tour",
    "Copy link",
    "C source",
    "Width of the editor",
    "Model",
    "ABS model",
    "Rule of the translation",
  ];
  assert.deepEqual(
    names.filter((name) => stops.includes(name)),
    stops,
  );
  await user.showsText(page, RACE);
});

browserTest("tabs, menus and dialogs work by keyboard, and give the focus back", async (visit) => {
  const page = await visit.open(link(RACE));
  await user.showsText(page, RACE);
  await user.tab(page, "Results").press("ArrowRight");
  await page.locator("#tab-explore[aria-selected=true]:focus").waitFor();

  await button(page, "Share").press("Enter");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await page.getByRole("dialog", { name: "Link" }).waitFor();
  await page.keyboard.press("Escape");
  await page.getByRole("dialog").waitFor({ state: "detached" });
  await user.eventually(() => page.evaluate(() => document.activeElement.textContent), "Share");
});
