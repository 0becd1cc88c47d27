// The share of the cases that each solver proves, and whether the two ever clash.

import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { ROOT } from "./cases.mjs";
import { median, print } from "./figures.mjs";

const SOLVERS = ["z3", "cvc5"];

/** @typedef {{ file: string, flags: string[], expected: Map<string, string> }} Case */

/**
 * One case for each set of flags with which a file expects verdicts.
 * @param {string} file
 * @returns {Case[]}
 */
function casesOf(file) {
  /** @type {Map<string, Map<string, string>>} */
  const byFlags = new Map();
  const lines = readFileSync(file, "latin1").matchAll(/^\W*\/\/ expect verify([^:]*):(.*)$/gm);
  for (const [, flags = "", verdicts = ""] of lines) {
    const expected = byFlags.get(flags) ?? new Map();
    for (const [, name, verdict] of verdicts.matchAll(/(\S+)=(\S+)/g)) expected.set(name, verdict);
    byFlags.set(flags, expected);
  }
  return [...byFlags].map(([flags, expected]) => ({ file, flags: flags.match(/\S+/g) ?? [], expected }));
}

/**
 * @param {string} command
 * @param {Case} given
 * @param {string} solver
 */
function verify(command, { file, flags }, solver) {
  const start = performance.now();
  const { stdout } = spawnSync(command, ["verify", "--json", "--solver", solver, file, ...flags], {
    cwd: path.dirname(file),
    encoding: "utf8",
    maxBuffer: 1 << 30,
  });
  const milliseconds = performance.now() - start;
  /** @type {import("./cases.mjs").Report} */
  const { units } = JSON.parse(stdout);
  return { milliseconds, verdicts: new Map(units.map((unit) => [unit.name, unit.verdict])) };
}

/**
 * @param {string} command
 * @param {string} folder
 */
export function compareSolvers(command, folder = path.join(ROOT, "tests/cases")) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const files = names.filter((name) => /\.(c|abs)$/.test(name)).map((name) => path.join(folder, name));
  const rows = files.flatMap(casesOf).map((given) => ({
    name: [path.relative(folder, given.file), ...given.flags].join(" "),
    expecting: (/** @type {string[]} */ ...verdicts) =>
      [...given.expected].filter(([, it]) => verdicts.includes(it)).map(([unit]) => unit),
    runs: SOLVERS.map((solver) => verify(command, given, solver)),
  }));

  SOLVERS.forEach((solver, index) => {
    for (const verdict of ["proved", "refuted"]) {
      const owed = rows.filter((row) => row.expecting(verdict).length > 0);
      const missed = owed.filter((row) =>
        row.expecting(verdict).some((unit) => row.runs[index]?.verdicts.get(unit) !== verdict),
      );
      const met = owed.length - missed.length;
      print(
        `${solver}: ${verdict} as expected, ${met} of ${owed.length} cases`,
        (100 * met) / owed.length,
        "%",
      );
      for (const { name } of missed) console.log(`  not ${verdict}: ${name}`);
    }
    const times = rows.map((row) => row.runs[index]?.milliseconds ?? NaN);
    print(`${solver}: median time of ${rows.length} cases`, median(times), "ms");
    print(`${solver}: the slowest`, Math.max(...times), "ms");
  });

  const faults = rows.flatMap(({ name, expecting, runs }) => {
    const isFalse = (/** @type {string} */ unit) =>
      expecting("refuted", "not-proved").includes(unit) ||
      runs.some((run) => run.verdicts.get(unit) === "refuted");
    const proved = runs.flatMap((run) => [...run.verdicts].filter(([, it]) => it === "proved"));
    return proved.filter(([unit]) => isFalse(unit)).map(([unit]) => `${unit} in ${name}`);
  });
  print("proved, but refuted with the other solver or expected not to be", faults.length, "", 0);
  for (const fault of faults) console.log(`  ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
}
