// The page's entry: fetches the app, and hands it the editor and the engine. Each large
// download waits for the one before it, so that none slows down what the user can do sooner.

import init, { start } from "anyorder-app";
import { EngineClient } from "../client";
import { compile, download } from "../common/download";
import { describe, ifAllowed } from "../common/errors";
import { createEditor } from "../editor";
import { keepOffline } from "./offline";
import { StandIn } from "./stand-in";

const site = new URL("..", import.meta.url);

async function boot(): Promise<void> {
  const examples = new URL(PAGE_FILES.examples, site);
  const app = download(site, PAGE_FILES.app);
  const standIn = new StandIn();
  await standIn.showDuring(app, examples);
  const packed = await app;
  const engine = new EngineClient(site);
  // If this fails, the first request tries again and reports it.
  const preloaded = ifAllowed(() => engine.preload());
  await init({ module_or_path: await compile(site, PAGE_FILES.app, packed) });
  start({ createEditor, dismissStandIn: () => standIn.dismiss(), engine, examples: examples.href });
  await preloaded;
  await ifAllowed(() => keepOffline(site, import.meta.url));
}

boot().catch((error: unknown) => {
  const message = `anyorder could not start: ${describe(error)}. Reload the page to try again.`;
  document.getElementById("loading")?.replaceChildren(message);
});
