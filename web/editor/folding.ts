// Folds away all but some ranges.

import { codeFolding, foldedRanges, foldEffect, unfoldEffect } from "@codemirror/language";
import type { EditorState, StateEffect, Text } from "@codemirror/state";
import type { Range } from "./places";

const FEWEST_LINES_FOLDED = 3;

export const folding = codeFolding({
  preparePlaceholder: ({ doc }, { from, to }) => doc.lineAt(to).number - doc.lineAt(from).number + 1,
  placeholderDOM(_view, unfold, lines: number) {
    const element = document.createElement("span");
    element.className = "cm-foldPlaceholder";
    element.textContent = `${lines} lines folded`;
    element.addEventListener("click", unfold);
    return element;
  },
});

function gapsBetween(doc: Text, kept: Range[]): { from: number; to: number }[] {
  const gaps = [];
  const end = { line: doc.lines + 1, end_line: doc.lines };
  let first = 1;
  for (const { line, end_line } of [...[...kept].sort((a, b) => a.line - b.line), end]) {
    const last = Math.min(line - 1, doc.lines);
    if (last - first + 1 >= FEWEST_LINES_FOLDED)
      gaps.push({ from: doc.line(first).from, to: doc.line(last).to });
    first = Math.max(first, end_line + 1);
  }
  return gaps;
}

/** The effects that leave only `kept` unfolded, or everything if it is empty. */
export function foldAround(state: EditorState, kept: Range[]): StateEffect<unknown>[] {
  const effects: StateEffect<unknown>[] = [];
  foldedRanges(state).between(0, state.doc.length, (from, to) => {
    effects.push(unfoldEffect.of({ from, to }));
  });
  const gaps = kept.length > 0 ? gapsBetween(state.doc, kept) : [];
  return [...effects, ...gaps.map((gap) => foldEffect.of(gap))];
}
