// The body of both workers: runs the engine's wasm on one request after another.

import { Engine, initSync } from "anyorder-worker";
import { describe } from "../common/errors";
import type { FromWorker, ToWorker } from "../common/messages";

/** What `solve` gives src/lib.rs: the solver's output, or the `SolverFault`. */
export type Reply = { output: string } | { unavailable: string } | { died: string } | "timed-out";

export interface Solver {
  module: WebAssembly.Module | undefined;
  run(commands: string, hung: number[]): Reply;
}

export function post(message: FromWorker): void {
  postMessage(message);
}

/** `loadSolver` is given the compiled Z3, if an earlier worker left one. */
export function serve(loadSolver: (z3: WebAssembly.Module | undefined) => Promise<Solver>): void {
  let engine: Engine | undefined;
  let hung: number[] = [];
  let panic: string | undefined;
  Object.assign(self, { reportPanic: (message: string) => (panic = message) });

  const crash = (error: unknown) =>
    post({ type: "failed", cause: "crash", message: panic ?? describe(error) });

  function start(module: WebAssembly.Module, solver: Solver): void {
    initSync({ module });
    engine = new Engine({
      solve: (commands: string) => solver.run(commands, hung),
      progress: (json: string) => post({ type: "response", json, last: false }),
    });
    post({ type: "ready", z3: solver.module });
  }

  function answer(request: string): void {
    try {
      if (engine) post({ type: "response", json: engine.handle(request), last: true });
    } catch (error) {
      crash(error);
    }
  }

  onmessage = ({ data }: MessageEvent<ToWorker>) => {
    if (data.type === "request") {
      hung = data.hung;
      answer(data.json);
    } else {
      const failed = (error: unknown) =>
        post({ type: "failed", cause: "download", message: describe(error) });
      loadSolver(data.z3)
        .then((solver) => start(data.engine, solver), failed)
        .catch(crash);
    }
  };
}
