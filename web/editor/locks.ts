// The lines of an exercise that may not change. This is a courtesy to the student: the engine
// checks them again when it judges a solution, by the same rule that each run stays whole.

import {
  EditorState,
  type Extension,
  RangeSet,
  StateField,
  type Text,
  type Transaction,
} from "@codemirror/state";
import { Decoration, EditorView, GutterMarker, gutterLineClass } from "@codemirror/view";

/** Locked lines in a row. */
export interface Run {
  first: number;
  length: number;
}

function textOf(doc: Text, { first, length }: Run): string | null {
  const last = first + length - 1;
  return last <= doc.lines ? doc.sliceString(doc.line(first).from, doc.line(last).to) : null;
}

/** Where each run stands after a change, trying the lines that `candidates` gives, or null if one is lost. */
function locate(runs: Run[], change: Transaction, candidates: (run: Run) => [number, number]): Run[] | null {
  const moved: Run[] = [];
  let free = 1;
  for (const run of runs) {
    const [from, to] = candidates(run);
    const text = textOf(change.startState.doc, run);
    let first = Math.max(from, free);
    while (first <= to && textOf(change.newDoc, { ...run, first }) !== text) first++;
    if (first > to) return null;
    moved.push({ ...run, first });
    free = first + run.length;
  }
  return moved;
}

function afterChange(runs: Run[], change: Transaction): Run[] | null {
  const { startState, changes, newDoc } = change;
  // A whole solution may be pasted over the text, as long as it has the locked lines.
  const replacesAll = changes.touchesRange(0) && changes.touchesRange(startState.doc.length);
  return locate(runs, change, ({ first }) => {
    const { number } = newDoc.lineAt(changes.mapPos(startState.doc.line(first).from, 1));
    return replacesAll ? [1, newDoc.lines] : [number, number];
  });
}

const lockedRuns = StateField.define<Run[]>({
  create: () => [],
  update: (runs, change) => (change.docChanged ? (afterChange(runs, change) ?? []) : runs),
});

export function lockedLines(state: EditorState): number[] {
  return state
    .field(lockedRuns)
    .flatMap(({ first, length }) => Array.from({ length }, (_, index) => first + index));
}

const LINE = Decoration.line({ class: "cm-locked" });

const NUMBER = new (class extends GutterMarker {
  override elementClass = "cm-locked-number";
})();

const starts = (state: EditorState) => lockedLines(state).map((number) => state.doc.line(number).from);

export function locks(runs: Run[], refused: () => void): Extension {
  return [
    lockedRuns.init(({ doc }) => runs.filter((run) => run.first >= 1 && textOf(doc, run) !== null)),
    EditorState.transactionFilter.of((change) => {
      if (!change.docChanged || afterChange(change.startState.field(lockedRuns), change)) return change;
      refused();
      return [];
    }),
    EditorView.decorations.compute([lockedRuns], (state) =>
      Decoration.set(starts(state).map((at) => LINE.range(at))),
    ),
    gutterLineClass.compute([lockedRuns], (state) =>
      RangeSet.of(starts(state).map((at) => NUMBER.range(at))),
    ),
  ];
}
