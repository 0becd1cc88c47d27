// The folder that becomes the site.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";

/** @typedef {{ path: string, bytes: number }} Asset */

export class Output {
  /** The files whose names hold a hash of their content. @type {Asset[]} */
  assets = [];
  /** The files whose names are the same in every build. @type {string[]} */
  fixed = [];

  /** @param {string} folder is emptied */
  constructor(folder) {
    this.folder = folder;
    mkdirSync(folder, { recursive: true });
    for (const name of readdirSync(folder)) rmSync(path.join(folder, name), { recursive: true });
  }

  /**
   * @param {string} name
   * @param {Uint8Array | string} content
   */
  addFixed(name, content) {
    this.#write(name, content);
    this.fixed.push(name);
  }

  /**
   * @param {string} name
   * @param {Uint8Array} content
   */
  addAsset(name, content) {
    const { name: stem, ext } = path.parse(name);
    return this.#addHashed(`assets/${stem}-${hash([content])}${ext}`, content);
  }

  /**
   * Copies a folder under one hashed name, so that its files can still refer to each other.
   * @param {string} source
   * @returns {string} its path in the site, which ends in a slash
   */
  addFolder(source) {
    const files = readdirSync(source, { recursive: true, encoding: "utf8" })
      .filter((name) => statSync(path.join(source, name)).isFile())
      .sort()
      .map((name) => ({ name, content: readFileSync(path.join(source, name)) }));
    const folder = `assets/${path.basename(source)}-${hash(files.flatMap(({ name, content }) => [name, content]))}/`;
    for (const { name, content } of files) this.#addHashed(folder + name, content);
    return folder;
  }

  /** A hash of all that has been added. */
  buildId() {
    const fixed = this.fixed.map((name) => readFileSync(path.join(this.folder, name)));
    return hash([...this.assets.map((asset) => asset.path), ...fixed]);
  }

  /**
   * @param {string} name
   * @param {Uint8Array} content
   * @returns {Asset}
   */
  #addHashed(name, content) {
    this.#write(name, content);
    const asset = { path: name, bytes: content.length };
    this.assets.push(asset);
    return asset;
  }

  /**
   * @param {string} name
   * @param {Uint8Array | string} content
   */
  #write(name, content) {
    const file = path.join(this.folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, content);
  }
}

/** @param {(Uint8Array | string)[]} parts */
function hash(parts) {
  const digest = createHash("sha256");
  for (const part of parts) digest.update(part);
  return digest.digest("hex").slice(0, 12);
}
