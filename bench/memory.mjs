// The tab's memory over many edits. Needs Linux.

import { readFileSync } from "node:fs";
import { print } from "./figures.mjs";

/** @typedef {import("playwright-core").Browser} Browser */
/** @typedef {{ name: string, edit(count: number): Promise<unknown> }} Edits */

const EDITS = Number(process.env["ANYORDER_EDITS"] ?? 1000);
const SAMPLES = 4;
/** What counts as level. Two samples of a tab that has done the same work differ by about half of it. */
const LEVEL_MEGABYTES = 10;

/**
 * What the system sees, with the garbage that the browser has not yet collected.
 * @param {Browser} browser
 * @param {Edits} edits
 */
export async function printMemory(browser, edits) {
  for await (const count of sampled(edits)) {
    const { all, own } = await residentMegabytes(browser);
    print(`the tab's memory after ${count} ${edits.name}`, all, "MB", 512);
    print("  of which it has allocated itself", own, "MB");
  }
}

/**
 * What the tab cannot give back. A leak shows here.
 * @param {Browser} browser
 * @param {Edits} edits
 */
export async function printLiveMemory(browser, edits) {
  let first;
  let own = NaN;
  for await (const count of sampled(edits)) {
    await collectGarbage(browser);
    ({ own } = await residentMegabytes(browser));
    first ??= own;
    print(`the tab's live memory after ${count} ${edits.name}`, own, "MB");
  }
  print("  its growth since the first of these", own - (first ?? NaN), "MB", LEVEL_MEGABYTES);
}

/**
 * Makes the edits, and pauses at each count that is to be measured.
 * @param {Edits} edits
 */
async function* sampled({ edit }) {
  for (let count = 1; count <= EDITS; count++) {
    await edit(count);
    if (count % Math.ceil(EDITS / SAMPLES) === 0) yield count;
  }
}

/**
 * A deterministic dump first collects in every heap. `HeapProfiler.collectGarbage` leaves out the workers'.
 * @param {Browser} browser
 */
async function collectGarbage(browser) {
  const session = await browser.newBrowserCDPSession();
  const includedCategories = ["disabled-by-default-memory-infra"];
  await session.send("Tracing.start", { traceConfig: { includedCategories, excludedCategories: ["*"] } });
  await session.send("Tracing.requestMemoryDump", { deterministic: true });
  const ended = new Promise((resolve) => session.once("Tracing.tracingComplete", resolve));
  await session.send("Tracing.end");
  await ended;
  await session.detach();
}

/**
 * Resident memory of the largest renderer, which holds the playground and its workers. What is not its
 * `own` is mostly the browser's program, which the system pages in and out as it likes.
 * @param {Browser} browser
 */
async function residentMegabytes(browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  await session.detach();
  const renderers = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => megabytesOf(id));
  return renderers.reduce((largest, it) => (it.own > largest.own ? it : largest));
}

/** @param {number} pid */
function megabytesOf(pid) {
  const status = readFileSync(`/proc/${pid}/status`, "utf8");
  /** @param {string} name */
  const field = (name) => (Number(new RegExp(`${name}:\\s*(\\d+)`).exec(status)?.[1]) * 1024) / 1e6;
  return { all: field("VmRSS"), own: field("RssAnon") };
}
