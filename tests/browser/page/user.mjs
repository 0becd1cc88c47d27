// What a user does and sees. `scope` is a page or a frame.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { escape, until } from "../harness/index.mjs";

export const example = (file) =>
  readFileSync(new URL(`../../../public/examples/${file}`, import.meta.url), "utf8");

/** What a first visit opens on. Its line 12 depends on the order. */
export const FIRST = example("two-pops.c");
/** `main` returns 1 or 2, and claims to return 2. The claim is on line 9. */
export const RACE = example("why-order-matters.c");
export const SOLVED = example("why-order-matters-solved.c");

export const editor = (scope) => scope.locator(".source .cm-content");
export const line = (scope, text) => editor(scope).locator(".cm-line", { hasText: text });
export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const tab = (scope, name) => scope.getByRole("tab", { name });

export const verdict = (scope, name) => scope.locator(`.verdict[data-verdict="${name}"]`).waitFor();

/** Waits until what `read` gives equals `expected`, and says what it was if it never does. */
export async function eventually(read, expected) {
  const matches = async () => JSON.stringify(await read()) === JSON.stringify(expected);
  await until(matches).catch(async () => assert.deepEqual(await read(), expected));
}

/** Only for a text short enough to be drawn in full. */
export const textOf = async (scope) => (await editor(scope).locator(".cm-line").allTextContents()).join("\n");
export const showsText = (scope, text) => eventually(() => textOf(scope), text);

/** The text that is lit in a pane, such as `.source`, with a kind of light, such as `focus`. */
export const lit = async (scope, pane, kind) =>
  (await scope.locator(`${pane} .lit-${kind}`).allTextContents()).join("");

/** Replaces the whole text, as pasting does. */
export async function write(page, text, scope = page) {
  await editor(scope).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

export async function putCursorAfter(page, text, scope = page) {
  await line(scope, text).click();
  await page.keyboard.press("End");
}

export async function choose(page, menu, item) {
  await button(page, menu).click();
  await button(page, item).click();
}

export async function copyLink(page) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await button(page, "Copy link").click();
  await page.getByText("Link copied").waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

/** Opens a course page that frames the site at `fragment`. */
export async function framed(visit, fragment, attributes = "") {
  const source = visit.site.url + fragment.replaceAll("&", "&amp;");
  const host = await visit.openHost(
    `<iframe title="Playground" width="900" height="700" src="${source}" ${attributes}></iframe>`,
  );
  return { host, frame: host.frameLocator("iframe") };
}

export const post = (host, message) =>
  host.evaluate(
    (message) => document.querySelector("iframe").contentWindow.postMessage(message, "*"),
    message,
  );

export const exercise = (scope, progress) => scope.locator(`[data-exercise="${progress}"]`).waitFor();
export const lockedLines = (scope) => scope.locator(".source .cm-locked").allTextContents();

/** An exercise with lines 2 to 5 locked. Its solution is `n >= 0` for `n < 100`. */
export const HALF =
  "//@ requires n < 100;\n//@ ensures \\result >= 0;\nint half(int n) {\n  return n / 2;\n}\n";

/** A code block for the embed script, and that script. */
export const block = (site, code, attributes = "") =>
  `<pre><code class="anyorder" ${attributes}>${escape(code)}</code></pre>
   <script src="${site.url}embed.js"></script>`;
