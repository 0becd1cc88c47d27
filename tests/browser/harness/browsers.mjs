// Finds and starts the browsers that are installed on the machine.

import { existsSync } from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

/** Generous, because it only ever runs out when a test fails. */
export const PATIENCE_MS = Number(process.env.ANYORDER_PATIENCE_MS ?? 120_000);

export function launchChromium() {
  return chromium.launch({
    executablePath: find("ANYORDER_CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]),
    args: ["--disable-gpu", "--disable-quic"],
    timeout: PATIENCE_MS,
  });
}

export function onPath(name) {
  const folders = process.env.PATH.split(path.delimiter);
  return folders.map((folder) => path.join(folder, name)).find(existsSync);
}

export function find(variable, names) {
  const found = process.env[variable] ?? names.map(onPath).find(Boolean);
  if (!found) throw new Error(`${names[0]} is not on the PATH; install it, or name it in ${variable}`);
  return found;
}
