// The app's way to the engine.

import { type Hub, type LaneName, sharedHub } from "./hub";
import type { EngineEvent, Job } from "./job";

export class EngineClient {
  /** Each job that is not finished, with the hub that has it. */
  private readonly pending = new Map<Job, Hub>();
  private unloaded = false;

  constructor(private readonly site: URL) {
    // Capturing runs this before the hub's own listener, which hands pending jobs back.
    addEventListener("pagehide", ({ persisted }) => persisted || this.unload(), { capture: true });
  }

  /** Starts the download of the engine, ahead of the first request. */
  async preload(): Promise<void> {
    await sharedHub(this.site).preload();
  }

  /**
   * Sends the JSON of a `report::protocol::Request`. No event comes before this returns, and
   * none after `cancel`. To retry after a failure, send again.
   */
  send(json: string, onEvent: (event: EngineEvent) => void): { cancel(): void } {
    const job: Job = {
      json,
      emit: (event) => {
        if (!this.pending.has(job)) return;
        if (event.type === "failed" || (event.type === "response" && event.last)) this.pending.delete(job);
        // The copy belongs to this frame, whichever frame made the event.
        onEvent({ ...event });
      },
      resend: () => this.dispatch(job),
    };
    this.dispatch(job);
    return { cancel: () => this.cancel(job) };
  }

  private dispatch(job: Job): void {
    if (this.unloaded) return;
    const hub = sharedHub(this.site);
    this.pending.set(job, hub);
    hub.add(job, laneOf(job.json));
  }

  private cancel(job: Job): void {
    this.pending.get(job)?.cancel(job);
    this.pending.delete(job);
  }

  private unload(): void {
    this.unloaded = true;
    for (const job of this.pending.keys()) this.cancel(job);
  }
}

const FOR_THE_SOLVER = ["verify", "proof", "smt", "proved-model", "advise", "judge"];

function laneOf(json: string): LaneName {
  const { ask } = JSON.parse(json) as { ask: string };
  if (ask === "early-order") return "early";
  if (ask === "extract" || ask === "order") return "model";
  return FOR_THE_SOLVER.includes(ask) ? "solver" : "quick";
}
