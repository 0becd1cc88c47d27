// Keeps the site for use with no network.
//
// Builds cannot mix: a page names all else that it needs by a hash of the content. What is left
// to do here is to store a page only after its assets, and to keep those while a tab may need them.

import { download, openCache } from "../common/download";
import { ifAllowed } from "../common/errors";

declare const self: ServiceWorkerGlobalScope;

/** How long a slow network may hold up a page that is stored. */
const PATIENCE_MS = 3000;

const site = new URL(".", self.location.href);
const address = (path: string) => new URL(path, site).href;

self.addEventListener("install", (event) => event.waitUntil(install()));

self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("message", (event) => {
  if (event.data === address(SITE_FILES.script.path)) event.waitUntil(dropOldBuilds());
});

self.addEventListener("fetch", (event) => {
  const { request } = event;
  const url = new URL(request.url);
  const file = url.origin + url.pathname.replace(/\/$/, "/index.html");
  if (request.method !== "GET") return;
  if (file.startsWith(address("assets/"))) event.respondWith(storedFirst(file, request));
  else if (SITE_FILES.fixed.map(address).includes(file)) event.respondWith(networkFirst(file, request));
});

async function install(): Promise<void> {
  const { assets, solver, script, styles, fixed } = SITE_FILES;
  await Promise.all([script, styles].map((asset) => ifAllowed(() => adopt(asset))));
  await Promise.all(assets.filter(({ path }) => path !== solver.path).map((asset) => download(site, asset)));
  const files = await Promise.all(fixed.map(fetchFresh));
  const page = await files[fixed.indexOf("index.html")]?.content.clone().text();
  if (!page?.includes(script.path)) throw new Error("the host's page is of another build");
  // Without Z3 the rest still works offline, and the page stores it when it next gets it.
  await ifAllowed(() => download(site, solver));
  const cache = await openCache(site);
  await Promise.all(files.map(({ url, content }) => cache.put(url, content)));
  await self.skipWaiting();
}

/** The page has just loaded this itself. Where the host sends no cache rules, `fetch` would get it again. */
async function adopt({ path, bytes }: Asset): Promise<void> {
  const response = await fetch(address(path), { cache: "only-if-cached", mode: "same-origin" });
  const content = await response.blob();
  if (!response.ok || content.size !== bytes) return;
  const headers = { "content-type": response.headers.get("content-type") ?? "" };
  await (await openCache(site)).put(address(path), new Response(content, { headers }));
}

async function fetchFresh(path: string): Promise<{ url: string; content: Response }> {
  const url = address(path);
  const response = await fetch(url, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${path}: the server answered with status ${response.status}`);
  // Some hosts redirect index.html to its folder, and browsers refuse a redirected response as a page.
  const headers = { "content-type": response.headers.get("content-type") ?? "" };
  return { url, content: new Response(await response.blob(), { headers }) };
}

/** Called by a page of this build. If no other page is open, nothing needs an older one. */
async function dropOldBuilds(): Promise<void> {
  const pages = await self.clients.matchAll({ includeUncontrolled: true });
  const others = pages.filter((page) => page.url.startsWith(site.href)).length - 1;
  if (others > 0 || self.registration.installing || self.registration.waiting) return;
  const needed = new Set([...SITE_FILES.assets.map(({ path }) => path), ...SITE_FILES.fixed].map(address));
  const cache = await openCache(site);
  const old = (await cache.keys()).filter(({ url }) => !needed.has(url));
  await Promise.all(old.map((request) => cache.delete(request)));
}

function stored(file: string): Promise<Response | undefined> {
  return ifAllowed(async () => (await openCache(site)).match(file));
}

async function storedFirst(file: string, request: Request): Promise<Response> {
  return (await stored(file)) ?? fetch(request);
}

async function networkFirst(file: string, request: Request): Promise<Response> {
  const fallback = await stored(file);
  if (!fallback) return fetch(request);
  const tooLate = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  const fresh = await Promise.race([ifAllowed(() => fetch(request, { cache: "no-cache" })), tooLate]);
  return fresh?.ok || fresh?.type === "opaqueredirect" ? fresh : fallback;
}
