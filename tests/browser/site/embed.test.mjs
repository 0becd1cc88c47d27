// The embed script, on pages of another origin.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { FRAMES_HAVE_STORAGE, browserTest, escape, message, until } from "../harness/index.mjs";
import {
  REFUTABLE,
  iframe,
  provable,
  shows,
  solvers,
  textOf,
  write,
  z3Downloads,
} from "../harness/playground.mjs";

const block = (code, attributes = 'class="anyorder"') =>
  `<pre><code ${attributes}>${escape(code)}</code></pre>`;
const script = (site) => `<script src="${site.url}embed.js"></script>`;
const embed = (page, index = 0) => page.locator("iframe").nth(index).contentFrame();

async function parametersOf(page, index = 0) {
  const address = await page.locator("iframe").nth(index).getAttribute("src");
  return Object.fromEntries(new URLSearchParams(new URL(address).hash.slice(1)));
}

function blockStorage() {
  const refuse = () => {
    throw new DOMException("storage is blocked", "SecurityError");
  };
  for (const name of ["localStorage", "sessionStorage", "indexedDB", "caches"]) {
    Object.defineProperty(window, name, { get: refuse });
  }
  for (const name of ["serviceWorker", "locks"]) Object.defineProperty(navigator, name, { get: refuse });
}

browserTest("a marked block becomes a playground with its exact text; others stay", async (visit) => {
  const code = `// é <b>&amp;</b> 🙂\n${provable()}`;
  const indented = `\n${code.replace(/^(?=.)/gm, "      ")}    `;
  const page = await visit.openHost(
    script(visit.site) + block(indented) + block("int plain;", "") + script(visit.site),
  );
  await shows(embed(page), "proved");
  assert.equal(await textOf(embed(page)), code);
  assert.equal(await page.locator("iframe").count(), 1);
  assert.deepEqual(await page.locator("pre:visible").allTextContents(), ["int plain;"]);
});

browserTest("with scripts off, a block stays code", { javaScriptEnabled: false }, async (visit) => {
  const page = await visit.openHost(block(provable()) + script(visit.site));
  assert.equal(await page.locator("pre:visible").textContent(), provable());
  assert.deepEqual(visit.site.served, []);
});

browserTest("a block stays code if the playground cannot load", async (visit) => {
  visit.site.intercept(/\/app-/, (response) => response.writeHead(404).end());
  const page = await visit.openHost(block(provable()) + script(visit.site));
  await embed(page).getByText("could not start").waitFor({ state: "attached" });
  assert.equal(await page.locator("pre").isVisible(), true);
});

browserTest(
  "an embed loads when it comes into view, and takes no focus and scrolls nothing",
  async (visit) => {
    const gap = '<div style="height: 4000px"></div>';
    const page = await visit.openHost(
      `<input autofocus>${block(provable())}${gap}${block(REFUTABLE)}${gap}${script(visit.site)}`,
    );
    await shows(embed(page), "proved");
    assert.equal(await page.locator("iframe").count(), 1);

    await page.evaluate(() => scrollTo(0, 4000));
    await shows(embed(page, 1), "refuted");
    assert.deepEqual(await page.evaluate(() => [scrollY, document.activeElement.tagName]), [4000, "INPUT"]);
  },
);

browserTest("an embed grows and shrinks with its text, unless its height is given", async (visit) => {
  const fixed = block(provable(), 'class="anyorder" data-height="222"');
  const page = await visit.openHost(block(provable()) + fixed + script(visit.site));
  const height = (index) =>
    page
      .locator("iframe")
      .nth(index)
      .evaluate((frame) => frame.offsetHeight);
  const fits = () =>
    embed(page)
      .locator("html")
      .evaluate((root) => root.scrollHeight <= innerHeight);
  await shows(embed(page), "proved");
  await shows(embed(page, 1), "proved");
  await until(fits);
  const first = await height(0);

  await write(embed(page), "//\n".repeat(10) + provable());
  await until(async () => (await height(0)) > first + 100 && fits());
  await write(embed(page), provable());
  await until(async () => (await height(0)) < first + 100);
  assert.equal(await height(1), 222);
});

for (const [where, options] of Object.entries({ "the frame": FRAMES_HAVE_STORAGE, "the host": {} })) {
  browserTest(`two embeds of one text each keep their own edits, in ${where}`, options, async (visit) => {
    const page = await visit.openHost(block(provable()).repeat(2) + script(visit.site));
    const keysInHost = () => page.evaluate(() => localStorage.length);
    await shows(embed(page, 1), "proved");
    await write(embed(page), REFUTABLE);
    await shows(embed(page), "refuted");
    await page.reload();
    await shows(embed(page), "refuted");
    await shows(embed(page, 1), "proved");
    assert.equal(await keysInHost(), where === "the host" ? 1 : 0);

    await embed(page).getByRole("button", { name: "Reset" }).click();
    await shows(embed(page), "proved");
    await page.reload();
    await shows(embed(page), "proved");
    assert.equal(await keysInHost(), 0);
  });
}

browserTest("twenty embeds download Z3 once and share one solver", async (visit) => {
  const blocks = Array.from({ length: 20 }, (_, n) => block(provable(n)));
  const page = await visit.openHost(blocks.join("") + script(visit.site));
  for (const index of blocks.keys()) {
    await page
      .locator("pre")
      .nth(index)
      .evaluate((pre) => (pre.offsetParent ? pre : pre.nextSibling).scrollIntoView());
    await shows(embed(page, index), "proved");
  }
  assert.deepEqual([z3Downloads(visit.site), solvers(page).length], [1, 1]);
});

browserTest("sandboxed frames with no storage and no script of ours share a solver too", async (visit) => {
  await visit.context.addInitScript(blockStorage);
  const frames = [1, 2, 3].map((n) =>
    iframe(visit.site, provable(n), 'sandbox="allow-scripts allow-same-origin"'),
  );
  const page = await visit.openHost(frames.join(""));
  for (const count of [1, 2, 3]) {
    assert.equal((await message(page, "anyorder:result", count)).report.verdict, "proved");
  }
  assert.deepEqual([z3Downloads(visit.site), solvers(page).length], [1, 1]);
});

browserTest("when the frame that owns the solver is removed, a waiting one carries on", async (visit) => {
  const release = visit.site.intercept(/\/z3-/, (response) => response.write("slow"));
  await visit.context.addInitScript(() => delete Navigator.prototype.serviceWorker);
  const page = await visit.openHost(iframe(visit.site, REFUTABLE));
  await embed(page).locator("progress").waitFor();
  await page.evaluate(
    (html) => document.body.insertAdjacentHTML("beforeend", html),
    iframe(visit.site, provable()),
  );
  await embed(page, 1).locator("progress").waitFor();

  release();
  await page.evaluate(() => document.querySelector("iframe").remove());
  assert.equal((await message(page, "anyorder:result")).report.verdict, "proved");
});

browserTest("an exercise's attributes reach the frame, and its success reaches the block", async (visit) => {
  const exercise = 'class="anyorder" data-goal="proved" data-lock="1" data-task="Fix <i>it</i> &amp; go"';
  const listener =
    '<script>document.querySelector("pre").addEventListener("anyorder:solved", (e) => window.solved = e.detail)</script>';
  const page = await visit.openHost(block(REFUTABLE, exercise) + listener + script(visit.site));
  await shows(embed(page), "refuted");
  await embed(page).getByText("Fix <i>it</i> & go").waitFor();

  await embed(page).locator(".cm-line", { hasText: "twice" }).click();
  await page.keyboard.press("End");
  for (let count = 0; count < "2 * a; }".length; count++) await page.keyboard.press("Backspace");
  await page.keyboard.insertText("a + 1; }");
  const solved = await until(() => page.evaluate(() => window.solved));
  assert.equal(solved.goal, "proved");
  assert.match(solved.code, /return a \+ 1;/);
  assert.deepEqual(await message(page, "anyorder:solved"), solved);
});

browserTest("mdBook's blocks give their options as classes, and its theme is followed", async (visit) => {
  const classes = 'class="language-c anyorder overflow goal=proved lock=1 lock=3 task=Fix%20it hljs"';
  const rendered = `<pre><div class="buttons"><button>Copy</button></div><code ${classes}>${escape(provable())}</code></pre>`;
  const page = await visit.openHost(
    `<style>.navy { color: #bcbdd0 }</style>${rendered}${script(visit.site)}`,
  );
  await shows(embed(page), "refuted");
  const { overflow, goal, lock, task, theme } = await parametersOf(page);
  assert.deepEqual([overflow, goal, lock, task, theme], ["1", "proved", "1,3", "Fix it", "light"]);
  assert.equal(await textOf(embed(page)), provable());

  await page.evaluate(() => document.documentElement.classList.add("navy"));
  await embed(page).locator('html[data-theme="dark"]').waitFor();
});

browserTest("a mark on a wrapper counts, and so does a language of ABS", async (visit) => {
  const page = await visit.openHost(
    `<div class="anyorder language-abs">${block("module M;\n{ skip; }", "")}</div>${script(visit.site)}`,
  );
  await shows(embed(page), "proved");
  assert.equal((await parametersOf(page)).lang, "abs");
});

browserTest("in reveal.js an embed fits its slide, and edits survive a change of slide", async (visit) => {
  const serve = (name) => visit.host.put(name, readFileSync(`node_modules/reveal.js/dist/${name}`));
  const long = "// A line.\n".repeat(40) + provable();
  const page = await visit.openHost(`
    <link rel="stylesheet" href="${serve("reveal.css")}">
    <div class="reveal"><div class="slides">
      <section><h2>One</h2>${block(provable(), 'class="language-c anyorder" data-line-numbers="1|2"')}</section>
      <section data-markdown><textarea data-template>## Two\n\`\`\`anyorder\n${escape(long)}\`\`\`</textarea></section>
    </div></div>
    ${["reveal.js", "plugin/markdown.js", "plugin/highlight.js"].map((name) => `<script src="${serve(name)}"></script>`).join("")}
    <script>Reveal.initialize({ plugins: [RevealMarkdown, RevealHighlight], transition: "none" })</script>
    ${script(visit.site)}`);
  await shows(embed(page), "proved");
  assert.equal(await textOf(embed(page)), provable());
  await write(embed(page), REFUTABLE);

  await page.evaluate(() => window.Reveal.slide(1));
  await shows(embed(page, 1), "proved");
  const slide = await page.locator("section.present").boundingBox();
  assert.ok(slide.y >= 0 && slide.y + slide.height <= page.viewportSize().height, JSON.stringify(slide));

  await page.evaluate(() => window.Reveal.slide(0));
  await shows(embed(page), "refuted");
});

browserTest("the sample course page runs its examples and keeps the score", async (visit) => {
  const page = await visit.open("course.html");
  const playground = async (id) => {
    await page
      .locator(`#${id}`)
      .evaluate((code) => code.parentElement.previousElementSibling.scrollIntoView());
    return page.locator(`pre:has(#${id}) + iframe`).contentFrame();
  };
  await shows(await playground("tickets"), "refuted");
  await shows(await playground("larger"), "proved");
  await (await playground("same-result")).getByText("Rewrite main").waitFor();
  const exercise = await playground("invariant");
  await shows(exercise, "unknown");
  await exercise.locator(".cm-line").nth(4).click();
  await page.keyboard.press("End");
  await page.keyboard.insertText(" loop invariant sum == 3 * i;");
  await page.getByText("You have solved 1 of 2 exercises.").waitFor();
});
