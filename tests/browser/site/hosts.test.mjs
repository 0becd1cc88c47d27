// Embeds in a book that mdBook builds and in a deck of reveal.js, set up as docs/lecturers.md says.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";
import { browserTest, escape, until } from "../harness/index.mjs";
import { REFUTABLE, provable, shows, textOf } from "../harness/playground.mjs";

const scratch = mkdtempSync(path.join(tmpdir(), "anyorder-"));
after(() => rmSync(scratch, { recursive: true }));

const TWICE = `#include <limits.h>
//@ ensures \\result == 2 * n && n <= INT_MAX;
int twice(int n) {
  int sum = n;
  // Yours:
  return sum;
}
`;
const ADDING = `#include <stdio.h>
int main(void) {
  int a, b;
  if (scanf("%d %d", &a, &b) == 2) printf("sum %d", a + b);
}
`;

const script = (visit) => `<script src="${visit.site.url}embed.js" defer></script>`;
const fence = (info, code) => `\`\`\`${info}\n${code}\`\`\`\n`;

async function solveTwice(page, embed) {
  await shows(embed, "refuted");
  assert.equal(await textOf(embed), TWICE);
  assert.equal(await embed.locator(".cm-locked").count(), 6);
  // Playwright's clicks miss their aim in a frame that a slide has scaled.
  await embed.locator(".source .cm-content").focus();
  for (const key of [...Array(4).fill("ArrowDown"), "End"]) await page.keyboard.press(key);
  // Space, the arrows, `s`, `n` and `?` are also keys of the page around it.
  await page.keyboard.type("?\nsum += n;");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("ArrowRight");
  await isSolved(embed);
}

const isSolved = (embed) => embed.locator('[data-exercise="solved"]', { hasText: /Solved/ }).waitFor();

async function openBook(visit, chapters) {
  const book = mkdtempSync(path.join(scratch, "book-"));
  const names = Object.keys(chapters);
  const files = {
    "book.toml": '[book]\ntitle = "Course"\n',
    "theme/head.hbs": script(visit),
    "src/SUMMARY.md": names.map((name) => `- [${name}](${name}.md)\n`).join(""),
    ...Object.fromEntries(names.map((name) => [`src/${name}.md`, `# ${name}\n\n${chapters[name]}`])),
  };
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(book, name)), { recursive: true });
    writeFileSync(path.join(book, name), content);
  }
  execFileSync("mdbook", ["build", book], { stdio: "pipe" });
  visit.host.folder = path.join(book, "book");
  return visit.open(`${visit.host.url}${names[0]}.html`);
}

browserTest("a book's exercise is solved and kept, and follows the book's theme", async (visit) => {
  const page = await openBook(visit, {
    exercise: fence("c,anyorder,goal=proved,lock=1-4,lock=6-7", TWICE) + fence("c", "int plain;\n"),
    other: fence("c,anyorder", TWICE),
  });
  const embed = page.frameLocator("main iframe");
  await solveTwice(page, embed);
  assert.equal(await page.locator("main pre:visible").innerText(), "int plain;\n");

  await page.getByRole("button", { name: "Change theme" }).click();
  await page.getByRole("menuitem", { name: "Navy" }).click();
  await embed.locator('html[data-theme="dark"]').waitFor();

  await page.getByRole("link", { name: "Next chapter" }).click();
  await page.getByRole("heading", { name: "other" }).waitFor();
  await shows(embed, "refuted");
  await page.getByRole("link", { name: "Previous chapter" }).click();
  await isSolved(embed);
});

browserTest("a book's blocks take their options, and may be ABS", async (visit) => {
  const page = await openBook(visit, {
    input: fence("c,anyorder,view=explore,stdin=3,stdin=4", ADDING),
    overflow: fence("c,anyorder,overflow=1", provable()),
    model: fence("abs,anyorder", "module M;\n{ skip; }\n"),
  });
  const embed = page.frameLocator("main iframe");
  await embed.locator(".terminal", { hasText: "sum 7" }).waitFor();
  await page.goto(`${visit.host.url}overflow.html`);
  await shows(embed, "refuted");
  await page.goto(`${visit.host.url}model.html`);
  await embed.getByLabel("ABS source").waitFor();
  await shows(embed, "proved");
});

function openDeck(visit, slides) {
  visit.host.folder = fileURLToPath(new URL("../../../node_modules/reveal.js/dist", import.meta.url));
  const sheets = ["reset", "reveal", "theme/black", "plugin/highlight/monokai"];
  const scripts = ["reveal", "plugin/markdown", "plugin/highlight"];
  return visit.openHost(`
    ${sheets.map((name) => `<link rel="stylesheet" href="${name}.css">`).join("")}
    <div class="reveal"><div class="slides">${slides}</div></div>
    ${scripts.map((name) => `<script src="${name}.js"></script>`).join("")}
    <script>Reveal.initialize({ hash: true, plugins: [RevealMarkdown, RevealHighlight] })</script>
    ${script(visit)}`);
}

/** Presses the deck's arrow, and gives the embed of the slide that has the `title`. */
async function turn(page, direction, title) {
  await page.getByRole("button", { name: `${direction} slide` }).click();
  return embedOn(page, title);
}

async function embedOn(page, title) {
  const frame = page.locator("section.present", { hasText: title }).locator("iframe:not([inert])");
  await frame.waitFor();
  return frame.contentFrame();
}

function fitsTheScreen(page) {
  const { width, height } = page.viewportSize();
  const isTurning = () => document.querySelector("section.present").getAnimations().length > 0;
  return until(async () => {
    if (await page.evaluate(isTurning)) return false;
    const box = await page.locator("section.present iframe").boundingBox();
    return box.x >= 0 && box.y >= 0 && box.x + box.width <= width && box.y + box.height <= height;
  });
}

browserTest("a deck's exercise is solved, and kept across slides and a reload", async (visit) => {
  const options = 'data-goal="proved" data-lock="1-4,6-7" data-trim data-line-numbers';
  const page = await openDeck(
    visit,
    `<section><h2>Welcome</h2></section>
    <section><h2>Exercise</h2><pre><code class="language-c anyorder" ${options}>${escape(TWICE)}</code></pre></section>`,
  );
  const embed = await turn(page, "next", "Exercise");
  await embed.locator('html[data-theme="dark"]').waitFor();
  await solveTwice(page, embed);
  await embed.getByRole("button", { name: "Details" }).press("Enter");
  await embed.getByRole("tab", { name: "Results" }).waitFor();
  await fitsTheScreen(page);

  await page.getByRole("button", { name: "previous slide" }).click();
  await page.locator("section.present", { hasText: "Welcome" }).waitFor();
  await isSolved(await turn(page, "next", "Exercise"));
  await page.waitForURL(/#\/1$/);
  await page.reload();
  await isSolved(await embedOn(page, "Exercise"));
});

browserTest("a deck in Markdown has embeds that fit their slides", async (visit) => {
  const long = "// A line.\n".repeat(40) + provable();
  const slides = [`## Short\n${fence("anyorder", TWICE)}`, `## Long\n${fence("anyorder", long)}`];
  const source = visit.host.put("slides.md", slides.join("\n---\n"));
  const page = await openDeck(
    visit,
    `<section data-markdown="${source}"></section>
    <section data-markdown><textarea data-template>## Inline\n${fence("anyorder", REFUTABLE)}</textarea></section>`,
  );
  const short = await embedOn(page, "Short");
  await shows(short, "refuted");
  assert.equal(await textOf(short), TWICE);
  await fitsTheScreen(page);

  await shows(await turn(page, "next", "Long"), "proved");
  await fitsTheScreen(page);
  const inline = await turn(page, "next", "Inline");
  await shows(inline, "refuted");
  assert.equal(await textOf(inline), REFUTABLE);
});
