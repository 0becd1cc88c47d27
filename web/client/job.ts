import type { Failure } from "../common/messages";

/** What becomes of a request. It ends with a failure, or with a response that is the `last`. */
export type EngineEvent =
  | { type: "response"; json: string; last: boolean }
  | { type: "solver"; state: "loading"; loaded: number; total: number }
  | { type: "solver"; state: "ready" }
  | Failure;

/** A request on its way. It may come from another frame than the one that owns the workers. */
export interface Job {
  json: string;
  emit(event: EngineEvent): void;
  /** Called when the frame that owns the workers goes away. */
  resend(): void;
}
