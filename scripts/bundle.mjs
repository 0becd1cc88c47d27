// Makes the site out of what Trunk compiled. Trunk runs this as a hook; run alone, it reuses
// the wasm of the last build.

import { cpSync, readFileSync, readdirSync, rmSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { linkedCrates, notices, packagesOf } from "./site/notices.mjs";
import { Output } from "./site/output.mjs";
import { xz, xzPair } from "./site/xz.mjs";
import { packedZ3 } from "./site/z3.mjs";

const COMPILED = "target/site";

const staging = process.env.TRUNK_STAGING_DIR;
if (staging) {
  rmSync(COMPILED, { recursive: true, force: true });
  cpSync(staging, COMPILED, { recursive: true });
}
const output = new Output(staging ?? "dist");
/** Every file that went into a bundle. @type {Set<string>} */
const bundled = new Set();

const solverFiles = {
  z3: output.addAsset("z3.bin", packedZ3(path.join(process.env.ANYORDER_TOOLS ?? ".tools", "cache"))),
};
const engines = xzPair(compiled("preview"), compiled("worker"));
// The ending `.bin` keeps hosts from guessing an encoding.
const pageFiles = {
  app: output.addAsset("app.bin", xz(compiled("app"))),
  preview: output.addAsset("preview.bin", engines.start),
  engine: output.addAsset("engine.bin", engines.rest),
  engineLayout: engines.layout,
  quickWorker: output.addAsset("quick-worker.js", await bundle("web/worker/quick.ts")),
  earlyWorker: output.addAsset("early-worker.js", await bundle("web/worker/early.ts")),
  solverWorker: output.addAsset(
    "solver-worker.js",
    await bundle("web/worker/solver.ts", { SOLVER_FILES: solverFiles }),
  ),
  examples: output.addFolder("public/examples"),
};
const script = output.addAsset("main.js", await bundle("web/boot/main.ts", { PAGE_FILES: pageFiles }, "esm"));
const styles = output.addAsset("main.css", await bundle("public/styles/main.css"));

for (const entry of readdirSync("public", { withFileTypes: true })) {
  if (entry.isFile()) output.addFixed(entry.name, readFileSync(path.join("public", entry.name)));
}
output.addFixed("embed.js", await bundle("web/embed/main.ts"));
const page = readFileSync("index.html", "utf8").replace(/^ *<link data-trunk.*\n/gm, "");
output.addFixed("index.html", page.replace("{{script}}", script.path).replace("{{styles}}", styles.path));

const site = {
  build: output.buildId(),
  script,
  styles,
  solver: solverFiles.z3,
  assets: output.assets,
  fixed: output.fixed,
};
output.addFixed("service-worker.js", await bundle("web/worker/service-worker.ts", { SITE_FILES: site }));

const crates = linkedCrates(
  ["anyorder-app", "anyorder-preview", "anyorder-worker"],
  "wasm32-unknown-unknown",
);
output.addFixed("third-party-notices.txt", notices([...packagesOf(bundled), ...crates]));

/** @param {string} crate */
function compiled(crate) {
  return readFileSync(`${COMPILED}/anyorder-${crate}_bg.wasm`);
}

/**
 * @param {string} entry
 * @param {Record<string, unknown>} constants the globals of web/common/build.d.ts that it uses
 * @param {import("esbuild").Format} format
 */
async function bundle(entry, constants = {}, format = "iife") {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    format,
    target: ["chrome111", "firefox115", "safari16.4"],
    define: Object.fromEntries(
      Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]),
    ),
    alias: {
      "anyorder-app": `./${COMPILED}/anyorder-app.js`,
      "anyorder-preview": `./${COMPILED}/anyorder-preview.js`,
      "anyorder-worker": `./${COMPILED}/anyorder-worker.js`,
    },
    // Z3's loader asks for these only when it runs under Node.
    external: ["crypto", "fs", "os", "path", "perf_hooks", "util", "worker_threads"],
    // wasm-bindgen's glue reads import.meta only to find a module that it is not handed.
    logOverride: { "empty-import-meta": "silent" },
  });
  for (const file of Object.keys(metafile.inputs)) bundled.add(file);
  return Buffer.concat(outputFiles.map((file) => file.contents));
}
