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

/** Playwright drives only its own build of Firefox. Puppeteer drives any. */
export async function launchFirefox() {
  const { launch } = await import("puppeteer-core");
  return launch({
    browser: "firefox",
    executablePath: find("ANYORDER_FIREFOX", ["firefox-esr", "firefox"]),
    timeout: PATIENCE_MS,
  });
}

function find(variable, names) {
  const folders = process.env.PATH.split(path.delimiter);
  const candidates = names.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  const found = process.env[variable] ?? candidates.find(existsSync);
  if (!found) throw new Error(`${names[0]} is not on the PATH; install it, or name it in ${variable}`);
  return found;
}
