// One visitor with a fresh profile, the built site, and a course site on another origin.

import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { deflateRawSync } from "node:zlib";
import { PATIENCE_MS } from "./browsers.mjs";
import { Server } from "./server.mjs";

export const DIST = fileURLToPath(new URL("../../../dist", import.meta.url));

/** The fragment of a link to `code`, from its `#`. */
export function link(code, parameters = {}) {
  const rest = Object.entries(parameters).map(([name, value]) => `&${name}=${encodeURIComponent(value)}`);
  return `#v=1&code=${deflateRawSync(code).toString("base64url")}${rest.join("")}`;
}

/** Code as the text of an HTML element. */
export const escape = (code) => code.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** Waits until `condition` gives something, and returns that. */
export async function until(condition) {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(50)) {
    const result = await condition();
    if (result) return result;
  }
  throw new Error(`gave up waiting for ${condition}`);
}

const HOST_NAME = "127.0.0.1";

/** The site lies in a subfolder, and the host differs from it in name as well as port. */
export async function startServers(hostName = HOST_NAME) {
  return {
    site: await new Server(DIST, "/courses/anyorder/").start("localhost"),
    host: await new Server().start(hostName),
  };
}

/**
 * Options for a host of another origin whose frames still get storage. A test's browser is a private
 * window, which refuses it to frames of another host name.
 */
export const FRAMES_HAVE_STORAGE = { hostName: "localhost" };

/** A page of the course site. It keeps the messages that it gets in `window.messages`. */
export function hostPage(body) {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>Course</title>
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <script>window.messages = []; addEventListener("message", (event) => messages.push(event.data));</script>
    <body>${body}</body></html>`;
}

/** Waits for the `count`th message of `type` to a host page, and returns it. */
export function message(page, type, count = 1) {
  const nth = ([type, count]) => window["messages"].filter((message) => message?.type === type)[count - 1];
  return until(() => page.evaluate(nth, [type, count]));
}

export class Visit {
  /** Uncaught errors and breaches of the Content-Security-Policy, in any page or frame. */
  errors = [];

  /** `options` are those of a Playwright context, and `hostName`. */
  static async start(browser, { hostName = HOST_NAME, ...options } = {}) {
    const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
    return new Visit(context, await startServers(hostName));
  }

  constructor(context, { site, host }) {
    this.context = context;
    this.site = site;
    this.host = host;
    context.setDefaultTimeout(PATIENCE_MS);
    context.on("weberror", (error) => this.errors.push(error.error().message));
    context.on("console", (line) => {
      if (/Content.Security.Policy/i.test(line.text())) this.errors.push(line.text());
    });
  }

  /** Opens a new tab at an address relative to the site, such as a `link`. */
  open = async (address = "") => {
    const page = await this.context.newPage();
    await page.goto(new URL(address, this.site.url).href);
    return page;
  };

  /** Opens a new tab at a `hostPage`. */
  openHost = (body, name = "course.html") => this.open(this.host.put(name, hostPage(body)));

  async close() {
    await this.context.close();
    this.site.close();
    this.host.close();
  }
}
