// Measures the release build of the command: node bench/command.mjs [GROUP...], with the groups listed at the end.

import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { ROOT, cFiles, judge } from "./cases.mjs";
import { SHAPES, doubling, doublingUnderInvariant, tightClaim } from "./conflicts.mjs";
import { median, print } from "./figures.mjs";
import { GROWING, table } from "./growth.mjs";
import * as programs from "./programs.mjs";
import { compareSolvers } from "./solvers.mjs";
import { ENDLESS, TROUBLESOME, WORKLOADS } from "./workloads.mjs";

const COMMAND = path.join(ROOT, "target/release/anyorder");
const RUNS = 5;
const scratch = mkdtempSync(path.join(tmpdir(), "anyorder-bench-"));

/**
 * Runs a whole process once.
 * @param {string} program
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 */
function run(program, args, env) {
  const start = performance.now();
  const { status, stdout } = spawnSync(program, args, { encoding: "utf8", maxBuffer: 1 << 30, env });
  return { milliseconds: performance.now() - start, status, stdout };
}

/**
 * The median time of the command. A wrong answer has no time.
 * @param {string[]} args
 */
function time(args, status = 0, runs = RUNS) {
  const results = Array.from({ length: runs }, () => run(COMMAND, args));
  return results.every((it) => it.status === status) ? median(results.map((it) => it.milliseconds)) : NaN;
}

/** @param {string} code */
function timeProof(code, extension = "c") {
  const file = path.join(scratch, `program.${extension}`);
  writeFileSync(file, code);
  return time(["verify", file]);
}

function peer() {
  // Why3 knows Debian's Z3, and not ours.
  const env = { ...process.env, PATH: "/usr/bin:/bin", WHY3CONFIG: path.join(scratch, "why3.conf") };
  if (run("why3", ["config", "detect"], env).status !== 0 || run("frama-c", ["-version"], env).status !== 0) {
    console.log("The peer is missing: apt-get install frama-c-base why3 z3 cvc4");
    return;
  }
  const options = "-wp -wp-rte -wp-cache none -wp-prover z3,cvc4 -wp-timeout 3".split(" ");
  const rows = [];
  for (const file of ["public/examples", "tests/cases/contracts", "tests/cases/memory"].flatMap(cFiles)) {
    const ours = ["verify", "--check-overflow", file];
    if (!readFileSync(file, "utf8").includes("ensures") || run(COMMAND, ours).status !== 0) continue;
    const first = run("frama-c", [...options, file], env);
    if (!/Proved goals:\s+(\d+) \/ \1\b/.test(first.stdout)) continue;
    const again = [0, 1].map(() => run("frama-c", [...options, file], env).milliseconds);
    const row = { ours: time(ours), theirs: median([first.milliseconds, ...again]) };
    print(`  ${path.basename(file)}, against ${row.theirs.toFixed(0)} ms`, row.ours, "ms");
    rows.push(row);
  }
  const ratios = rows.map(({ ours, theirs }) => theirs / ours);
  print(
    `the command, median of the ${rows.length} files that both prove`,
    median(rows.map((it) => it.ours)),
    "ms",
  );
  print("Frama-C WP, median of the same", median(rows.map((it) => it.theirs)), "ms");
  print("times faster, median", median(ratios), "x", 51, "at least");
  print("times faster, least", Math.min(...ratios), "x", 1, "at least");
}

function scaling() {
  for (const { what, count, program } of GROWING) {
    const [few, many] = [timeProof(program(count / 10)), timeProof(program(count))];
    print(`${count} ${what} (${many.toFixed(0)} and ${few.toFixed(0)} ms)`, many / few, "x", 15);
  }
  print("a bound on a constant table of 2,560 entries", timeProof(table(2560)), "ms", 1000);
  print("100 ABS methods over nested generic types", timeProof(programs.absMethods(100), "abs"), "ms", 5000);
}

/** Short files on which the solver gives up. Any verdict will do. */
function budgets() {
  for (const file of cFiles("bench/hard")) {
    const { status, milliseconds } = run(COMMAND, ["verify", file]);
    print(
      `an answer to ${path.basename(file)}`,
      status === 0 || status === 1 ? milliseconds : NaN,
      "ms",
      10000,
    );
  }
  const slow = path.join(ROOT, "bench/hard/six_greatest_divisors.c");
  print("the last of those, with --timeout 1", time(["verify", "--timeout", "1", slow], 1), "ms", 1600);
}

function cores() {
  const args = ["verify", "--json", saved(programs.functions(300))];
  const alone = Array.from({ length: RUNS }, () => run("taskset", ["-c", "0", COMMAND, ...args]));
  const [one, all] = [median(alone.map((it) => it.milliseconds)), time(args)];
  const isAlike = alone.every((it) => it.stdout === run(COMMAND, args).stdout);
  print(
    `300 functions, one core against all (${one.toFixed(0)} and ${all.toFixed(0)} ms)`,
    isAlike ? one / all : NaN,
    "x",
  );
}

function orders() {
  print("100 calls that do not conflict", timeProof(programs.independentCalls(100)), "ms", 2000);
  print(
    "50 calls that conflict under a strong invariant",
    timeProof(programs.callsUnderInvariant(50)),
    "ms",
    2000,
  );
  print(
    "6 calls that all conflict, with the 720 results",
    timeProof(programs.conflictingCalls(6)),
    "ms",
    2000,
  );
  for (const [name, shape] of Object.entries(SHAPES)) {
    print(`10 calls that all conflict: ${name}`, timeProof(shape(10)), "ms", 2000);
  }
}

/**
 * A cell of the table in `branching`: the median time, and what the command concluded.
 * @param {string[]} args
 * @param {(answer: any) => string} conclusion
 */
function cell(args, conclusion) {
  const results = Array.from({ length: 3 }, () => run(COMMAND, [...args, "--json"]));
  const milliseconds = median(results.map((it) => it.milliseconds));
  const shown =
    milliseconds < 1000 ? `${milliseconds.toFixed(0)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
  return `${shown}, ${conclusion(JSON.parse(results[0]?.stdout ?? ""))}`;
}

/** Prints the table of the three ways to treat orders, as the manual has it. */
function branching() {
  console.log("| calls | the paper's rules | the prover | the explorer |\n| --- | --- | --- | --- |");
  /** @param {{ verdict: string }} report */
  const verdict = (report) => report.verdict;
  /** @param {import("./workloads.mjs").Exploration} answer */
  const outcomes = ({ complete, outcomes }) => `${outcomes.length} outcomes${complete ? "" : ", cut short"}`;
  for (const count of [2, 4, 6, 8, 10, 12, 14, 20]) {
    const cells = [
      cell(["verify", "--rules", "paper", saved(doublingUnderInvariant(count))], verdict),
      cell(["verify", saved(doubling(count, tightClaim(count)))], verdict),
      cell(["explore", "--entry", "f", saved(doubling(count, ""))], outcomes),
    ];
    console.log(`| ${count} | ${cells.join(" | ")} |`);
  }
}

/** @param {string} code */
function saved(code) {
  const file = path.join(scratch, "program.c");
  writeFileSync(file, code);
  return file;
}

/**
 * The time of `order`, if it lists so many expressions with each verdict.
 * @param {string} code
 * @param {Record<string, number>} expected
 */
function timeOrder(code, expected) {
  const file = saved(code);
  const { status, stdout } = run(COMMAND, ["order", "--json", file]);
  /** @type {{ expressions: { verdict: string }[] }} */
  const { expressions } = JSON.parse(stdout);
  const isRight = Object.entries(expected).every(
    ([verdict, count]) => expressions.filter((it) => it.verdict === verdict).length === count,
  );
  return isRight ? time(["order", file], status ?? 0) : NaN;
}

function independence() {
  const file = saved(programs.withoutConflicts(40));
  // With an entry that is not there, `order` only reads the file. The rest is what `verify` adds.
  const reading = time(["order", "--entry", "none", file], 2, 41);
  const [checking, proving] = [time(["order", file], 0, 41), time(["verify", file])];
  const added = Math.max(checking - reading, 0);
  const what = `what no conflict adds to verify (${added.toFixed(1)} of ${proving.toFixed(0)} ms)`;
  print(what, (100 * added) / (proving - added), "%", 5);

  const [solver, mark] = [path.join(scratch, "solver"), path.join(scratch, "started")];
  writeFileSync(solver, `#!/bin/sh\ntouch "${mark}"\n`, { mode: 0o755 });
  const { status } = run(COMMAND, ["order", file], { ...process.env, ANYORDER_Z3: solver });
  print("  solvers that its order starts", status === 0 ? Number(existsSync(mark)) : NaN, "", 0);

  const module = programs.firmware(32);
  const verdicts = { independent: 8, dependent: 4, unknown: 2 };
  print(`order on a module of ${module.split("\n").length} lines`, timeOrder(module, verdicts), "ms", 2000);
  print("12 calls that commute", timeOrder(programs.commutingCalls(12), { independent: 1 }), "ms", 1000);
  print("12 that commute only by proof", timeOrder(programs.peakCalls(12), { independent: 1 }), "ms", 1000);
}

function refuting() {
  const files = cFiles("tests/cases").filter((file) =>
    /expect verify:.*=refuted/.test(readFileSync(file, "utf8")),
  );
  const times = files.map((file) => time(["verify", file], 1, 1));
  const slowest = Math.max(...times);
  print(`a file with a false contract, median of ${files.length}`, median(times), "ms");
  print(`  the slowest (${path.basename(files[times.indexOf(slowest)] ?? "")})`, slowest, "ms", 1000);
}

/**
 * Verifies a file once. It may run well past the time that counts, so that a late wrong answer is seen too.
 * @param {string} file
 */
function attempt(file) {
  const start = performance.now();
  const { status, stdout } = spawnSync(COMMAND, ["verify", "--json", file], {
    encoding: "utf8",
    maxBuffer: 1 << 30,
    timeout: 30_000,
  });
  const milliseconds = performance.now() - start;
  const report = status === null || stdout === "" ? undefined : JSON.parse(stdout);
  return { name: path.basename(file), milliseconds, outcome: judge(readFileSync(file, "utf8"), report) };
}

/**
 * @param {string} folder
 * @param {number} [target] How many must be decided in time.
 */
function decide(folder, target, patience = 5000) {
  const attempts = cFiles(folder).map(attempt);
  const missed = attempts.filter((it) => it.outcome !== "right" || it.milliseconds > patience);
  const decided = attempts.length - missed.length;
  const what = `${folder}: of ${attempts.length}, decided as expected within ${patience / 1000} s`;
  print(what, decided, "", target, "at least");
  print("  decided wrongly", attempts.filter((it) => it.outcome === "wrong").length, "", 0);
  print("  median time of all", median(attempts.map((it) => it.milliseconds)), "ms");
  for (const { name, outcome, milliseconds } of missed) {
    print(`  ${outcome === "right" ? "late" : outcome}: ${name}`, milliseconds, "ms");
  }
}

function inferring() {
  decide("bench/loops", 88);
  decide("bench/loops-false");
  decide("bench/recursions");
  const times = cFiles("tests/cases/inference").map((file) => {
    const { status, milliseconds } = run(COMMAND, ["verify", file]);
    return status === 2 || status === null ? Infinity : milliseconds;
  });
  print(`a file of tests/cases/inference, median of ${times.length}`, median(times), "ms", 300);
}

function proving() {
  decide("bench/students", Math.ceil(0.85 * cFiles("bench/students").length), 8000);
  const files = cFiles("tests/cases/proving");
  const times = files.map((file) => {
    const { status, milliseconds } = run(COMMAND, ["verify", file]);
    return status === 2 || status === null ? Infinity : milliseconds;
  });
  const slowest = Math.max(...times);
  print(`a file of tests/cases/proving, median of ${times.length}`, median(times), "ms", 200);
  print(`  the slowest (${path.basename(files[times.indexOf(slowest)] ?? "")})`, slowest, "ms", 5000);
}

/**
 * The time of a search, if it is complete and has so many outcomes.
 * @param {string[]} args
 * @param {number} count
 */
function timeComplete(args, count) {
  const isRight = run(COMMAND, args).stdout.includes(
    `${count} outcomes and nothing undefined, in every order`,
  );
  return isRight ? time(args) : NaN;
}

function exploring() {
  const study = [
    "explore",
    path.join(ROOT, "public/examples/case-study.c"),
    "--entry",
    "up_to_fib",
    "--args",
  ];
  print("the case study's 55 results for n = 10", time([...study, "10"]), "ms", 1000);
  print("the case study's 610 results for n = 15", time([...study, "15"]), "ms", 10000);
  print("the case study's 6,765 results for n = 20", timeComplete([...study, "20"], 6765), "ms", 10000);
  for (const [name, code] of Object.entries(ENDLESS)) {
    const { milliseconds, stdout } = run(COMMAND, ["explore", saved(code)]);
    print(`to a limit: ${name}`, stdout.includes("cut short") ? milliseconds : NaN, "ms", 10000);
  }
}

/**
 * The explorer's time, with its answer.
 * @param {string} code
 */
function explore(code) {
  const file = saved(code);
  const results = Array.from({ length: RUNS }, () => run(COMMAND, ["explore", file, "--json"]));
  /** @type {import("./workloads.mjs").Exploration} */
  const answer = JSON.parse(results[0]?.stdout ?? "");
  return { file, answer, milliseconds: median(results.map((it) => it.milliseconds)) };
}

function running() {
  const binary = path.join(scratch, "program");
  for (const [name, code] of Object.entries(WORKLOADS)) {
    const { file, answer, milliseconds } = explore(code);
    if (run("gcc", ["-O0", "-o", binary, file]).status !== 0) {
      console.log("The compiler is missing: apt-get install gcc");
      break;
    }
    const native = Array.from({ length: RUNS }, () => run(binary, []));
    const theirs = median(native.map((it) => it.milliseconds));
    const agrees =
      answer.complete && answer.outcomes.length === 1 && answer.outcomes[0]?.output === native[0]?.stdout;
    const what = `${name} against gcc -O0 (${milliseconds.toFixed(0)} and ${theirs.toFixed(0)} ms)`;
    print(what, agrees ? milliseconds / theirs : NaN, "x", 50);
  }
  for (const { name, code, isRight, target } of TROUBLESOME) {
    const { answer, milliseconds } = explore(code);
    print(name, isRight(answer) ? milliseconds : NaN, "ms", target);
  }
}

/** A class of distinct answers to the sample exercise: 60 % right, 20 % not yet, and 20 % unfair. */
function judging() {
  const size = 200;
  const original = path.join(scratch, "triple.c");
  writeFileSync(original, programs.triple("  //@ loop invariant 0 <= i <= n;"));
  const answers = Array.from({ length: size }, (_, number) => {
    const { lines, status } = programs.answerToTriple(number);
    const file = path.join(scratch, `answer${number}.c`);
    writeFileSync(file, programs.triple(lines));
    return { file, status };
  });
  const files = answers.map((it) => it.file);
  const args = ["judge", ...files, "--original", original, "--lock", "1-4,6-9", "--json"];
  const times = Array.from({ length: RUNS }, () => {
    const { milliseconds, stdout } = run(COMMAND, args);
    /** @type {{ status: string }[]} */
    const rows = JSON.parse(stdout);
    return answers.every((it, number) => rows[number]?.status === it.status) ? milliseconds : NaN;
  });
  print(`judging ${size} answers`, times.some(Number.isNaN) ? NaN : median(times), "ms", 10000);
}

try {
  const chosen = process.argv.slice(2);
  for (const [name, measure] of Object.entries({
    peer,
    scaling,
    budgets,
    cores,
    orders,
    branching,
    independence,
    refuting,
    inferring,
    proving,
    exploring,
    running,
    judging,
    solvers: () => compareSolvers(COMMAND),
  })) {
    if (chosen.length === 0 || chosen.includes(name)) measure();
  }
} finally {
  rmSync(scratch, { recursive: true });
}
