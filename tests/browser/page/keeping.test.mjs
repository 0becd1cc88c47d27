// No work is lost.

import assert from "node:assert/strict";
import { FRAMES_HAVE_STORAGE, browserTest, link } from "../harness/index.mjs";
import * as user from "./user.mjs";

const { HALF, block, button, exercise, showsText } = user;

const embed = (host) => host.frameLocator("iframe");
const warning = (scope) => scope.getByRole("alert").getByText("not saved");

async function edit(host, text) {
  await embed(host).locator(".verdict:not(.pending)").waitFor();
  await user.write(host, text, embed(host));
  await embed(host).getByText("Nothing to prove").first().waitFor();
}

function fillStorage() {
  const set = Storage.prototype.setItem;
  Storage.prototype.setItem = function (...item) {
    if (!window.hasRoom) throw new DOMException("full", "QuotaExceededError");
    set.apply(this, item);
  };
}

for (const [where, options] of Object.entries({ "the frame": FRAMES_HAVE_STORAGE, "the host": {} })) {
  browserTest(`an embed that is edited in two tabs keeps both texts, in ${where}`, options, async (visit) => {
    const first = await visit.openHost(block(visit.site, HALF));
    const second = await visit.open(first.url());
    await showsText(embed(second), HALF);
    await edit(first, "int first;");
    await button(embed(second), "Show versions").waitFor();
    await edit(second, "int second;");
    await first.reload();
    await showsText(embed(first), "int first;");
    const address = first.url();
    await Promise.all([first.close(), second.close()]);

    const frame = embed(await visit.open(address));
    await showsText(frame, "int second;");
    for (const text of ["int first;", "int second;"]) {
      await button(frame, "Show versions").click();
      await frame.getByRole("dialog").getByText(text).click();
      await showsText(frame, text);
    }
  });

  browserTest(`a reset can be undone, in ${where}`, options, async (visit) => {
    const host = await visit.openHost(block(visit.site, HALF));
    await edit(host, "int mine;");
    await button(embed(host), "Reset").click();
    await showsText(embed(host), HALF);
    await button(embed(host), "Reset").click();
    await button(embed(host), "Undo").click();
    await showsText(embed(host), "int mine;");
    await host.reload();
    await showsText(embed(host), "int mine;");
  });

  browserTest(
    `a reset takes nothing from another tab or an earlier reset, in ${where}`,
    options,
    async (visit) => {
      const first = await visit.openHost(block(visit.site, HALF));
      await edit(first, "int first;");
      const second = await visit.open(first.url());
      await showsText(embed(second), "int first;");
      for (const text of ["int second;", "int third;"]) {
        await button(embed(second), "Reset").click();
        await showsText(embed(second), HALF);
        await embed(second).getByText("left 1 other version").waitFor();
        await edit(second, text);
      }
      await button(embed(second), "Reset").click();
      await button(embed(second), "Show versions").click();
      await user.eventually(
        async () => (await embed(second).locator(".preview").allTextContents()).sort(),
        ["int first;", "int second;"],
      );
    },
  );

  browserTest(`an embed says that storage is full, in ${where}`, options, async (visit) => {
    await visit.context.addInitScript(fillStorage);
    const host = await visit.openHost(block(visit.site, HALF));
    await edit(host, "int mine;");
    await warning(embed(host)).waitFor();
    for (const frame of host.frames()) await frame.evaluate(() => (window.hasRoom = true));
    await edit(host, "int saved;");
    await warning(embed(host)).waitFor({ state: "detached" });
  });

  browserTest(
    `pages that differ in their query keep their own edits, in ${where}`,
    options,
    async (visit) => {
      const plain = await visit.openHost(block(visit.site, HALF));
      await edit(plain, "int plain;");
      const first = await visit.open(`${plain.url()}?week=1`);
      await showsText(embed(first), HALF);
      await edit(first, "int first;");
      const second = embed(await visit.open(`${plain.url()}?week=2`));
      await user.verdict(second, "refuted");
      await showsText(second, HALF);
      await showsText(embed(await visit.open(`${first.url()}&utm_source=mail&highlight=half`)), "int first;");
    },
  );
}

browserTest("the warning of full storage outlasts a new file, and returns once dismissed", async (visit) => {
  await visit.context.addInitScript(fillStorage);
  const page = await visit.open(link("int a;"));
  await user.write(page, "int b;");
  await warning(page).waitFor();
  await user.choose(page, "File", "New C file");
  await showsText(page, "");
  await warning(page).waitFor();
  await button(page, "Dismiss").click();
  await warning(page).waitFor({ state: "detached" });
  await user.choose(page, "File", "New ABS file");
  await user.write(page, "module M;");
  await warning(page).waitFor();
});

browserTest("with full storage an attempt at a lesson is still one's own after reloads", async (visit) => {
  await visit.context.addInitScript(fillStorage);
  const page = await visit.open("#lesson=why-order-matters");
  await showsText(page, user.RACE);
  await user.write(page, "int mine;");
  await user.eventually(() => page.url().includes("code="), true);
  for (let count = 0; count < 2; count++) {
    await page.reload();
    await showsText(page, "int mine;");
    await button(page, "Start over").waitFor();
  }
});

browserTest("deleting a draft can be undone", async (visit) => {
  const page = await visit.open(link("int a;"));
  await user.write(page, "int mine;");
  await user.choose(page, "File", "Drafts…");
  await page.getByRole("button", { name: /^Delete/ }).click();
  await page.getByText("Deleted: untitled.c").waitFor();
  assert.equal(await page.evaluate(() => Object.values(localStorage).join().includes("int mine;")), false);
  await page.keyboard.press("Enter");
  await page.locator(".drafts .row", { hasText: "int mine;" }).waitFor();
  await showsText(await visit.open(), "int mine;");
});

browserTest("an exercise's link offers the saved attempt, which Drafts names by its task", async (visit) => {
  const address = link(HALF, { goal: "proved", lock: "2-5", task: "Mend half." });
  const attempt = `\n${HALF.replace("n < 100", "n >= 0")}`;
  const first = await visit.open(address);
  await exercise(first, "open");
  await user.write(first, attempt);
  await exercise(first, "solved");
  await first.close();

  const page = await visit.open(address);
  await showsText(page, HALF);
  await button(page, "Open your attempt").click();
  await showsText(page, attempt);
  await exercise(page, "solved");
  assert.deepEqual(await user.lockedLines(page), HALF.split("\n").slice(1, 5));
  await user.choose(page, "File", "Drafts…");
  assert.deepEqual(await page.locator(".drafts strong").allTextContents(), ["Exercise: Mend half."]);
});

browserTest("keys that a busy page has not yet taken in are saved as it is left", async (visit) => {
  const page = await visit.open(link("int a;"));
  // Until the app has started, the keys go to the stand-in.
  await page.locator("#stand-in").waitFor({ state: "detached" });
  await user.putCursorAfter(page, "int a;");
  // With this clock, each piece of work seems long, and what is put off to a timer never runs.
  await page.evaluate(() => {
    let now = Date.now();
    Date.now = () => (now += 100);
    window.setTimeout = () => 0;
  });
  await page.keyboard.type(" int b;");
  await page.reload();
  await showsText(page, "int a; int b;");
});

browserTest("a reload opens the draft though the history's entry is from before it", async (visit) => {
  const page = await visit.open(link("int a;"));
  await user.eventually(() => page.evaluate(() => history.state !== null), true);
  await page.evaluate(() => void (history.replaceState = () => {}));
  await user.write(page, "int mine;");
  await page.reload();
  await showsText(page, "int mine;");
});
