// One worker and its queue. A worker that computes hears no message, so the only way to stop
// it is to replace it.

import { describe } from "../common/errors";
import type { Failure, FromWorker, ToWorker } from "../common/messages";
import type { EngineEvent, Job } from "./job";

/** How long a cancelled job may run on. Most end sooner, and then the worker stays warm. */
const GRACE_MS = 600;
/** The last resort against a query that ignores its resource limit. */
const QUERY_MS = 20_000;
/** The last resort against an engine that says nothing. */
const SILENCE_MS = 120_000;

interface Task {
  job: Job;
  hung: number[];
  cancelled?: true;
}

export class Lane {
  private queue: Task[] = [];
  private running: Task | undefined;
  private worker: Worker | undefined;
  private state: "stopped" | "starting" | "ready" = "stopped";
  private z3: WebAssembly.Module | undefined;
  private clock: number | undefined;
  /** How far the download of Z3 has got, for a job that joins during it. */
  private loading: EngineEvent | undefined;

  constructor(
    private readonly script: URL,
    private readonly engine: () => Promise<WebAssembly.Module>,
  ) {}

  add(job: Job): void {
    this.queue.push({ job, hung: [] });
    if (this.loading) job.emit(this.loading);
    this.advance();
  }

  cancel(job: Job): void {
    this.queue = this.queue.filter((task) => task.job !== job);
    if (this.running?.job !== job || this.running.cancelled) return;
    this.running.cancelled = true;
    this.setClock(GRACE_MS, () => this.replaceWorker());
  }

  /** Ends the worker, and returns the jobs that still want an answer. */
  close(): Job[] {
    const tasks = this.running && !this.running.cancelled ? [this.running, ...this.queue] : this.queue;
    this.queue = [];
    this.stop();
    return tasks.map((task) => task.job);
  }

  private advance(): void {
    if (this.state === "stopped" && this.queue.length > 0) void this.start();
    if (this.state !== "ready" || this.running) return;
    this.running = this.queue.shift();
    if (!this.running) return;
    this.post({ type: "request", json: this.running.job.json, hung: this.running.hung });
    this.watch(undefined);
  }

  private async start(): Promise<void> {
    this.state = "starting";
    try {
      const engine = await this.engine();
      const worker = new Worker(this.script);
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.receive(data);
      worker.onerror = (event) => this.fail(failureOf(event));
      this.worker = worker;
      this.post({ type: "start", engine, z3: this.z3 });
    } catch (error) {
      this.fail({ type: "failed", cause: "download", message: describe(error) });
    }
  }

  private stop(): void {
    clearTimeout(this.clock);
    if (this.worker) {
      this.worker.onmessage = this.worker.onerror = null;
      this.worker.terminate();
    }
    this.worker = this.running = this.loading = undefined;
    this.state = "stopped";
  }

  /** The successor starts at once, so that it is warm when the next edit comes. */
  private replaceWorker(): void {
    this.stop();
    void this.start();
  }

  private receive(message: FromWorker): void {
    switch (message.type) {
      case "loading":
        this.loading = { type: "solver", state: "loading", loaded: message.loaded, total: message.total };
        return this.tellQueue(this.loading);
      case "ready":
        this.state = "ready";
        this.loading = undefined;
        this.z3 = message.z3;
        if (message.z3) this.tellQueue({ type: "solver", state: "ready" });
        return this.advance();
      case "solving":
        return this.watch(message.query);
      case "response":
        return this.respond(message);
      case "failed":
        return this.fail(message);
    }
  }

  private respond(response: EngineEvent & { type: "response" }): void {
    const task = this.running;
    if (response.last) {
      clearTimeout(this.clock);
      this.running = undefined;
    } else {
      this.watch(undefined);
    }
    if (task && !task.cancelled) task.job.emit(response);
    this.advance();
  }

  /** A worker that fails to start fails all who wait for it; later on, only the job at hand. */
  private fail(failure: Failure): void {
    const victims = this.state === "ready" ? [this.running] : this.queue.splice(0);
    this.stop();
    for (const task of victims) if (task && !task.cancelled) task.job.emit(failure);
    this.advance();
  }

  private watch(query: number | undefined): void {
    const task = this.running;
    if (!task || task.cancelled) return;
    if (query === undefined) {
      const message = `the engine gave no answer for ${SILENCE_MS / 1000} seconds`;
      this.setClock(SILENCE_MS, () => this.fail({ type: "failed", cause: "timeout", message }));
    } else {
      this.setClock(QUERY_MS, () => this.retryWithout(task, query));
    }
  }

  /** The next attempt leaves that one query unanswered, so that all others still get a verdict. */
  private retryWithout(task: Task, query: number): void {
    task.hung.push(query);
    this.queue.push(task);
    this.replaceWorker();
  }

  private setClock(ms: number, action: () => void): void {
    clearTimeout(this.clock);
    this.clock = setTimeout(action, ms);
  }

  private tellQueue(event: EngineEvent): void {
    for (const task of [...this.queue]) task.job.emit(event);
  }

  private post(message: ToWorker): void {
    this.worker?.postMessage(message);
  }
}

/** A script that throws gives an ErrorEvent; one that cannot be fetched, a bare event. */
function failureOf(event: Event): Failure {
  return event instanceof ErrorEvent
    ? { type: "failed", cause: "crash", message: event.message }
    : { type: "failed", cause: "download", message: "the worker's script could not be loaded" };
}
