// The locked lines of an exercise follow an answer wherever it puts them.

import assert from "node:assert/strict";
import { browserTest, link } from "../harness/index.mjs";
import * as user from "./user.mjs";

const { eventually, showsText } = user;

/** A text whose locked lines start with `|`, as the text and their numbers. */
function marked(text) {
  const locked = text.split("\n").flatMap((line, index) => (line.startsWith("|") ? [index + 1] : []));
  return { code: text.replace(/^\|/gm, ""), locked };
}

const SET = `int first(int n) {
  return 0;
}
|// Keep this.
|//@ ensures \\result == n;
int second(int n) {
  n++;
|  return n;
|}
`;

const WITH_HELPER = `int first(int n) {
  return n;
}
//@ ensures \\result == n;
int helper(int n) {
  return n;
}
|// Keep this.
|//@ ensures \\result == n;
int second(int n) {
|  return n;
|}
int after(int n) {
  return n;
}
`;

const exercise = (text, more) =>
  link(marked(text).code, { goal: "proved", lock: marked(text).locked, ...more });

async function showsMarked(scope, text) {
  const lines = user.editor(scope).locator(".cm-line");
  const mark = (lines) => lines.map((line) => (line.matches(".cm-locked") ? "|" : "") + line.textContent);
  await eventually(async () => (await lines.evaluateAll(mark)).join("\n"), text);
}

async function paste(page, text) {
  await user.editor(page).evaluate((editor, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

async function pasteOverAll(page, text) {
  await user.editor(page).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await paste(page, marked(text).code);
}

const ANSWERS = {
  "is indented with tabs": SET.replaceAll("  ", "\t"),
  "has a locked line in an earlier function": SET.replace("return 0;", "return n;"),
  "has them in helpers all around": WITH_HELPER,
  "has one in an inner block": SET.replace("  n++;", "  if (n < 0) {\n  return n;\n}"),
  "is laid out anew": SET.replace("|  return n;\n", "|  return // the same\n|\n|    n ;\n").replace(
    "== ",
    "==",
  ),
  "renames the function": SET.replace("second", "other").replace("return 0;", "return 1;"),
};

for (const [name, answer] of Object.entries(ANSWERS)) {
  browserTest(`an answer that ${name} keeps its locks, through undo, redo and a reload`, async (visit) => {
    const page = await visit.open(exercise(SET));
    await showsMarked(page, SET);
    await pasteOverAll(page, answer);
    await showsMarked(page, answer);
    await page.keyboard.press("ControlOrMeta+z");
    await showsMarked(page, SET);
    await page.keyboard.press("ControlOrMeta+Shift+Z");
    await showsMarked(page, answer);
    await page.reload();
    await showsMarked(page, answer);
  });
}

browserTest("a paste that lacks a locked line is refused, though another function has it", async (visit) => {
  const page = await visit.open(exercise(SET));
  await showsMarked(page, SET);
  const elsewhere = `${SET}int third(int n) {\n  return n;\n}\n`;
  for (const line of ["  return 7;", "  // return n;", "  /* return n; */"]) {
    await pasteOverAll(page, elsewhere.replace("|  return n;", line));
    await showsMarked(page, SET);
  }
  await page.getByText("This line is locked").waitFor();
});

browserTest("some lines may be pasted over, and typing still leaves a locked line alone", async (visit) => {
  const page = await visit.open(exercise(SET));
  await user.putCursorAfter(page, "int second");
  for (const key of ["Shift+ArrowDown", "Shift+ArrowDown", "Shift+End"]) await page.keyboard.press(key);
  await paste(page, "\n\tn--;\n\tn++;\n\treturn n;");
  const answer = SET.replace("  n++;\n|  ", "\tn--;\n\tn++;\n|\t");
  await showsMarked(page, answer);
  await page.keyboard.type(" ");
  await page.getByText("This line is locked").waitFor();
  await showsMarked(page, answer);
});

browserTest("locked lines that have come to touch can be parted again", async (visit) => {
  const page = await visit.open(exercise("|int a;\nint b;\n|int c;\n"));
  await user.putCursorAfter(page, "int b;");
  await page.keyboard.press("ControlOrMeta+Shift+K");
  await page.reload();
  await showsMarked(page, "|int a;\n|int c;\n");
  await user.putCursorAfter(page, "int a;");
  await page.keyboard.type("\n\nint d;");
  await showsMarked(page, "|int a;\n\nint d;\n|int c;\n");
});

browserTest("a locked comment is kept where an answer has it", async (visit) => {
  const page = await visit.open(exercise("int a;\n|// Yours:\nint b;\n"));
  await showsText(page, "int a;\n// Yours:\nint b;\n");
  const answer = "// Yours:\nint a;\nint c;\n|\t// Yours:\nint b;\n";
  await pasteOverAll(page, answer);
  await showsMarked(page, answer);
});

browserTest("the locks are found in a text that the host loads", async (visit) => {
  const { host, frame } = await user.framed(visit, exercise(SET, { embed: 1 }));
  await showsMarked(frame, SET);
  const load = (text) => user.post(host, { type: "anyorder:load", code: marked(text).code });
  await load(WITH_HELPER);
  await showsMarked(frame, WITH_HELPER);
  assert.match(await frame.locator(".exercise").textContent(), /8-9, 11-12/);

  const lacking = SET.replace("|  return n;\n|}", "  return 7;\n}");
  await load(lacking);
  await showsMarked(frame, lacking);
  await user.write(host, marked(SET).code, frame);
  await showsMarked(frame, SET);
});
