// What most visitors do, for the browsers other than Chromium.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { provable, z3Downloads } from "../harness/playground.mjs";
import { Tab } from "../harness/tab.mjs";
import { hostPage, link, message, startServers, until } from "../harness/visit.mjs";

const example = (file) => readFileSync(new URL(`../../../public/examples/${file}`, import.meta.url), "utf8");

const HALF = "// Yours:\n//@ ensures \\result >= 0;\nint half(int n) {\n  return n / 2;\n}\n";

async function repairsAndUndoes({ tab, driver, site }) {
  await driver.goto(site.url);
  await tab.shows('.verdict[data-verdict][data-order="dependent"]');
  await tab.click("[role=tab]", "Order");
  await tab.shows(".two-runs");
  await tab.click(".repairs button:enabled");
  await tab.shows('.verdict[data-order="independent"]');
  await driver.pressWithControl("z");
  await tab.shows('.verdict[data-order="dependent"]');
  assert.equal(await tab.text(), example("two-pops.c"));
}

async function typesBeforeTheApp({ tab, driver, site }) {
  const release = site.hold(/\/app-/);
  await driver.goto(site.url + link(HALF));
  await tab.click("#stand-in .cm-line", "Yours");
  await driver.type(" early");
  release();
  await tab.shows(".source .cm-line", "Yours: early");
  await driver.type(" and late");
  await tab.shows(".source .cm-line", "Yours: early and late");
  await tab.verdict("refuted");
}

async function goesThroughALesson({ tab, driver, site }) {
  await driver.goto(`${site.url}#lesson=why-order-matters`);
  await tab.verdict("refuted");
  await tab.click(".lesson button", "Show a solution");
  await tab.verdict("proved");
  await tab.click(".lesson button", "Next lesson");
  await tab.shows(".lesson", "Lesson 3 of");
}

async function stepsAndShares({ tab, driver, site }) {
  await driver.goto(site.url + link(example("why-order-matters.c")));
  // The verdict moves the tabs when it comes.
  await tab.verdict("refuted");
  await tab.click("[role=tab]", "Explore");
  await tab.shows(".endings", /Returns 1.*Returns 2/s);
  await tab.click("[role=tab]", "Steps");
  for (const step of [1, 2]) {
    await tab.shows(".now", `Step ${step}`);
    await tab.click("#next-step");
  }
  await tab.shows(".now", "Step 3");

  const fragment = await until(() => driver.evaluate(() => /#.*step=3.*/.exec(location.hash)?.[0]));
  await driver.goto(`${site.url}?shared${fragment}`);
  await tab.shows(".now", "Step 3");
  assert.equal(await tab.text(), example("why-order-matters.c"));
}

/** Each gets a `Tab` of a fresh browser, its driver, and the servers. */
const PATHS = {
  "takes keys before the app has come": typesBeforeTheApp,
  async "verifies as one types, keeps a draft, and works with no network"({ tab, driver, site }) {
    await driver.goto(site.url + link(HALF));
    await tab.verdict("refuted");
    await tab.typeAfter("Yours", "\n//@ requires n >= 0;");
    await tab.verdict("proved");
    await driver.pressWithControl("/");
    await tab.verdict("refuted");
    await driver.pressWithControl("/");
    await tab.verdict("proved");

    const draft = await tab.text();
    await driver.reload();
    await tab.verdict("proved");
    assert.equal(await tab.text(), draft);

    await until(() => driver.evaluate(() => navigator.serviceWorker.controller?.state === "activated"));
    site.disconnect();
    await driver.goto(`${site.url}?bare`);
    await tab.verdict("proved");
    assert.equal(await tab.text(), draft);
  },

  // In one visit, as WebKit is slow to load Z3.
  async "repairs a line, goes through a lesson, explores and steps, and shares the step"(visit) {
    await repairsAndUndoes(visit);
    await goesThroughALesson(visit);
    await stepsAndShares(visit);
  },

  async "solves an exercise in a foreign page, whose embeds download Z3 once"({ tab, driver, site, host }) {
    const body = `<pre class="anyorder" data-goal="proved" data-lock="1-3,5-6">//@ ensures \\result == 2 * n;
int twice(int n) {
  int sum = n;
  // Yours:
  return sum;
}</pre><pre class="anyorder">${provable()}</pre>
      <script src="${site.url}embed.js"></script>`;
    await driver.goto(host.put("course.html", hostPage(body)));
    const results = [
      await message(driver, "anyorder:result", 1),
      await message(driver, "anyorder:result", 2),
    ];
    assert.deepEqual(results.map(({ report }) => report.verdict).sort(), ["proved", "refuted"]);
    assert.equal(z3Downloads(site), 1);

    await tab.enterEmbed();
    await tab.shows('[data-exercise="open"]');
    await tab.typeAfter("return sum", " // refused");
    await tab.typeAfter("Yours", "\nsum += n;");
    await tab.shows('[data-exercise="solved"]', /Solved/);

    await driver.reload();
    assert.match((await message(driver, "anyorder:solved")).code, /sum \+= n;\n *return sum;\n/);
  },
};

/** Runs `path` in a browser of its own, which `start` gives. */
export async function visitWith(start, path) {
  const servers = await startServers();
  let driver;
  try {
    driver = await start();
    await path({ tab: new Tab(driver), driver, ...servers });
  } finally {
    Object.values(servers).forEach((server) => server.close());
    await driver?.close();
  }
}

/** `options` are those of a test. */
export function testMainPaths(browser, start, options = {}) {
  for (const [name, path] of Object.entries(PATHS))
    test(`${browser} ${name}`, options, () => visitWith(start, path));
}
