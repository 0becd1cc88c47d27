// Changes the solver's worker on its way to the browser. The service worker must be blocked.

import { readFileSync } from "node:fs";
import path from "node:path";
import { sendBody } from "../../../scripts/site/files.mjs";
import { DIST } from "./visit.mjs";

/** Has the solver's worker run `patch(...args)` before its own script. */
export function patchWorker(site, patch, ...args) {
  site.intercept(/solver-worker/, (response, url) => {
    const script = readFileSync(path.join(DIST, "assets", path.basename(url)));
    sendBody(url, Buffer.from(`(${patch})(${args.join(",")});${script}`), response);
  });
}

/** Has `around({ commands, solve, z3 }, ...args)` give Z3's output, in the worker. `solve` gives the real one. */
export function wrapZ3(site, around, ...args) {
  patchWorker(site, wrapInstances, around, ...args);
}

function wrapInstances(around, ...args) {
  const { Instance } = WebAssembly;
  WebAssembly.Instance = function (module, imports) {
    const instance = new Instance(module, imports);
    const z3 = instance.exports;
    if (!z3.Z3_eval_smtlib2_string) return instance;
    const heap = new Uint8Array(imports.env.memory.buffer);
    const text = (address) => new TextDecoder().decode(heap.slice(address, heap.indexOf(0, address)));
    const evaluate = (context, input) => {
      const solve = () => text(z3.Z3_eval_smtlib2_string(context, input));
      const output = new TextEncoder().encode(`${around({ commands: text(input), solve, z3 }, ...args)}\0`);
      const address = z3.malloc(output.length);
      heap.set(output, address);
      return address;
    };
    return { exports: { ...z3, Z3_eval_smtlib2_string: evaluate } };
  };
}
