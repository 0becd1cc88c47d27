// The C files of a folder, and the verdicts that they say they expect.

import { readdirSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** @typedef {{ verdict: string, units: { name: string, verdict: string }[] }} Report */

/** @param {string} folder */
export const cFiles = (folder) =>
  readdirSync(path.join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".c"))
    .map((name) => path.join(ROOT, folder, name))
    .sort();

/**
 * Holds a report against the line `// expect verify: NAME=VERDICT` of a program with one unit of interest.
 * The whole file's verdict counts too, as that is what a user reads first.
 * @param {string} code
 * @param {Report | undefined} report
 * @returns {"right" | "wrong" | "open"}
 */
export function judge(code, report) {
  const [, name, expected] = /^\/\/ expect verify: (\w+)=(proved|refuted)$/m.exec(code) ?? [];
  if (expected === undefined) throw new Error(`This program expects no verdict:\n${code}`);
  const verdicts = [report?.verdict, report?.units.find((unit) => unit.name === name)?.verdict];
  if (verdicts.includes(expected === "proved" ? "refuted" : "proved")) return "wrong";
  return verdicts.every((verdict) => verdict === expected) ? "right" : "open";
}
