// The engine's two builds. The whole one is packed against the small one, whose code it repeats.

import { compilePart, download, dropIfDamaged } from "../common/download";

const { preview, engine, engineLayout } = PAGE_FILES;

export interface Engines {
  /** Only what reads and runs C. */
  preview: () => Promise<WebAssembly.Module>;
  whole: () => Promise<WebAssembly.Module>;
}

export function engines(site: URL): Engines {
  // The packed form is held here, as the browser may have no cache to find it in again.
  const small = once(async () => {
    const packed = await download(site, preview);
    const module = await dropIfDamaged(site, preview, () => compilePart(packed, 0, engineLayout.firstEnd));
    return { packed, module };
  });
  const whole = once(async () => {
    const start = (await small()).packed.slice(0, engineLayout.shared);
    const packed = new Blob([start, await download(site, engine)]);
    return dropIfDamaged(site, engine, () => compilePart(packed, engineLayout.secondStart));
  });
  return { preview: async () => (await small()).module, whole };
}

/** Remembers a success. After a failure, the next call tries again. */
function once<T>(work: () => Promise<T>): () => Promise<T> {
  let result: Promise<T> | undefined;
  return () =>
    (result ??= work().catch((error: unknown) => {
      result = undefined;
      throw error;
    }));
}
