import assert from "node:assert/strict";
import { FRAMES_HAVE_STORAGE, browserTest, link, message, until } from "../harness/index.mjs";
import * as user from "./user.mjs";

const { RACE, SOLVED, button, showsText, verdict } = user;
const { gallery } = JSON.parse(user.example("index.json"));

browserTest("each example of the gallery gives the verdict that it claims", async (visit) => {
  const page = await visit.open();
  for (const example of gallery.flatMap((topic) => topic.examples)) {
    await button(page, "Examples").click();
    await page.getByRole("dialog").getByText(example.title.replaceAll("`", ""), { exact: true }).click();
    await page.getByRole("heading", { name: example.file }).waitFor();
    assert.equal(
      await page.locator("[data-verdict]").getAttribute("data-verdict"),
      example.verdict,
      example.id,
    );
  }
});

browserTest(
  "an embed is compact, keeps its edits, resets, and opens in the full page",
  FRAMES_HAVE_STORAGE,
  async (visit) => {
    const { host, frame } = await user.framed(
      visit,
      link(RACE, { embed: 1 }),
      'sandbox="allow-scripts allow-same-origin"',
    );
    await verdict(frame, "refuted");
    assert.equal(await host.evaluate(() => document.activeElement.tagName), "BODY");
    const height = () => host.evaluate(() => window.messages.findLast((message) => message.height).height);
    const compact = await height();
    assert.ok(compact < 450, `${compact} px`);
    await button(frame, "Details").click();
    await user.tab(frame, "Explore").click();
    await until(async () => (await height()) > compact + 100);

    const entries = await host.evaluate(() => history.length);
    await user.write(host, "int mine;", frame);
    await frame.getByText("Nothing to prove").first().waitFor();
    await host.reload();
    await showsText(frame, "int mine;");
    const full = await frame.getByRole("link", { name: "Open in the full page" }).getAttribute("href");
    // This sandbox allows no new tab, so the link is shown instead.
    await frame.getByRole("link", { name: "Open in the full page" }).click();
    assert.equal(await frame.getByRole("textbox", { name: "Link" }).inputValue(), full);
    await button(frame, "Close").click();
    await button(frame, "Reset").click();
    await showsText(frame, RACE);
    assert.equal(await host.evaluate(() => history.length), entries);
    await showsText(await visit.open(full), "int mine;");
  },
);

browserTest("the dialog gives a frame and a code block that both work", async (visit) => {
  const page = await visit.open(link(SOLVED));
  await showsText(page, SOLVED);
  await user.choose(page, "Share", "Embed in a page…");
  for (const [index, name] of ["As a frame", "As a code block"].entries()) {
    const host = await visit.openHost(
      await page.getByRole("textbox", { name }).inputValue(),
      `${index}.html`,
    );
    await verdict(host.frameLocator("iframe"), "proved");
    await showsText(host.frameLocator("iframe"), SOLVED);
  }
});

browserTest(
  "a frame verifies what its parent loads, heeds no one else, and shows no drafts",
  async (visit) => {
    const page = await visit.open();
    await showsText(page, user.FIRST);
    await user.write(page, "int secret;");
    await until(() => page.url().includes("code="));

    // A host of the site's own origin shares its storage, which a browser might otherwise partition.
    visit.site.intercept(/own-host/, (response) =>
      response
        .writeHead(200, { "content-type": "text/html" })
        .end('<iframe src="./" width=900 height=600></iframe>'),
    );
    await showsText((await visit.open("own-host.html")).frameLocator("iframe"), user.FIRST);

    const { host, frame } = await user.framed(visit, "#embed=1");
    await message(host, "anyorder:ready");
    await host.frames()[1].evaluate(() => postMessage({ type: "anyorder:load", code: "int intruder;" }, "*"));
    await user.post(host, "not a message of ours");
    await user.post(host, { type: "anyorder:load", code: RACE });
    const { report } = await message(host, "anyorder:result");
    assert.equal(report.units.find((unit) => unit.name === "main").verdict, "refuted");

    await user.post(host, { type: "anyorder:load", code: RACE });
    assert.deepEqual((await message(host, "anyorder:result", 2)).report, report);
    await user.post(host, { type: "anyorder:load", code: user.example("account.abs"), lang: "abs" });
    assert.equal((await message(host, "anyorder:result", 3)).report.verdict, "proved");
    await frame.getByLabel("ABS source").waitFor();
  },
);
