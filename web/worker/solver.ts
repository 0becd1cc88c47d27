// The worker that verifies: the engine and Z3 on one thread.

import { Engine, initSync } from "anyorder-worker";
import { compile, download } from "../common/download";
import { describe } from "../common/errors";
import { post, serve } from "./serve";
import { Z3 } from "./z3";

/** The page hears of the download this many times at most. */
const PROGRESS_STEPS = 50;

/** What `solve` gives src/lib.rs: the solver's output, or the `SolverFault`. */
type Reply = { output: string } | { died: string } | "timed-out";

serve(async (module, compiled) => {
  const z3 = compiled ?? (await downloadZ3());
  return () => {
    const solver = new WatchedSolver(z3);
    let hung: number[] = [];
    initSync({ module });
    const engine = new Engine({
      solve: (commands: string) => solver.run(commands, hung),
      progress: (json: string) => post({ type: "response", json, last: false }),
    });
    const handle = (request: string, known: number[]) => {
      hung = known;
      return engine.handle(request);
    };
    return { z3, handle };
  };
});

/** Tells the page what it is solving, because only the page can stop it. */
class WatchedSolver {
  private z3: Z3 | undefined;

  constructor(private readonly module: WebAssembly.Module) {}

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
  const { z3 } = SOLVER_FILES;
  let reported = -1;
  const report = (loaded: number) => {
    const step = Math.floor((loaded / z3.bytes) * PROGRESS_STEPS);
    if (step > reported) post({ type: "loading", loaded, total: z3.bytes });
    reported = step;
  };
  report(0);
  const packed = await download(site, z3, report);
  report(z3.bytes);
  return compile(site, z3, packed);
}

/** FNV-1a. A collision can only turn an answer into `unknown`. */
function hash(text: string): number {
  let value = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    value = Math.imul(value ^ text.charCodeAt(index), 0x01000193);
  return value;
}
