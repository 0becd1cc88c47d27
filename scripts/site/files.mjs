// The least that a static host does: no compression, no cache rules, no special header.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import path from "node:path";

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
};

/** @param {string} name */
export const typeOf = (name) => TYPES[path.extname(name)] ?? "application/octet-stream";

/**
 * Answers with the file that `url` names inside `folder`.
 * @param {string} folder
 * @param {string} url
 * @param {import("node:http").ServerResponse} response
 * @returns {Promise<number>} the bytes in the body
 */
export async function sendFile(folder, url, response) {
  try {
    const name = decodeURIComponent(new URL(url, "http://localhost").pathname).replace(/\/$/, "/index.html");
    // Normalising an absolute path drops every `..` that would leave the folder.
    const body = await readFile(path.join(folder, path.normalize(name)));
    sendBody(name, body, response);
    return body.length;
  } catch {
    response.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
    return 0;
  }
}

/**
 * @param {string} name
 * @param {Buffer} body
 * @param {import("node:http").ServerResponse} response
 */
export function sendBody(name, body, response) {
  response.writeHead(200, { "content-type": typeOf(name), "content-length": body.length }).end(body);
}

/**
 * Listens on the loopback address only.
 * @param {import("node:http").Server} server
 * @param {number} port 0 for any free one
 * @returns {Promise<number>} the port
 */
export async function listen(server, port) {
  await once(server.listen(port, "127.0.0.1"), "listening");
  return /** @type {import("node:net").AddressInfo} */ (server.address()).port;
}
