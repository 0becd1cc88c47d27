// The page's entry: fetches the app, and hands it the editor and the engine.

import init, { start } from "anyorder-app";
import { EngineClient } from "../client";
import { compile } from "../common/download";
import { describe, ifAllowed } from "../common/errors";
import * as editor from "../editor";
import { keepOffline } from "./offline";

const site = new URL("..", import.meta.url);

async function boot(): Promise<void> {
  const engine = new EngineClient(site);
  // If this fails, the first request tries again and reports it.
  const preloaded = ifAllowed(() => engine.preload());
  await init({ module_or_path: await compile(site, PAGE_FILES.app) });
  start({ ...editor, engine, examples: new URL(PAGE_FILES.examples, site).href });
  await preloaded;
  await ifAllowed(() => keepOffline(site, import.meta.url));
}

boot().catch((error: unknown) => {
  const message = `anyorder could not start: ${describe(error)}. Reload the page to try again.`;
  document.getElementById("loading")?.replaceChildren(message);
});
