// Finds the locked lines of an exercise in an answer, however that is laid out.

import { diff } from "@codemirror/merge";
import { ChangeSet, type Text } from "@codemirror/state";
import { type Token, tokensOf } from "./tokens";

/** Lines in a row. */
export interface Run {
  first: number;
  last: number;
}

export function numbersOf({ first, last }: Run): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/** A run of the original, and the lines of the answer that it must touch. */
export interface Search {
  run: Run;
  within: Run;
}

/** The tokens from `start` up to `end` of the answer, as a place for one search. */
interface Match {
  search: Search;
  start: number;
  end: number;
  cost: number;
}

interface Chain {
  matches: Match[];
  cost: number;
}

/** What speaks against a match. Its distance from where the diff has it costs less than any of these. */
const COSTS = { otherOwner: 4, otherDepth: 2, sharedLine: 1 };
/** Beyond so many changed tokens the diff turns rough, so that a huge paste cannot hang the page. */
const SCAN_LIMIT = 2000;

/** Each token as one letter, which lets strings do the searching and the diff. */
function spelt(...texts: Token[][]): string[] {
  const letters = new Map<string, string>();
  const letterOf = ({ text }: Token) => {
    if (!letters.has(text)) letters.set(text, String.fromCharCode(letters.size % 0xd800));
    return letters.get(text);
  };
  return texts.map((tokens) => tokens.map(letterOf).join(""));
}

/** The cheapest way to take one match from each list, in order and apart. */
function cheapestChain(lists: Match[][]): Match[] {
  let chains: Chain[] = [{ matches: [], cost: 0 }];
  for (const list of lists) {
    const longer: Chain[] = [];
    for (const match of list) {
      const before = chains.findLast(({ matches }) => (matches.at(-1)?.end ?? 0) <= match.start);
      const cost = (before?.cost ?? Infinity) + match.cost;
      // A chain that ends later is of use only if it is cheaper.
      if (before && cost < (longer.at(-1)?.cost ?? Infinity))
        longer.push({ matches: [...before.matches, match], cost });
    }
    if (longer.length > 0) chains = longer;
  }
  return chains.at(-1)?.matches ?? [];
}

export class Alignment {
  private readonly old: Token[];
  private readonly now: Token[];
  private readonly letters: { old: string; now: string };
  private readonly changes: ChangeSet;

  constructor(
    private readonly original: Text,
    private readonly answer: Text,
  ) {
    [this.old, this.now] = [tokensOf(original), tokensOf(answer)];
    const [old = "", now = ""] = spelt(this.old, this.now);
    this.letters = { old, now };
    const changes = diff(old, now, { scanLimit: SCAN_LIMIT }).map(({ fromA, toA, fromB, toB }) => ({
      from: fromA,
      to: toA,
      insert: "-".repeat(toB - fromB),
    }));
    this.changes = ChangeSet.of(changes, old.length);
  }

  /** Where each run of the original stands in the answer. Those that are not there are left out. */
  find(searches: Search[]): Map<Run, Run> {
    const matches = cheapestChain(searches.map((search) => this.matches(search)));
    const found = new Map(matches.map((match) => [match.search.run, this.linesOf(match)]));
    for (const { run, within } of searches.filter(({ run }) => !this.hasCode(run))) {
      const lines = this.commentsAlike(run, within);
      if (lines) found.set(run, lines);
    }
    return found;
  }

  hasCode(run: Run): boolean {
    return this.tokensIn(run).length > 0;
  }

  private tokensIn({ first, last }: Run): Token[] {
    return this.old.filter(({ line }) => first <= line && line <= last);
  }

  private matches(search: Search): Match[] {
    const { old, now, letters } = this;
    const tokens = this.tokensIn(search.run);
    const [head] = tokens;
    if (!head) return [];
    const from = old.indexOf(head);
    const wanted = letters.old.slice(from, from + tokens.length);
    const expected = this.changes.mapPos(from, 1);
    // A statement belongs to its function, unless that has been renamed.
    const { name } = head.owner;
    const isBound = head.depth > 0 && name !== "" && now.some(({ owner }) => owner.name === name);

    const matches: Match[] = [];
    for (let start = -1; (start = letters.now.indexOf(wanted, start + 1)) >= 0;) {
      const end = start + tokens.length;
      const [first, last] = [now[start], now[end - 1]];
      if (!first || !last || last.line < search.within.first || first.line > search.within.last) continue;
      if (isBound && first.owner.name !== name) continue;
      const sharesLine = now[start - 1]?.line === first.line || now[end]?.line === last.line;
      const cost =
        (first.owner.name === name ? 0 : COSTS.otherOwner) +
        (first.depth === head.depth ? 0 : COSTS.otherDepth) +
        (sharesLine ? COSTS.sharedLine : 0) +
        Math.abs(start - expected) / (now.length + 1);
      matches.push({ search, start, end, cost });
    }
    return matches;
  }

  /** With the blank lines and comments that the run starts and ends with, as far as they are there. */
  private linesOf({ search: { run }, start, end }: Match): Run {
    const tokens = this.tokensIn(run);
    const widen = (step: number, edge: number, old = 0, now = 0) => {
      while (old !== edge && this.isAlike(old + step, now + step)) [old, now] = [old + step, now + step];
      return now;
    };
    return {
      first: widen(-1, run.first, tokens[0]?.line, this.now[start]?.line),
      last: widen(1, run.last, tokens.at(-1)?.line, this.now[end - 1]?.line),
    };
  }

  /** A run with no code is looked for by its text, nearest to the token that it stood before. */
  private commentsAlike({ first, last }: Run, within: Run): Run | undefined {
    const next = this.old.findLastIndex(({ line }) => line < first) + 1;
    const expected = this.now[this.changes.mapPos(next, 1)]?.line ?? this.answer.lines;
    const numbers = numbersOf({ first, last });
    const isBlank = numbers.every((number) => !this.original.line(number).text.trim());
    const shifts = numbersOf(within)
      .map((number) => number - first)
      .filter((shift) => numbers.every((number) => this.isAlike(number, number + shift)))
      // One blank line is like another, but for its neighbours.
      .filter((shift) => !isBlank || [first - 1, last + 1].some((it) => this.isAlike(it, it + shift)));
    const distance = (shift: number) => Math.abs(last + shift - expected);
    const [shift] = shifts.sort((one, other) => distance(one) - distance(other));
    return shift === undefined ? undefined : { first: first + shift, last: last + shift };
  }

  private isAlike(old: number, now: number): boolean {
    const textAt = (doc: Text, line: number) =>
      line >= 1 && line <= doc.lines ? doc.line(line).text.trim() : null;
    const text = textAt(this.original, old);
    return text !== null && text === textAt(this.answer, now);
  }
}
