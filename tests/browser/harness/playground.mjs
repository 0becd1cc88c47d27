// Uses the playground, in a tab or in a frame, as far as tests of the site and the benchmark need.

import { link, message } from "./visit.mjs";

/** Arithmetic that only the solver can settle. Each `n` makes another query. */
export function provable(n = 7) {
  return `/*@ requires a > ${n} && b > a;\n    ensures \\result > ${2 * n}; */\nint sum(int a, int b) { return a + b; }\n`;
}

export const REFUTABLE = "//@ ensures \\result > a;\nint twice(int a) { return 2 * a; }\n";

/** Waits until a page or frame shows `verdict` as current. */
export function shows(frame, verdict) {
  return frame.locator(`.verdict[data-verdict="${verdict}"]`).waitFor();
}

/** Replaces the text, as a paste would. */
export function write(frame, code) {
  return frame.locator(".source .cm-content").fill(code);
}

export async function textOf(frame) {
  return (await frame.locator(".source .cm-content").locator(".cm-line").allTextContents()).join("\n");
}

export function iframe(site, code, attributes = "") {
  return `<iframe title="playground" width="900" height="500" ${attributes} src="${site.url}${link(code, { embed: 1 })}"></iframe>`;
}

/** The playground in a frame of a host page, driven by messages alone. */
export class Framed {
  #results = 0;

  static async open(visit, code = provable()) {
    const page = await visit.openHost(iframe(visit.site, code));
    await message(page, "anyorder:ready");
    return new Framed(page);
  }

  constructor(page) {
    this.page = page;
    this.frame = page.frames()[1];
  }

  load(code, options = {}) {
    const load = { type: "anyorder:load", code, ...options };
    return this.page.evaluate((load) => window.frames[0].postMessage(load, "*"), load);
  }

  /** The first report that has not been taken yet. */
  async report() {
    return (await message(this.page, "anyorder:result", ++this.#results)).report;
  }

  async verify(code, options) {
    await this.load(code, options);
    return this.report();
  }
}

/** The running workers of a tab that hold Z3. */
export function solvers(page) {
  return page.workers().filter((worker) => worker.url().includes("solver-worker"));
}

export function z3Downloads(site) {
  return site.served.filter(({ path }) => path.includes("/z3-")).length;
}
