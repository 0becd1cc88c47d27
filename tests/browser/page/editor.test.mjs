// The editor's keys, and the files that pass through it.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { browserTest, link, until } from "../harness/index.mjs";
import * as user from "./user.mjs";

const { eventually, showsText, verdict } = user;

/** Selects `count` whole lines from line `first`, or with none puts the cursor there. */
async function selectLines(page, first, count = 0) {
  await user.editor(page).focus();
  await page.keyboard.press("ControlOrMeta+Home");
  for (let line = 1; line < first + count; line++)
    await page.keyboard.press(line < first ? "ArrowDown" : "Shift+ArrowDown");
}

async function openFile(page, name, content) {
  await page.locator("input[type=file]").setInputFiles({ name, mimeType: "", buffer: Buffer.from(content) });
  await eventually(() => page.locator(".file-name").textContent(), name);
}

async function download(page) {
  const started = page.waitForEvent("download");
  await user.choose(page, "File", "Download the source");
  const file = await started;
  return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
}

const language = (page) => page.getByLabel("Language");

const SAME = "int same(int n) { return n; }\n";

browserTest("Ctrl+/ disables an annotation, and a second press brings it back", async (visit) => {
  const [wrong, right] = ["ensures \\result > n;", "ensures \\result == n;"];
  const page = await visit.open(link(SAME));
  await showsText(page, SAME);
  for (const [text, first, count, commented] of [
    [`//@ ${wrong}\n`, 1, 0, `// //@ ${wrong}\n`],
    [`/*@ ${wrong} */\n`, 1, 0, `// /*@ ${wrong} */\n`],
    [`/*@ ${wrong}\n    ${right} */\n`, 1, 0, `/*@ // ${wrong}\n    ${right} */\n`],
    [`/*@ ${right}\n    ${wrong} */\n`, 2, 0, `/*@ ${right}\n    // ${wrong} */\n`],
    [`/*@\n  @ ${wrong}\n  @*/\n`, 2, 0, `/*@\n  // @ ${wrong}\n  @*/\n`],
    [`/*@\n  @ ${wrong}\n  @*/\n`, 1, 2, `/*@ //\n// ${"  "}@ ${wrong}\n  @*/\n`],
    [`/*@ ${wrong}\n    ${right} */\n`, 1, 2, `// /*@ ${wrong}\n// ${"    "}${right} */\n`],
    [`// Note.\n\n//@ ${wrong}\n`, 1, 3, `// // Note.\n\n// //@ ${wrong}\n`],
  ]) {
    await user.write(page, text + SAME);
    await verdict(page, "refuted");
    await selectLines(page, first, count);
    await page.keyboard.press("ControlOrMeta+/");
    await showsText(page, commented + SAME);
    await verdict(page, "proved");
    await page.keyboard.press("ControlOrMeta+/");
    await showsText(page, text + SAME);
    await verdict(page, "refuted");
  }
});

browserTest("Enter completes a word that is begun, and breaks the line after a whole one", async (visit) => {
  const page = await visit.open(link(SAME));
  await showsText(page, SAME);
  const enterAfter = async (typed, listed) => {
    await user.write(page, "/*@ ");
    await page.keyboard.type(typed);
    await page.getByRole("option", { selected: true }).getByText(listed, { exact: true }).first().waitFor();
    // The list ignores keys in its first moments, so the clock is moved past those.
    await page.evaluate(() => {
      const { now } = Date;
      Date.now = () => now() + 1000;
    });
    await page.keyboard.press("Enter");
  };
  await enterAfter("\\res", "\\result");
  await showsText(page, "/*@ \\result");
  for (const word of ["\\result", "\\valid", "ensures", "loop invariant", "axiom"]) {
    await enterAfter(word, word);
    await eventually(async () => (await user.textOf(page)).replace(/ +$/, ""), `/*@ ${word}\n`);
  }
});

browserTest("a switch of language keeps the history, even in the middle of a word", async (visit) => {
  const page = await visit.open(link(SAME));
  await showsText(page, SAME);
  await user.editor(page).focus();
  await page.keyboard.insertText("//@ en");
  // In one task with the key, so that the completion is still to come.
  await language(page).evaluate((choice) =>
    document.addEventListener(
      "keyup",
      () => {
        choice.selectedIndex = 1;
        choice.dispatchEvent(new Event("change", { bubbles: true }));
      },
      { once: true },
    ),
  );
  await page.keyboard.type("s");
  await page.getByLabel("ABS source").waitFor();
  await page.locator(".verdict", { hasText: "Nothing to prove" }).waitFor();
  assert.equal(await page.locator(".tok-annotation").count(), 0);

  await language(page).selectOption("C");
  await page.locator(".tok-annotation").first().waitFor();
  await user.editor(page).focus();
  await page.keyboard.press("ControlOrMeta+z");
  await page.keyboard.press("ControlOrMeta+z");
  await showsText(page, SAME);
});

browserTest("a new text takes the keyboard", async (visit) => {
  const page = await visit.open(link(SAME, { view: "model" }));
  const hasFocus = (label) => page.getByLabel(label).and(page.locator(":focus")).waitFor();
  await user.button(page, "Edit this model").click();
  await hasFocus("ABS source");
  for (const name of ["C", "C", "ABS"]) {
    await user.choose(page, "File", `New ${name} file`);
    await hasFocus(`${name} source`);
    await page.keyboard.type("x");
    await showsText(page, "x");
  }
});

browserTest("a file that is opened, dropped or new keeps the checks", async (visit) => {
  const page = await visit.open(link(SAME, { overflow: 1, "check-input": 1, "check-malloc": 1, infer: 0 }));
  const keepsChecks = async () => {
    for (const name of ["Check overflow", "Check input", "Check malloc"])
      assert.ok(await page.getByLabel(name).isChecked(), name);
    assert.ok(!(await page.getByLabel("Infer annotations").isChecked()));
  };
  await showsText(page, SAME);
  await openFile(page, "next.c", "int next(int n) { return n + 1; }");
  await verdict(page, "refuted");
  await keepsChecks();

  const dataTransfer = await page.evaluateHandle(() => {
    const carried = new DataTransfer();
    carried.items.add(new File(["int dropped;"], "dropped.c"));
    return carried;
  });
  await user.editor(page).dispatchEvent("drop", { dataTransfer });
  await showsText(page, "int dropped;");
  await keepsChecks();

  await user.choose(page, "File", "New C file");
  await showsText(page, "");
  await keepsChecks();
});

browserTest("a file keeps its line ends and its mark through edits and a reload", async (visit) => {
  const page = await visit.open(link(SAME));
  await showsText(page, SAME);
  for (const [name, end, mark, encoding] of [
    ["windows.c", "\r\n", "", "utf8"],
    ["unix.c", "\n", "", "utf8"],
    ["marked.c", "\r\n", "\ufeff", "utf8"],
    ["wide.c", "\r\n", "\ufeff", "utf16le"],
  ]) {
    const file = (...lines) => Buffer.from(mark + lines.map((line) => line + end).join(""), encoding);
    await openFile(page, name, file("// größe", "int a;"));
    await user.putCursorAfter(page, "int a;");
    await page.keyboard.type("\nint b;");
    await page.reload();
    await user.putCursorAfter(page, "int b;");
    await page.keyboard.insertText("\nint c;");
    assert.deepEqual(await download(page), { name, bytes: file("// größe", "int a;", "int b;", "int c;") });
  }
});

browserTest("a file keeps its name until the language is switched", async (visit) => {
  const page = await visit.open(link(SAME));
  await showsText(page, SAME);
  for (const name of ["MAIN.C", "sheet.2.txt", "util.h"]) {
    await openFile(page, name, `// ${name}`);
    assert.equal((await download(page)).name, name);
  }
  await language(page).selectOption("ABS");
  assert.equal((await download(page)).name, "util.abs");
  await language(page).selectOption("C");
  assert.equal((await download(page)).name, "util.h");
});

browserTest("a click in another function leaves its lit ABS in view", async (visit) => {
  const statements = (name) => Array.from({ length: 7 }, (_, n) => `  ${name} = ${name} + ${n};\n`).join("");
  const code = ["a", "b", "c"].map((name) => `int ${name};\nvoid f${name}(void) {\n${statements(name)}}\n`);
  const page = await visit.open(link(code.join(""), { view: "model", infer: 0 }));
  await verdict(page, "proved");
  const litIsInView = () =>
    page.locator(".model .cm-scroller").evaluate(async (scroller) => {
      // The editor scrolls in the frame after it has folded.
      for (const frame of [requestAnimationFrame, requestAnimationFrame]) await new Promise(frame);
      const lit = scroller.querySelector(".lit-focus")?.getBoundingClientRect();
      const { top, bottom } = scroller.getBoundingClientRect();
      return lit !== undefined && top <= lit.top && lit.bottom <= bottom;
    });
  for (const [name, n] of ["a6", "c6", "b0", "a5", "b6", "c0"]) {
    const number = user.line(page, `${name} + ${n};`).locator(".tok-number");
    await number.hover();
    await until(litIsInView);
    await number.click({ position: { x: 1, y: 5 } });
    await until(litIsInView);
  }
  await page.getByLabel("Fold to the function").uncheck();
  await until(litIsInView);
});

browserTest("what is suggested for a misspelt loop clause is accepted", async (visit) => {
  let code = `//@ requires n >= 0;
void down(int n) {
  /*@ loop_invariant n >= 0;
      loop_assigns n;
      loop_variant n; */
  while (n > 0) n--;
}`;
  const page = await visit.open(link(code));
  await verdict(page, "error");
  const said = await page.locator(".answers").textContent();
  for (const [, word, meant] of said.matchAll(/(loop_\w+) is not a keyword of ACSL; did you mean (.*?)\?/g))
    code = code.replace(word, meant);
  await user.write(page, code);
  await verdict(page, "proved");
});
