// What a browser test imports. The tests of one file share a Chromium, and nothing else.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { PATIENCE_MS, launchChromium } from "./browsers.mjs";
import { Visit } from "./visit.mjs";

export { DIST, FRAMES_HAVE_STORAGE, escape, link, message, until } from "./visit.mjs";

let launched;

after(async () => (await launched)?.close());

/**
 * Runs `body` with a fresh `Visit`, and fails if that ends with any `errors`.
 * `options`, which may be left out, are those of a Playwright context.
 */
export function browserTest(name, options, body) {
  if (!body) return browserTest(name, {}, options);
  test(name, { timeout: 5 * PATIENCE_MS }, async (t) => {
    const visit = await Visit.start(await (launched ??= launchChromium()), options);
    t.after(() => visit.close());
    await body(visit);
    assert.deepEqual(visit.errors, []);
  });
}
