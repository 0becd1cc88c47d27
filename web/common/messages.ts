// What the page and its workers say to each other. Requests and responses are the JSON of
// `report::protocol`, which only Rust reads.

export type ToWorker =
  | { type: "start"; engine: WebAssembly.Module; z3: WebAssembly.Module | undefined }
  /** `hung` lists the queries that ran out of time in an earlier attempt at this request. */
  | { type: "request"; json: string; hung: number[] };

export type FromWorker =
  | { type: "loading"; loaded: number; total: number }
  /** `z3` spares the worker's successor the download and the compilation. */
  | { type: "ready"; z3: WebAssembly.Module | undefined }
  /** The solver starts on the query with this hash, or has finished if there is none. */
  | { type: "solving"; query: number | undefined }
  | { type: "response"; json: string; last: boolean }
  /** The worker is of no further use. */
  | Failure;

export interface Failure {
  type: "failed";
  cause: "download" | "crash" | "timeout";
  message: string;
}
