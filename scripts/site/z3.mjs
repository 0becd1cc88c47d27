// Makes Z3's official wasm build fit for a web page. Its code is left untouched.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import path from "node:path";
import { xz } from "./xz.mjs";

const OFFICIAL_BUILD = "node_modules/z3-solver/build/z3-built.wasm";
const HEADER_BYTES = 8;
const CUSTOM_SECTION = 0;
const IMPORT_SECTION = 2;

/** A shared memory import whose minimum and maximum are both 32768 pages, which is 2 GiB. */
const TWO_GIB_MEMORY = Buffer.from([
  ...Buffer.from("\x06memory"),
  0x02,
  0x03,
  0x80,
  0x80,
  0x02,
  0x80,
  0x80,
  0x02,
]);
/** The same with a minimum of 1024 pages, padded to the same length. The worker picks the size. */
const SMALL_MEMORY = Buffer.from([
  ...Buffer.from("\x06memory"),
  0x02,
  0x03,
  0x80,
  0x88,
  0x00,
  0x80,
  0x80,
  0x02,
]);

/**
 * The slimmed module, compressed. That takes half a minute, so the result is kept.
 * @param {string} cacheFolder
 */
export function packedZ3(cacheFolder) {
  const wasm = slim(readFileSync(OFFICIAL_BUILD));
  const kept = path.join(
    cacheFolder,
    `z3-${createHash("sha256").update(wasm).digest("hex").slice(0, 16)}.xz`,
  );
  if (!existsSync(kept)) {
    console.log("Compressing Z3. This is done once.");
    mkdirSync(cacheFolder, { recursive: true });
    writeFileSync(`${kept}.part`, xz(wasm));
    renameSync(`${kept}.part`, kept);
  }
  return readFileSync(kept);
}

/**
 * Drops the debugging names, and lowers the memory that the module insists on.
 * @param {Buffer} wasm
 */
function slim(wasm) {
  const parts = [wasm.subarray(0, HEADER_BYTES)];
  for (const section of sections(wasm)) {
    if (section[0] === IMPORT_SECTION) parts.push(withSmallMemory(section));
    else if (section[0] !== CUSTOM_SECTION) parts.push(section);
  }
  return Buffer.concat(parts);
}

/** @param {Buffer} imports */
function withSmallMemory(imports) {
  const at = imports.indexOf(TWO_GIB_MEMORY);
  if (at < 0) throw new Error("this build of Z3 does not import the 2 GiB memory that was expected");
  return Buffer.concat([imports.subarray(0, at), SMALL_MEMORY, imports.subarray(at + SMALL_MEMORY.length)]);
}

/**
 * Each section whole: its id, its size in LEB128, and its content.
 * @param {Buffer} wasm
 */
function* sections(wasm) {
  for (let start = HEADER_BYTES; start < wasm.length;) {
    let next = start + 1;
    let size = 0;
    for (let scale = 1, more = true; more; scale *= 0x80) {
      const byte = wasm.readUInt8(next++);
      size += (byte & 0x7f) * scale;
      more = byte >= 0x80;
    }
    yield wasm.subarray(start, next + size);
    start = next + size;
  }
}
