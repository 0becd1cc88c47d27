// WebKitGTK by plain WebDriver. It has no headless mode, so it gets a display of its own.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { listen } from "../../../scripts/site/files.mjs";
import { PATIENCE_MS, onPath } from "./browsers.mjs";
import { until } from "./visit.mjs";

const CONTROL = "\uE009";
const ENTER = "\uE007";

export const hasWebKit = Boolean(onPath("WebKitWebDriver") && onPath("Xvfb"));

async function freePort() {
  const server = createServer();
  const port = await listen(server, 0);
  await once(server.close(), "close");
  return port;
}

/** Gives the driver's address, and a function that stops it and its display. */
async function startDriver() {
  const screen = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1400x1000x24", "-nolisten", "tcp"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [display] = await once(screen.stdout, "data", { signal: AbortSignal.timeout(PATIENCE_MS) });
  const port = await freePort();
  // Drawing through a GPU that is only emulated would take most of the time.
  const env = { ...process.env, DISPLAY: `:${parseInt(display)}`, WEBKIT_DISABLE_COMPOSITING_MODE: "1" };
  const driver = spawn("WebKitWebDriver", [`--port=${port}`], { env, stdio: "ignore" });
  return { address: `http://127.0.0.1:${port}`, stop: () => [driver, screen].forEach((it) => it.kill()) };
}

async function ask(method, url, parameters) {
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const response = await fetch(url, { method, body: JSON.stringify(parameters), signal });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
  return value;
}

async function startSession(address) {
  await until(() => ask("GET", `${address}/status`).catch(() => false));
  const { sessionId } = await ask("POST", `${address}/session`, { capabilities: {} });
  const session = `${address}/session/${sessionId}`;
  await ask("POST", `${session}/window/rect`, { width: 1280, height: 900 });
  return session;
}

/** @returns {Promise<import("./tab.mjs").Driver>} */
export async function startWebKit() {
  const { address, stop } = await startDriver();
  const session = await startSession(address).catch((error) => {
    stop();
    throw error;
  });
  const post = (command, parameters = {}) => ask("POST", `${session}/${command}`, parameters);
  const evaluate = (script, ...args) =>
    post("execute/sync", { script: `return (${script})(...arguments)`, args });
  const keys = (actions) => post("actions", { actions: [{ type: "key", id: "keyboard", actions }] });
  const held = (value, ...actions) => [{ type: "keyDown", value }, ...actions, { type: "keyUp", value }];
  return {
    goto: (url) => post("url", { url }),
    reload: () => post("refresh"),
    enterFrame: () => post("frame", { id: 0 }),
    evaluate,
    click: async (find, ...args) => post(`element/${Object.values(await evaluate(find, ...args))[0]}/click`),
    type: (text) => keys([...text.replaceAll("\n", ENTER)].flatMap((letter) => held(letter))),
    pressWithControl: (letter) => keys(held(CONTROL, ...held(letter))),
    close: () => ask("DELETE", session).finally(stop),
  };
}
