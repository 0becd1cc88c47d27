import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { browserTest, link, until } from "../harness/index.mjs";
import * as user from "./user.mjs";

const { RACE, SOLVED, button, eventually, verdict } = user;

browserTest("pointing at C lights its ABS and the reverse, and names the rule", async (visit) => {
  const page = await visit.open(link(RACE, { view: "model" }));
  await page.getByLabel("ABS model").waitFor();
  await user.line(page, "x = 0;").locator(".tok-number").hover();
  const piece = page.locator(".model .lit-focus").first();
  assert.match(await page.locator(".citation").textContent(), /C11|paper/);

  await user.line(page, "x = 0;").locator(".tok-number").click();
  await piece.hover();
  await until(async () => (await user.lit(page, ".source", "focus")).includes("0"));
});

browserTest("the model folds to the function under the cursor", async (visit) => {
  const page = await visit.open(link(RACE, { view: "model" }));
  const shows = async (text) => (await page.getByLabel("ABS model").textContent()).includes(text);
  await user.line(page, "return 1;").click();
  await eventually(async () => [await shows("class C_set_x"), await shows("class C_main")], [true, false]);
  await user.line(page, "x = 0;").click();
  await eventually(async () => [await shows("class C_set_x"), await shows("class C_main")], [false, true]);
  await page.getByLabel("Fold to the function").uncheck();
  await eventually(() => page.locator(".cm-foldPlaceholder").count(), 0);
});

browserTest("an extracted model can be edited as ABS, and Back leads to the C", async (visit) => {
  const page = await visit.open(link(SOLVED, { view: "model" }));
  await button(page, "Edit this model").click();
  await page.getByLabel("ABS source").waitFor();
  await verdict(page, "proved");
  await page.goBack();
  await user.showsText(page, SOLVED);
});

browserTest("ACSL is highlighted, and its keywords complete only in annotations", async (visit) => {
  const page = await visit.open(link("int f(void);\n"));
  await user.editor(page).focus();
  await page.keyboard.type("//@ ens");
  await page.getByRole("option", { name: /^ensures/ }).click();
  await page.keyboard.type("\\res");
  await page.getByRole("option", { name: /^\\result/ }).click();
  await page.keyboard.type(" > 0;\n");
  await user.showsText(page, "//@ ensures \\result > 0;\nint f(void);\n");
  assert.deepEqual(await page.locator(".tok-clause").allTextContents(), ["ensures", "\\result"]);

  await page.keyboard.type("ens");
  await page.keyboard.press("Control+Space");
  await page.keyboard.press("Enter");
  await user.showsText(page, "//@ ensures \\result > 0;\nens\nint f(void);\n");
});

browserTest("panes resize, and theme and type size are remembered", async (visit) => {
  const page = await visit.open(link(RACE));
  const looks = () =>
    page.evaluate(() => ({
      width: document.querySelector(".source").offsetWidth,
      background: getComputedStyle(document.body).backgroundColor,
      size: parseFloat(getComputedStyle(document.querySelector(".cm-content")).fontSize),
    }));
  await user.showsText(page, RACE);
  const before = await looks();

  await page.getByRole("separator").hover();
  await page.mouse.down();
  await page.mouse.move(320, 400);
  await page.mouse.up();
  await eventually(async () => (await looks()).width, 320);
  await page.getByRole("separator").press("ArrowRight");
  await button(page, "Dark theme").click();
  await button(page, "Large type").click();
  await until(async () => (await looks()).size > before.size * 1.3);
  const after = await looks();
  assert.ok(after.width > 320 && after.background !== before.background);

  await page.reload();
  await user.showsText(page, RACE);
  assert.deepEqual(await looks(), after);
});

browserTest("a file opens by dialog or by drop, whatever its encoding", async (visit) => {
  const page = await visit.open(link(RACE));
  const chooser = page.waitForEvent("filechooser");
  await user.choose(page, "File", "Open a file…");
  const buffer = Buffer.from("\ufeff// größe\r\nint x;", "utf16le");
  await (await chooser).setFiles({ name: "wide.c", mimeType: "text/plain", buffer });
  await user.showsText(page, "// größe\nint x;");

  const drop = async (name, text) => {
    const carry = ([name, text]) => {
      const carried = new DataTransfer();
      carried.items.add(new File([text], name));
      return carried;
    };
    const dataTransfer = await page.evaluateHandle(carry, [name, text]);
    await user.editor(page).dispatchEvent("drop", { dataTransfer });
  };
  await drop("bank.abs", "module Bank;");
  await page.getByLabel("ABS source").waitFor();
  await drop("photo.png", "PNG\0\0\0 and so on, with more bytes");
  assert.match(await page.getByRole("alert").textContent(), /photo\.png.*not a text file/);
  await user.showsText(page, "module Bank;");
});

browserTest("the source, the model, the SMT-LIB and the report download", async (visit) => {
  const page = await visit.open(link(RACE, { name: "race.c" }));
  await user.showsText(page, RACE);
  const download = async (what, name) => {
    const started = page.waitForEvent("download");
    await user.choose(page, "File", `Download the ${what}`);
    assert.equal((await started).suggestedFilename(), name);
    return readFile(await (await started).path(), "utf8");
  };
  assert.equal(await download("source", "race.c"), RACE);
  assert.match(await download("model", "race.abs"), /class C_main/);
  assert.match(await download("SMT-LIB", "race.smt2"), /\(check-sat/);
  assert.equal(JSON.parse(await download("report", "race.json")).verdict, "refuted");
});
