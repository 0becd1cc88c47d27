// The licences of the libraries that a build carries, read from the libraries themselves.

import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";

/** @typedef {{ name: string, version: string, license: string, folder: string }} Library */
/** @typedef {Omit<Library, "folder"> & { manifest_path: string, source: string | null }} Crate */

const LICENCE_FILE = /^(licen[cs]e|copying|copyright|notice|unlicense)/i;

/**
 * The crates of other people that are linked into `packages`.
 * @param {string[]} packages
 * @param {string} target
 * @returns {Library[]}
 */
export function linkedCrates(packages, target) {
  const roots = packages.flatMap((name) => ["--package", name]);
  const tree = cargo(
    "tree",
    ...roots,
    "--target",
    target,
    "--edges",
    "normal,no-proc-macro",
    "--prefix",
    "none",
  );
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  /** @type {{ packages: Crate[] }} */
  const metadata = JSON.parse(cargo("metadata", "--format-version", "1", "--filter-platform", target));
  return metadata.packages
    .filter(({ name, version, source }) => source !== null && linked.has(`${name} v${version}`))
    .map(({ name, version, license, manifest_path }) => ({
      name,
      version,
      license,
      folder: path.dirname(manifest_path),
    }));
}

/**
 * The npm packages that hold any of `files`.
 * @param {Iterable<string>} files
 * @returns {Library[]}
 */
export function packagesOf(files) {
  const folders = [...files].flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  return [...new Set(folders)].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));
    return { name, version, license, folder };
  });
}

/**
 * Lists the libraries, then gives each distinct licence text once.
 * @param {Library[]} libraries
 */
export function notices(libraries) {
  /** @type {Map<string, string[]>} */
  const holders = new Map();
  for (const library of libraries) {
    for (const text of licenceTexts(library)) holders.set(text, [...(holders.get(text) ?? []), library.name]);
  }
  return [
    "anyorder includes Rust's standard library (MIT OR Apache-2.0) and these libraries:\n",
    ...libraries.map(({ name, version, license }) => `  ${name} ${version} (${license})`),
    ...[...holders].map(([text, names]) => `\n${"=".repeat(78)}\n${names.join(", ")}\n\n${text}`),
    "",
  ].join("\n");
}

/** @param {Library} library */
function licenceTexts({ folder }) {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LICENCE_FILE.test(entry.name))
    .map((entry) => readFileSync(path.join(folder, entry.name), "utf8").replaceAll("\r", "").trim());
}

/** @param {string[]} args */
function cargo(...args) {
  return execFileSync("cargo", ["--quiet", ...args], { encoding: "utf8", maxBuffer: Infinity });
}
