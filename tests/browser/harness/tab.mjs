// A tab of Firefox or WebKit, which Playwright cannot drive as the system ships them.

import { until } from "./visit.mjs";

/**
 * What `firefox.mjs` and `webkit.mjs` give. All but `goto` and `reload` concern the current frame.
 * @typedef {object} Driver
 * @property {(url: string) => Promise<unknown>} goto
 * @property {() => Promise<unknown>} reload
 * @property {() => Promise<unknown>} enterFrame Makes the page's first frame the current one.
 * @property {(script: Function, ...args: unknown[]) => Promise<any>} evaluate
 * @property {(find: Function, ...args: unknown[]) => Promise<unknown>} click On the element that `find` gives.
 * @property {(text: string) => Promise<unknown>} type
 * @property {(letter: string) => Promise<unknown>} pressWithControl
 * @property {() => Promise<unknown>} close
 */

const find = (selector, text) =>
  [...document.querySelectorAll(selector)].find((element) => element.textContent.includes(text));

const visibleTexts = (selector) =>
  [...document.querySelectorAll(selector)]
    .filter((element) => element.getClientRects().length > 0)
    .map((element) => element.textContent);

export class Tab {
  /** @param {Driver} driver */
  constructor(driver) {
    this.driver = driver;
  }

  /** Waits until an element that `selector` names shows `text`, a string or a pattern. */
  async shows(selector, text = "") {
    const has = (shown) => (text instanceof RegExp ? text.test(shown) : shown.includes(text));
    await until(async () => (await this.driver.evaluate(visibleTexts, selector)).some(has)).catch(
      async (cause) => {
        const [page] = await this.driver.evaluate(visibleTexts, "body");
        throw new Error(`no ${selector} shows "${text}" in: ${page}`, { cause });
      },
    );
  }

  verdict(name) {
    return this.shows(`.verdict[data-verdict="${name}"]`);
  }

  async click(selector, text = "") {
    await this.shows(selector, text);
    await this.driver.click(find, selector, text);
  }

  /** Types at the end of the editor's line that has `text`, which must be shorter than half the pane. */
  async typeAfter(text, typed) {
    await this.click(".source .cm-line", text);
    await this.driver.type(typed);
  }

  async text() {
    return (await this.driver.evaluate(visibleTexts, ".source .cm-line")).join("\n");
  }

  /** Waits for the first embed of a course page, and goes into it. */
  async enterEmbed() {
    await this.shows("iframe:not([inert])");
    await this.driver.enterFrame();
  }
}
