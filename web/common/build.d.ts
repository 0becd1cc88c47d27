// What scripts/bundle.mjs fills in. These declarations let the source be checked without a build.

/** A file whose name holds a hash of its content. The path starts at the site's folder. */
interface Asset {
  path: string;
  bytes: number;
}

declare const PAGE_FILES: {
  app: Asset;
  /** The part of the engine that reads and runs C. */
  preview: Asset;
  /** The rest of an xz stream that begins as `preview` does. */
  engine: Asset;
  /** How many packed bytes the two share, and where each lies once that stream is unpacked. */
  engineLayout: { shared: number; firstEnd: number; secondStart: number };
  quickWorker: Asset;
  earlyWorker: Asset;
  solverWorker: Asset;
  examples: string;
};

declare const SOLVER_FILES: { z3: Asset };

declare const SITE_FILES: {
  /** Differs between any two builds, so that browsers notice a new service worker. */
  build: string;
  script: Asset;
  styles: Asset;
  solver: Asset;
  assets: Asset[];
  /** The paths that are the same in every build. */
  fixed: string[];
};

declare module "anyorder-app" {
  export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  export function start(host: object): void;
}

declare module "anyorder-preview" {
  export function initSync(options: { module: WebAssembly.Module }): unknown;
  export class Engine {
    handle(request: string): string;
  }
}

declare module "anyorder-worker" {
  export function initSync(options: { module: WebAssembly.Module }): unknown;
  export class Engine {
    constructor(host: object);
    handle(request: string): string;
  }
}

declare module "z3-solver/build/z3-built.js" {
  /** Adds Z3's exports to `options`. */
  export default function initZ3(options: object): Promise<unknown>;
}
