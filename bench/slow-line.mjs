// A host that gzips, behind a line whose bandwidth all downloads under way share.

import { readFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { typeOf } from "../scripts/site/files.mjs";

const TICK_MS = 10;

/** @typedef {import("../tests/browser/harness/server.mjs").Server} Server */

/**
 * @param {Server} site
 * @param {string} url
 */
export function gzipped(site, url) {
  const name = url.slice(site.prefix.length) || "index.html";
  return { name, body: gzipSync(readFileSync(path.join(site.folder, name))) };
}

export class SlowLine {
  /** Of the bodies, those of unfinished downloads too. */
  bytesSent = 0;
  /** @type {Map<import("node:http").ServerResponse, Buffer>} */
  #unsent = new Map();

  /**
   * @param {Server} site
   * @param {number} bytesPerSecond
   */
  constructor(site, bytesPerSecond) {
    site.intercept(/./, (response, url) => {
      const { name, body } = gzipped(site, url);
      response.writeHead(200, { "content-type": typeOf(name), "content-encoding": "gzip" });
      this.#unsent.set(response, body);
    });
    setInterval(() => this.#send((bytesPerSecond * TICK_MS) / 1000), TICK_MS).unref();
  }

  /** @param {number} bytes */
  #send(bytes) {
    const share = Math.ceil(bytes / this.#unsent.size);
    for (const [response, body] of this.#unsent) {
      this.bytesSent += Math.min(share, body.length);
      if (body.length > share) {
        response.write(body.subarray(0, share));
        this.#unsent.set(response, body.subarray(share));
      } else {
        response.end(body);
        this.#unsent.delete(response);
      }
    }
  }
}
