// The workers, which all of this site's frames in a tab share. Frames of one origin can call
// each other even inside a foreign page, so this needs no storage and no help from the host.

import { engines } from "./engines";
import type { Job } from "./job";
import { Lane } from "./lane";

export type LaneName = "quick" | "model" | "early" | "solver";

export class Hub {
  private readonly lanes: Record<LaneName, Lane>;
  /** Downloads the quick worker's engine, and then the whole one. */
  readonly preload: () => Promise<WebAssembly.Module>;

  constructor(site: URL) {
    const { preview, whole } = engines(site);
    this.preload = whole;
    const solverless = new URL(PAGE_FILES.earlyWorker.path, site);
    this.lanes = {
      quick: new Lane(new URL(PAGE_FILES.quickWorker.path, site), preview),
      model: new Lane(solverless, whole),
      early: new Lane(solverless, whole),
      solver: new Lane(new URL(PAGE_FILES.solverWorker.path, site), whole),
    };
  }

  add(job: Job, lane: LaneName): void {
    this.lanes[lane].add(job);
  }

  cancel(job: Job): void {
    for (const lane of Object.values(this.lanes)) lane.cancel(job);
  }

  close(): Job[] {
    return Object.values(this.lanes).flatMap((lane) => lane.close());
  }
}

/** The script's address holds its hash, so frames of different builds never share. */
const KEY = Symbol.for(import.meta.url);

type Frame = Window & { [KEY]?: Hub | undefined };

/** The hub of this tab. The first frame to ask owns it, until that frame is unloaded. */
export function sharedHub(site: URL): Hub {
  return findHub(window.top ?? window) ?? (window as Frame)[KEY] ?? ownHub(site);
}

function findHub(frame: Frame): Hub | undefined {
  let hub = hubOf(frame);
  for (let index = 0; !hub && index < frame.length; index++) hub = findHub(frame[index] as Frame);
  return hub;
}

function hubOf(frame: Frame): Hub | undefined {
  try {
    return frame[KEY];
  } catch {
    // The frame is of another origin.
    return undefined;
  }
}

function ownHub(site: URL): Hub {
  const frame: Frame = window;
  const hub = new Hub(site);
  frame[KEY] = hub;
  addEventListener("pagehide", ({ persisted }) => {
    if (persisted) return;
    frame[KEY] = undefined;
    for (const job of hub.close()) job.resend();
  });
  return hub;
}
