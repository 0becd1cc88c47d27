// Playwright drives only its own build of Firefox. Puppeteer drives any.

import { launch } from "puppeteer-core";
import { PATIENCE_MS, find } from "./browsers.mjs";

/** @returns {Promise<import("./tab.mjs").Driver>} */
export async function startFirefox() {
  const browser = await launch({
    browser: "firefox",
    executablePath: find("ANYORDER_FIREFOX", ["firefox-esr", "firefox"]),
    defaultViewport: { width: 1280, height: 800 },
    timeout: PATIENCE_MS,
  });
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  let frame;
  const navigated = () => (frame = page.mainFrame());
  return {
    goto: (url) => page.goto(url).then(navigated),
    reload: () => page.reload().then(navigated),
    enterFrame: async () => (frame = await (await page.$("iframe")).contentFrame()),
    evaluate: (script, ...args) => frame.evaluate(script, ...args),
    click: async (find, ...args) => (await frame.evaluateHandle(find, ...args)).click(),
    type: (text) => page.keyboard.type(text),
    async pressWithControl(letter) {
      const modifier = process.platform === "darwin" ? "Meta" : "Control";
      await page.keyboard.down(modifier);
      await page.keyboard.press(letter);
      await page.keyboard.up(modifier);
    },
    close: () => browser.close(),
  };
}
