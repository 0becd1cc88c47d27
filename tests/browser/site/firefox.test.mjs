// The parts that differ between browsers, once more in Firefox: wasm, workers, frames and storage.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { PATIENCE_MS, launchFirefox } from "../harness/browsers.mjs";
import { REFUTABLE, provable, z3Downloads } from "../harness/playground.mjs";
import { hostPage, link, message, startServers, until } from "../harness/visit.mjs";

let browser;
before(async () => (browser = await launchFirefox()));
after(() => browser?.close());

async function start(t) {
  const { site, host } = await startServers();
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  t.after(async () => {
    await page.close();
    site.close();
    host.close();
  });
  return { site, host, page };
}

test("Firefox verifies as one types, and again with no network", async (t) => {
  const { site, page } = await start(t);
  const shows = (verdict) => page.waitForSelector(`.verdict[data-verdict="${verdict}"]`);
  await page.goto(`${site.url}#lesson=case-study`);
  await shows("proved");
  await page.click(".cm-line");
  await page.keyboard.press("Home");
  await page.keyboard.type("oops ");
  await shows("error");

  await until(() => page.evaluate(() => navigator.serviceWorker.controller?.state === "activated"));
  site.disconnect();
  await page.goto(`${site.url}?again${link(REFUTABLE)}`);
  await shows("refuted");
});

test("Firefox runs the embeds of a foreign page with one download of Z3", async (t) => {
  const { site, host, page } = await start(t);
  const blocks = [provable(), REFUTABLE].map((code) => `<pre><code class="anyorder">${code}</code></pre>`);
  await page.goto(
    host.put("course.html", hostPage(`${blocks.join("")}<script src="${site.url}embed.js"></script>`)),
  );
  const results = [await message(page, "anyorder:result", 1), await message(page, "anyorder:result", 2)];
  assert.deepEqual(results.map(({ report }) => report.verdict).sort(), ["proved", "refuted"]);
  assert.equal(z3Downloads(site), 1);
});
