// The service worker: use with no network, and updates.

import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after } from "node:test";
import { DIST, browserTest, link, until } from "../harness/index.mjs";
import { REFUTABLE, provable, shows, z3Downloads } from "../harness/playground.mjs";

const NEW = "000000000000";

/** A copy of the site in which all that is hashed has a new name, but for Z3. */
function nextBuild() {
  const folder = mkdtempSync(path.join(tmpdir(), "anyorder-"));
  const renamed = (text) => text.replace(/(?<=assets\/(?!z3)[a-z-]+-)[0-9a-f]{12}/g, NEW);
  cpSync(DIST, folder, { recursive: true });
  const assets = readdirSync(path.join(folder, "assets")).map((name) => `assets/${name}`);
  for (const name of ["index.html", "service-worker.js", ...assets]) {
    const file = path.join(folder, name);
    if (/\.(js|html)$/.test(name)) writeFileSync(file, renamed(readFileSync(file, "utf8")));
    renameSync(file, path.join(folder, renamed(name)));
  }
  return folder;
}

const NEXT_BUILD = nextBuild();
after(() => rmSync(NEXT_BUILD, { recursive: true }));

async function firstVisit(visit) {
  const page = await visit.open(link(provable()));
  await shows(page, "proved");
  await until(() => page.evaluate(() => navigator.serviceWorker.controller?.state === "activated"));
  return page;
}

/** Which builds the hashed files among `addresses` are of. */
function builds(addresses) {
  const hashed = addresses.filter((address) => /assets\/(?!z3)/.test(address));
  return [...new Set(hashed.map((address) => (address.includes(NEW) ? "new" : "old")))].sort();
}

async function loadedBuilds(page) {
  const fetched = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  return builds([...fetched, ...page.workers().map((worker) => worker.url())]);
}

function storedFiles(page) {
  return page.evaluate(async () => {
    const cache = await caches.open((await caches.keys())[0]);
    return (await cache.keys()).map(({ url }) => url);
  });
}

/** Looks for an update, and tells how its installation ended. */
function update(page) {
  return page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    const worker = await new Promise((resolve) => {
      registration.onupdatefound = () => resolve(registration.installing);
      registration.update();
    });
    while (!["activated", "redundant"].includes(worker.state)) {
      await new Promise((resolve) => (worker.onstatechange = resolve));
    }
    return worker.state;
  });
}

browserTest("after one visit, links, examples and the course page work with no network", async (visit) => {
  await (await firstVisit(visit)).close();
  visit.site.disconnect();
  await shows(await visit.open(link(REFUTABLE)), "refuted");
  await shows(await visit.open("index.html?x#lesson=case-study"), "unknown");
  await shows((await visit.open("course.html")).locator("iframe").first().contentFrame(), "refuted");
});

browserTest("a host that never answers, or answers with an error, is as good as none", async (visit) => {
  await firstVisit(visit);
  visit.site.intercept(/./, () => {});
  await shows(await visit.open(link(REFUTABLE)), "refuted");
  visit.site.intercept(/./, (response) => response.writeHead(502).end());
  await shows(await visit.open(link(REFUTABLE)), "refuted");
});

browserTest(
  "after an update an open tab keeps its build, and a new one gets the new build",
  async (visit) => {
    const oldTab = await firstVisit(visit);
    visit.site.folder = NEXT_BUILD;
    assert.equal(await update(oldTab), "activated");
    visit.site.disconnect();

    const newTab = await visit.open(link(REFUTABLE));
    await shows(newTab, "refuted");
    await oldTab.evaluate(() => (location.hash = "#example=case-study"));
    await oldTab.getByText("up_to_fib").first().waitFor();
    await shows(oldTab, "proved");
    assert.deepEqual([await loadedBuilds(oldTab), await loadedBuilds(newTab)], [["old"], ["new"]]);
    assert.equal(z3Downloads(visit.site), 1);

    await oldTab.close();
    await newTab.reload();
    await until(async () => builds(await storedFiles(newTab)).join() === "new");
  },
);

browserTest("an update that is only half uploaded leaves the old build whole", async (visit) => {
  const page = await firstVisit(visit);
  visit.site.folder = NEXT_BUILD;
  visit.site.intercept(/\/engine-/, (response) => response.writeHead(404).end());
  assert.equal(await update(page), "redundant");
  visit.site.disconnect();
  await page.reload();
  await shows(page, "proved");
  assert.deepEqual(await loadedBuilds(page), ["old"]);
});
