// What the site may load, what it weighs, and whose work it carries.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import xz from "xz-decompress";
import { DIST, browserTest, link, until } from "../harness/index.mjs";
import { provable, shows } from "../harness/playground.mjs";

browserTest("no request leaves the site's folder", async (visit) => {
  const requested = [];
  visit.context.on("request", (request) => requested.push(request.url()));
  const page = await visit.open(link(provable()));
  await shows(page, "proved");
  await page.evaluate(() => navigator.serviceWorker.ready);
  assert.ok(requested.some((url) => url.includes("/z3-")));
  assert.deepEqual(
    requested.filter((url) => !url.startsWith(visit.site.url)),
    [],
  );
});

browserTest("the policy refuses inline and foreign scripts, styles and images", async (visit) => {
  const page = await visit.open(link(provable()));
  await shows(page, "proved");
  const foreign = visit.host.put("foreign.js", "window.ran = true");
  await page.evaluate((src) => {
    window.refused = [];
    addEventListener("securitypolicyviolation", (event) => window.refused.push(event.effectiveDirective));
    const add = (tag, properties) =>
      document.body.append(Object.assign(document.createElement(tag), properties));
    add("script", { textContent: "window.ran = true" });
    add("script", { src });
    add("style", { textContent: "body { display: none }" });
    add("img", { src });
  }, foreign);
  await until(() => page.evaluate(() => window.refused.length === 4));
  assert.deepEqual(await page.evaluate(() => [window.ran, window.refused.sort()]), [
    undefined,
    ["img-src", "script-src-elem", "script-src-elem", "style-src-elem"],
  ]);
  await page.close();
  // The harness took note of the same refusals.
  visit.errors.length = 0;
});

browserTest(
  "a first visit takes under 8 MB from a host that compresses and caches nothing",
  async (visit) => {
    const page = await visit.open(link(provable()));
    await shows(page, "proved");
    await page.evaluate(() => navigator.serviceWorker.ready);
    const bytes = visit.site.served.reduce((sum, file) => sum + file.bytes, 0);
    assert.ok(bytes < 8e6, `${bytes} bytes`);
  },
);

/** Every file of the site but Z3, which is built elsewhere, with the wasm unpacked. */
async function contents() {
  const entries = readdirSync(DIST, { recursive: true, withFileTypes: true }).filter((it) => it.isFile());
  const files = entries.map((it) => [it.name, readFileSync(path.join(it.parentPath ?? it.path, it.name))]);
  const packed = (stem) => files.find(([name]) => name.startsWith(`${stem}-`) && name.endsWith(".bin"))[1];
  const script = files.find(([name]) => /^main-.*\.js$/.test(name))[1].toString();
  const shared = Number(/engineLayout:\{shared:([\de]+)/.exec(script)[1]);
  const streams = {
    app: [packed("app")],
    "both engines": [packed("preview").subarray(0, shared), packed("engine")],
  };
  const unpacked = [];
  for (const [name, parts] of Object.entries(streams)) {
    const wasm = await new Response(new xz.XzReadableStream(new Blob(parts).stream())).arrayBuffer();
    unpacked.push([name, Buffer.from(wasm)]);
  }
  return [...unpacked, ...files.filter(([name]) => !name.endsWith(".bin"))];
}

test("the site names no folder of the machine that built it", async () => {
  const inCheckout = ["crates", "web", "target", "node_modules"].map((name) => path.join(DIST, "..", name));
  const homes = [process.env.CARGO_HOME, process.env.RUSTUP_HOME].filter(Boolean);
  const telltales = [...inCheckout, ...homes, "/.cargo", "/.rustup", "registry/src"];
  const files = await contents();
  for (const [name, content] of files) {
    assert.deepEqual(
      telltales.filter((folder) => content.includes(`${folder}/`)),
      [],
      name,
    );
  }
  // The paths that panics name are there to be found.
  assert.ok(files[0][1].includes("crates.io/yew-"));
  assert.ok(files[1][1].includes("crates/prove/src/"));
});

test("the notices give the licences of what is bundled, and of nothing else", () => {
  const notices = readFileSync(path.join(DIST, "third-party-notices.txt"), "utf8");
  const listed = [...notices.matchAll(/^ {2}(\S+) \d+\.\d+\.\S+ \(.+\)$/gm)].map(([, name]) => name);
  for (const name of ["z3-solver", "xz-decompress", "@codemirror/view", "yew", "lang-c", "wasm-bindgen"]) {
    assert.ok(listed.includes(name), name);
  }
  for (const name of ["eslint", "clap", "syn"]) assert.ok(!listed.includes(name), name);
  assert.match(notices, /Copyright \(c\) Microsoft Corporation/i);
});
