// A plain static host for the tests, which records what it serves and can be made to misbehave.

import { createServer } from "node:http";
import { listen, sendBody, sendFile } from "../../../scripts/site/files.mjs";

export class Server {
  /** Each request served from the folder, as `{ path, bytes }`. */
  served = [];
  #handlers = [];
  #server = createServer((request, response) => this.#answer(request, response));

  /** Serves `folder` under the path `prefix`. Both may be changed later. */
  constructor(folder = "", prefix = "/") {
    this.folder = folder;
    this.prefix = prefix;
  }

  async start(hostname) {
    this.origin = `http://${hostname}:${await listen(this.#server, 0)}`;
    this.url = this.origin + this.prefix;
    return this;
  }

  /** Serves `content` to any origin, and returns its address. */
  put(name, content) {
    const url = new URL(name, this.url);
    this.intercept(
      (path) => path === url.pathname,
      (response) =>
        sendBody(name, Buffer.from(content), response.setHeader("access-control-allow-origin", "*")),
    );
    return url.href;
  }

  /** Has `handle(response, path)` answer the paths that `matches`. Returns a function that undoes this. */
  intercept(matches, handle) {
    const handler = { matches: matches instanceof RegExp ? (path) => matches.test(path) : matches, handle };
    this.#handlers.unshift(handler);
    return () => (this.#handlers = this.#handlers.filter((other) => other !== handler));
  }

  /** Keeps back the paths that `matches`. Returns a function that sends them after all. */
  hold(matches) {
    const held = [];
    const undo = this.intercept(matches, (response, path) => held.push([response, path]));
    return () => {
      undo();
      for (const request of held.splice(0)) void this.#serve(...request);
    };
  }

  /** Drops every connection, as if there were no network. Returns a function that undoes this. */
  disconnect() {
    return this.intercept(/./, (response) => response.destroy());
  }

  close() {
    this.#server.close();
    this.#server.closeAllConnections();
  }

  async #answer(request, response) {
    const path = new URL(request.url, this.origin).pathname;
    const handler = this.#handlers.find(({ matches }) => matches(path));
    return handler ? handler.handle(response, path) : this.#serve(response, path);
  }

  async #serve(response, path) {
    if (!this.folder || !path.startsWith(this.prefix)) return response.writeHead(404).end();
    this.served.push({
      path,
      bytes: await sendFile(this.folder, path.slice(this.prefix.length - 1), response),
    });
  }
}
