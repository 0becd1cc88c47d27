// Measures the built site in headless Chromium: node bench/browser.mjs

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { launchChromium } from "../tests/browser/harness/browsers.mjs";
import { Framed, provable, shows } from "../tests/browser/harness/playground.mjs";
import { DIST, Visit, link } from "../tests/browser/harness/visit.mjs";
import { cFiles } from "./cases.mjs";
import { median, print } from "./figures.mjs";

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

async function bytesUntilUsable(visit) {
  visit.site.intercept(/engine-|solver-worker|service-worker/, () => {});
  const page = await visit.open("#lesson=every-order&view=explore");
  await page.getByText("321").first().waitFor();
  const fileOf = (url) => path.join(DIST, url.slice(visit.site.prefix.length) || "index.html");
  const sizes = visit.site.served.map((file) => gzipSync(readFileSync(fileOf(file.path))).length);
  print("first visit, until editor, model and explorer work, gzipped", sum(sizes) / 1e3, "kB", 1000);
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

/** Resident memory of the largest renderer, which holds the playground and its workers. */
async function residentMegabytes(browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  await session.detach();
  const ids = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
  const kilobytes = execFileSync("ps", ["-o", "rss=", "-p", ids.join(",")], { encoding: "utf8" });
  return (Math.max(...kilobytes.trim().split(/\s+/).map(Number)) * 1024) / 1e6;
}

async function memory(visit, browser) {
  const playground = await Framed.open(visit);
  await playground.report();
  for (let edit = 1; edit <= 1000; edit++) {
    await timeToVerdict(playground, CASE_STUDY + provable(edit));
    if (edit % 250 === 0)
      print(`the tab's memory after ${edit} edits`, await residentMegabytes(browser), "MB", 512);
  }
}

const MEASURES = { editToVerdict, inferring, bytesUntilUsable, bytesInAll, longestTask, memory };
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
