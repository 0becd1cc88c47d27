// Fetches the site's hashed files, each at most once for all tabs, frames and workers.

import { XzReadableStream } from "xz-decompress";
import { ifAllowed } from "./errors";

/** A download that gets no byte for this long has failed. */
const STALL_MS = 30_000;

type OnProgress = (loaded: number) => void;

/** The one cache of the site at `site`. Two copies on one origin each have their own. */
export function openCache(site: URL): Promise<Cache> {
  return caches.open(`anyorder ${site.pathname}`);
}

/** The content of `asset`. It is kept for later, where the browser allows storage. */
export async function download(site: URL, asset: Asset, onProgress?: OnProgress): Promise<Blob> {
  const url = new URL(asset.path, site);
  const cache = await ifAllowed(() => openCache(site));
  if (!cache) return fetchWhole(url, asset.bytes, onProgress);
  return exclusively(url.href, async () => {
    const kept = await ifAllowed(async () => (await cache.match(url))?.blob());
    if (kept) return kept;
    const content = await fetchWhole(url, asset.bytes, onProgress);
    await ifAllowed(() => cache.put(url, new Response(content)));
    return content;
  });
}

/** Compiles the `content` of an asset that is wasm in xz. */
export function compile(site: URL, asset: Asset, content: Blob): Promise<WebAssembly.Module> {
  const headers = { "content-type": "application/wasm" };
  return dropIfDamaged(site, asset, () =>
    WebAssembly.compileStreaming(new Response(new XzReadableStream(content.stream()), { headers })),
  );
}

/** Compiles the wasm that lies from `start` to `end` of what `packed` unpacks to. */
export async function compilePart(packed: Blob, start: number, end?: number): Promise<WebAssembly.Module> {
  const unpacked = await new Response(new XzReadableStream(packed.stream())).arrayBuffer();
  return WebAssembly.compile(new Uint8Array(unpacked).subarray(start, end));
}

/** A copy that cannot be read is dropped, so that a retry may work. */
export async function dropIfDamaged<T>(site: URL, asset: Asset, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    await ifAllowed(async () => (await openCache(site)).delete(new URL(asset.path, site)));
    throw error;
  }
}

async function exclusively(name: string, action: () => Promise<Blob>): Promise<Blob> {
  return "locks" in navigator ? await navigator.locks.request(name, action) : action();
}

async function fetchWhole(url: URL, bytes: number, onProgress?: OnProgress): Promise<Blob> {
  const stalled = new AbortController();
  const watch = () => setTimeout(() => stalled.abort(new Error("the download stalled")), STALL_MS);
  let watchdog = watch();
  try {
    const response = await fetch(url, { signal: stalled.signal });
    if (!response.ok || !response.body) throw new Error(`the server answered with status ${response.status}`);
    const chunks = [];
    let loaded = 0;
    const reader = response.body.getReader();
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      clearTimeout(watchdog);
      watchdog = watch();
      chunks.push(chunk.value);
      loaded += chunk.value.length;
      onProgress?.(loaded);
    }
    // A host's error page or a network's sign-in page can come with status 200.
    if (loaded !== bytes) throw new Error(`the server sent ${loaded} bytes instead of ${bytes}`);
    return new Blob(chunks, { type: response.headers.get("content-type") ?? "" });
  } finally {
    clearTimeout(watchdog);
  }
}
