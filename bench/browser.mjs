// Measures the built site in headless Chromium: node bench/browser.mjs

import { readFileSync } from "node:fs";
import path from "node:path";
import { launchChromium } from "../tests/browser/harness/browsers.mjs";
import { Framed, provable, shows } from "../tests/browser/harness/playground.mjs";
import { Visit, link } from "../tests/browser/harness/visit.mjs";
import { cFiles } from "./cases.mjs";
import { median, print } from "./figures.mjs";
import { printLiveMemory, printMemory } from "./memory.mjs";
import { SlowLine, gzipped } from "./slow-line.mjs";

const example = (file) => readFileSync(new URL(`../public/examples/${file}`, import.meta.url), "utf8");
const { tour, gallery } = JSON.parse(example("index.json"));
const CASE_STUDY = example("case-study.c");

const sum = (values) => values.reduce((total, value) => total + value, 0);

/** From handing the frame a text to getting its report. There is no typing delay on this way. */
function timeToVerdict({ page }, code, lang = "c") {
  return page.evaluate(
    (load) =>
      new Promise((resolve) => {
        const start = performance.now();
        window.onmessage = ({ data }) =>
          data.type === "anyorder:result" && resolve(performance.now() - start);
        window.frames[0].postMessage(load, "*");
      }),
    { type: "anyorder:load", code, lang },
  );
}

async function timeFiles(playground, entries, change = (code) => code) {
  const times = [];
  for (const { file } of entries) {
    times.push(await timeToVerdict(playground, change(example(file)), path.extname(file).slice(1)));
  }
  return times;
}

async function editToVerdict(visit) {
  const playground = await Framed.open(visit);
  await playground.report();
  // The tour warms the browser's compiler. The gallery is then new to the engine's cache.
  await timeFiles(playground, tour);
  const examples = gallery.flatMap((topic) => topic.examples);
  const fresh = await timeFiles(playground, examples);
  print(`a new text to its verdict, median of ${examples.length} in the gallery`, median(fresh), "ms", 100);
  print(`  the slowest (${examples[fresh.indexOf(Math.max(...fresh))].file})`, Math.max(...fresh), "ms");
  const commented = await timeFiles(playground, examples, (code) => `// An edit.\n${code}`);
  print("  after an edit that changes no query, median", median(commented), "ms");

  const study = [];
  for (let n = 0; n < 9; n++) {
    // New names in every function make every query new.
    study.push(await timeToVerdict(playground, CASE_STUDY.replace(/\b(n|flag|fib)\b/g, `$1_${n}`)));
  }
  print("the case study with every query new, median of 9", median(study), "ms", 250);
}

async function inferring(visit) {
  const playground = await Framed.open(visit);
  await playground.report();
  await timeFiles(playground, tour);
  const files = cFiles("tests/cases/inference");
  const times = [];
  for (const file of files) times.push(await timeToVerdict(playground, readFileSync(file, "utf8")));
  print(`a file of tests/cases/inference, median of ${files.length}`, median(times), "ms", 1000);
  const slowest = Math.max(...times);
  print(`  the slowest (${path.basename(files[times.indexOf(slowest)])})`, slowest, "ms");
}

const TYPING_KB = 450;
const EXPLORING_KB = 1300;
/** A lesson takes more files than the first example or a link. */
const FIRST_VISIT = "#lesson=every-order&view=explore";
const TYPED = "// Mine.";

async function typeALine(page) {
  await page.locator(".cm-line", { hasText: "int main" }).first().click();
  await page.keyboard.press("ControlOrMeta+Home");
  await page.keyboard.type(`${TYPED}\n`);
  await page.locator(".cm-line", { hasText: TYPED }).waitFor();
}

/** It is of the text with the typed line, which shows that the app has kept that. */
async function explorationShows(page) {
  await page.locator(".source .cm-line", { hasText: TYPED }).waitFor();
  await page.locator('.dated[aria-busy="false"] .endings', { hasText: "321" }).waitFor();
}

/** Every file that is asked for and not held back counts. */
async function bytesUntilUsable({ site, open }) {
  const kilobytes = () => sum(site.served.map((file) => gzipped(site, file.path).body.length)) / 1e3;
  site.hold(/\/(engine|z3)-/);
  const release = site.hold(/\/(app|preview)-/);
  const page = await open(FIRST_VISIT);
  await typeALine(page);
  print("first visit, gzipped: needed to type", kilobytes(), "kB", TYPING_KB);
  release();
  await explorationShows(page);
  print("  needed to explore", kilobytes(), "kB", EXPLORING_KB);
}

/** Nothing is held back, so what arrives while the machine works counts too. */
async function bytesOnASlowLine({ site, open }) {
  const line = new SlowLine(site, 1.6e6 / 8);
  const page = await open(FIRST_VISIT);
  await typeALine(page);
  print("first visit at 1.6 Mbit/s: arrived when a line is typed", line.bytesSent / 1e3, "kB", TYPING_KB);
  await explorationShows(page);
  print("  arrived when its exploration shows", line.bytesSent / 1e3, "kB", EXPLORING_KB);
}

async function bytesInAll(visit) {
  const page = await visit.open(link(provable()));
  await shows(page, "proved");
  await page.evaluate(() => navigator.serviceWorker.ready);
  const bytes = sum(visit.site.served.map((file) => file.bytes));
  print("first visit in all, from a host that compresses nothing", bytes / 1e3, "kB", 8000);
}

async function longestTask(visit, browser) {
  const page = await visit.open(link(CASE_STUDY));
  await shows(page, "proved");
  await page.locator(".source .cm-content").click();
  await page.keyboard.press("ControlOrMeta+End");
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  // The pauses let verifications finish and be drawn between the words.
  for (const word of "//@ ensures \\result == n + n;\nint twice(int n) { return 2 * n; }".split(/(?= )/)) {
    await page.keyboard.type(word, { delay: 60 });
    await page.waitForTimeout(400);
  }
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const threads = traceEvents.filter(
    ({ name, args }) => name === "thread_name" && args.name === "CrRendererMain",
  );
  const tasks = traceEvents.filter(
    ({ name, dur, pid, tid }) =>
      name === "RunTask" && dur && threads.some((it) => it.pid === pid && it.tid === tid),
  );
  const longest = tasks.reduce((most, task) => Math.max(most, task.dur), 0);
  print(`the longest of ${tasks.length} tasks on the page's thread while typing`, longest / 1e3, "ms", 50);
}

async function textsFromAHost(visit) {
  const playground = await Framed.open(visit);
  await playground.report();
  const edit = (count) => timeToVerdict(playground, CASE_STUDY + provable(count));
  return { name: "texts from its host", edit };
}

/** Unlike a host's texts, these go through the editor's history, the drafts and the address bar. */
async function typedEdits(visit) {
  const page = await visit.open(link(provable()));
  // Home goes to the start of a line only if that is not wrapped.
  await page.setViewportSize({ width: 2400, height: 800 });
  await shows(page, "proved");
  await page.locator(".source .cm-content").click();
  await page.keyboard.press("ControlOrMeta+End");
  const edit = async (count) => {
    await page.keyboard.press("Shift+Home");
    await page.keyboard.insertText(provable(count).replace("sum", `sum${count}`).replaceAll("\n", " "));
    await page.keyboard.press("ControlOrMeta+Enter");
    await page.locator(`.dated[aria-busy="false"] [data-unit="sum${count}"]`).waitFor();
  };
  return { name: "typed edits", edit };
}

const MEASURES = {
  editToVerdict,
  inferring,
  bytesUntilUsable,
  bytesOnASlowLine,
  bytesInAll,
  longestTask,
  memory: async (visit, browser) => printMemory(browser, await textsFromAHost(visit)),
  memoryWhileTyping: async (visit, browser) => printMemory(browser, await typedEdits(visit)),
  liveMemory: async (visit, browser) => printLiveMemory(browser, await textsFromAHost(visit)),
  liveMemoryWhileTyping: async (visit, browser) => printLiveMemory(browser, await typedEdits(visit)),
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(MEASURES);

for (const name of chosen) {
  const browser = await launchChromium();
  const visit = await Visit.start(browser);
  try {
    await MEASURES[name](visit, browser);
  } finally {
    await visit.close();
    await browser.close();
  }
}
