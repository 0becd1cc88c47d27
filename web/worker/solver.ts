// The worker that verifies: the engine and Z3 on one thread.

import { decompress, initSync } from "brotli-dec-wasm/web";
import { compile, unpack } from "../common/download";
import { describe } from "../common/errors";
import { type Reply, type Solver, post, serve } from "./serve";
import { Z3 } from "./z3";

/** The page hears of the download this many times at most. */
const PROGRESS_STEPS = 50;

serve(async (compiled) => new WatchedSolver(compiled ?? (await downloadZ3())));

/** Tells the page what it is solving, because only the page can stop it. */
class WatchedSolver implements Solver {
  private z3: Z3 | undefined;

  constructor(readonly module: WebAssembly.Module) {}

  run(commands: string, hung: number[]): Reply {
    const query = hash(commands);
    if (hung.includes(query)) {
      this.z3 = undefined;
      return "timed-out";
    }
    post({ type: "solving", query });
    try {
      this.z3 ??= new Z3(this.module);
      return { output: this.z3.run(commands) };
    } catch (error) {
      this.z3 = undefined;
      return { died: describe(error) };
    } finally {
      post({ type: "solving", query: undefined });
    }
  }
}

async function downloadZ3(): Promise<WebAssembly.Module> {
  const site = new URL("..", location.href);
  const { z3, brotli } = SOLVER_FILES;
  let reported = -1;
  const report = (loaded: number) => {
    const step = Math.floor((loaded / z3.bytes) * PROGRESS_STEPS);
    if (step > reported) post({ type: "loading", loaded, total: z3.bytes });
    reported = step;
  };
  report(0);
  // Browsers inflate only gzip for us, and gzip leaves Z3 a third larger than Brotli does.
  initSync({ module: await compile(site, brotli) });
  const read = async (content: Blob) => {
    report(z3.bytes);
    return WebAssembly.compile(
      decompress(new Uint8Array(await content.arrayBuffer())) as Uint8Array<ArrayBuffer>,
    );
  };
  return unpack(site, z3, read, report);
}

/** FNV-1a. A collision can only turn an answer into `unknown`. */
function hash(text: string): number {
  let value = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    value = Math.imul(value ^ text.charCodeAt(index), 0x01000193);
  return value;
}
