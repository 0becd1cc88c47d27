// How the benchmarks sum up and print what they measure.

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

/**
 * Prints one figure, and whether it meets its target.
 * @param {string} what
 * @param {number} figure
 * @param {string} unit
 * @param {number} [target]
 * @param {"at most" | "at least"} [bound]
 */
export function print(what, figure, unit, target, bound = "at most") {
  const isMet = target !== undefined && (bound === "at most" ? figure <= target : figure >= target);
  const verdict =
    target === undefined ? "" : `target ${bound} ${target} ${unit}: ${isMet ? "met" : "MISSED"}`;
  console.log(`${what.padEnd(64)} ${figure.toFixed(1).padStart(8)} ${unit.padEnd(3)} ${verdict}`.trimEnd());
}
