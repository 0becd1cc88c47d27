// The body of every worker: runs an engine on one request after another.

import { describe } from "../common/errors";
import type { FromWorker, ToWorker } from "../common/messages";

interface Server {
  z3: WebAssembly.Module | undefined;
  /** `hung` has the queries that got no answer in an earlier worker. */
  handle(request: string, hung: number[]): string;
}

/** Downloads what is missing, and gives the way to start. `z3` is there if an earlier worker left it. */
type Prepare = (engine: WebAssembly.Module, z3: WebAssembly.Module | undefined) => Promise<() => Server>;

export function post(message: FromWorker): void {
  postMessage(message);
}

export function serve(prepare: Prepare): void {
  let server: Server | undefined;
  let panic: string | undefined;
  Object.assign(self, { reportPanic: (message: string) => (panic = message) });

  const crash = (error: unknown) =>
    post({ type: "failed", cause: "crash", message: panic ?? describe(error) });

  function begin(start: () => Server): void {
    server = start();
    post({ type: "ready", z3: server.z3 });
  }

  function answer(request: string, hung: number[]): void {
    try {
      if (server) post({ type: "response", json: server.handle(request, hung), last: true });
    } catch (error) {
      crash(error);
    }
  }

  onmessage = ({ data }: MessageEvent<ToWorker>) => {
    if (data.type === "request") {
      answer(data.json, data.hung);
    } else {
      const failed = (error: unknown) =>
        post({ type: "failed", cause: "download", message: describe(error) });
      prepare(data.engine, data.z3).then(begin, failed).catch(crash);
    }
  };
}
