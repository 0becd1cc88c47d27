import assert from "node:assert/strict";
import { browserTest, link, until } from "../harness/index.mjs";
import * as user from "./user.mjs";

const { RACE, button, showsText } = user;

async function openExample(page, title) {
  await button(page, "Examples").click();
  await page.getByRole("button", { name: title }).click();
  await page.getByRole("dialog").waitFor({ state: "detached" });
}

async function draftNames(page) {
  await user.choose(page, "File", "Drafts…");
  await page.getByRole("dialog").waitFor();
  const previews = await page.locator(".drafts .preview").allTextContents();
  await button(page, "Close").click();
  return previews.map((preview) => preview.trim()).sort();
}

browserTest("a copied link restores the text, the options, the view and the step", async (visit) => {
  const page = await visit.open(link(RACE));
  await page.getByLabel("Check overflow").check();
  await user.tab(page, "Explore").click();
  await page.locator(".outcome", { hasText: "Returns 2" }).getByRole("button").click();
  await page.getByRole("slider").fill("3");
  await page.getByText("Step 3 of").waitFor();
  const now = await page.locator(".now").textContent();

  const other = await visit.open(await user.copyLink(page));
  await showsText(other, RACE);
  assert.equal(await other.locator(".now").textContent(), now);
  assert.ok(await other.getByLabel("Check overflow").isChecked());
  await button(other, "Last step").click();
  assert.match(await other.locator(".ending").textContent(), /returns 2/);
});

browserTest("Back and Forward lead through texts and views, edits and all", async (visit) => {
  const page = await visit.open(link("int a;"));
  await showsText(page, "int a;");
  await user.write(page, "int mine;");
  await openExample(page, /A lost update/);
  await user.tab(page, "Order").click();
  await page.goBack();
  await page.getByRole("tab", { name: "Results", selected: true }).waitFor();
  await page.goBack();
  await showsText(page, "int mine;");
  await page.goForward();
  await showsText(page, user.example("lost-update.c"));
});

browserTest("#url= loads a file from a course site and names its address", async (visit) => {
  const address = visit.host.put("week1.c", RACE);
  const page = await visit.open(`#url=${encodeURIComponent(address)}`);
  await showsText(page, RACE);
  assert.equal(await page.locator(".origin").textContent(), `Loaded from ${address}`);

  await page.evaluate((address) => (location.hash = `#url=${address}.missing`), address);
  assert.match(await page.getByRole("alert").textContent(), /week1\.c\.missing could not be loaded/);
  await page.evaluate(() => (location.hash = "#url=data:text/plain,int"));
  await page.getByRole("alert").getByText("not a plain web address").waitFor();
  await showsText(page, RACE);
});

browserTest("a cut link says so and leaves the draft alone", async (visit) => {
  const page = await visit.open();
  await showsText(page, user.FIRST);
  await user.write(page, "int mine;");
  await until(() => page.url().includes("code="));
  await page.close();

  const other = await visit.open(link(RACE).slice(0, -20));
  assert.match(await other.getByRole("alert").textContent(), /cut short or damaged/);
  await showsText(other, "int mine;");
  assert.deepEqual(await draftNames(other), ["int mine;"]);
});

browserTest("text from a link never becomes markup", async (visit) => {
  const markup = "<img src=x><b id=made>x</b>";
  const page = await visit.open(link(`#error ${markup}`, { name: markup, goal: "proved", task: markup }));
  await user.verdict(page, "error");
  assert.ok((await page.locator(".exercise").textContent()).includes(markup));
  await user.choose(page, "Share", "Embed in a page…");
  await page.getByRole("dialog").waitFor();
  assert.equal(await page.locator("#made, img[src]").count(), 0);
});

browserTest("a draft is saved as typed, and outlasts links, examples and the tab", async (visit) => {
  const page = await visit.open(link("int a;"));
  await user.putCursorAfter(page, "int a;");
  await page.keyboard.type(" int b;");
  await page.reload();
  await showsText(page, "int a; int b;");

  await page.evaluate((fragment) => (location.hash = fragment), link("int other;"));
  await showsText(page, "int other;");
  await openExample(page, /A lost update/);
  await user.choose(page, "File", "Drafts…");
  await page.getByRole("button", { name: /int a; int b;/ }).click();
  await showsText(page, "int a; int b;");
  await page.close();
  await showsText(await visit.open(), "int a; int b;");
});

browserTest("two tabs on one draft both keep their text", async (visit) => {
  const first = await visit.open(link("int a;"));
  await showsText(first, "int a;");
  await user.write(first, "int first;");
  await until(() => first.evaluate(() => Object.values(localStorage).join().includes("int first;")));
  const second = await visit.open();
  await showsText(second, "int first;");
  await user.write(second, "int second;");
  await user.eventually(() => draftNames(second), ["int first;", "int second;"]);

  await Promise.all([first.reload(), second.reload()]);
  await showsText(first, "int first;");
  await showsText(second, "int second;");
});

browserTest("with storage blocked the page says so, and the address keeps the text", async (visit) => {
  await visit.context.addInitScript(() => {
    const get = () => {
      throw new DOMException("blocked", "SecurityError");
    };
    Object.defineProperties(window, { localStorage: { get }, sessionStorage: { get } });
  });
  const page = await visit.open();
  await showsText(page, user.FIRST);
  await user.write(page, "int mine;");
  assert.match(await page.getByRole("alert").textContent(), /not saved/);
  await until(() => page.url().includes("code="));
  await page.reload();
  await showsText(page, "int mine;");
});

browserTest("an example that is only in the tour opens as its lesson", async (visit) => {
  const page = await visit.open("#example=loops");
  await page.getByText("loops.c").first().waitFor();
  await page.getByRole("button", { name: "Previous" }).waitFor();
});
