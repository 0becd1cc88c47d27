/** Installs the service worker, and tells it which build this page runs by its script's address. */
export async function keepOffline(site: URL, script: string): Promise<void> {
  await navigator.serviceWorker.register(new URL("service-worker.js", site));
  const { active } = await navigator.serviceWorker.ready;
  active?.postMessage(script);
}
