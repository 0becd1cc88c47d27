// The lines of an exercise that may not change. This is a courtesy to the student: the engine
// checks them again when it judges a solution.

import { invertedEffects } from "@codemirror/commands";
import {
  EditorState,
  type Extension,
  Facet,
  RangeSet,
  StateEffect,
  StateField,
  type Text,
  type Transaction,
} from "@codemirror/state";
import { Decoration, EditorView, GutterMarker, gutterLineClass } from "@codemirror/view";
import { Alignment, numbersOf, type Run, type Search } from "./alignment";
import { docOf } from "./lines";

export interface Exercise {
  original: string;
  /** The runs that are locked in the original. */
  set: [first: number, last: number][];
  /** The locked lines of the text at hand, as far as that is known. */
  known: number[];
}

interface Original {
  doc: Text;
  runs: Run[];
}

/** Where each run of the original stands now. A text that was not typed here may lack some. */
type Places = Map<Run, Run>;

const original = Facet.define<Original, Original | undefined>({ combine: ([only]) => only });

const wholeOf = (doc: Text): Run => ({ first: 1, last: doc.lines });

function textOf(doc: Text, { first, last }: Run): string | null {
  return last <= doc.lines ? doc.sliceString(doc.line(first).from, doc.line(last).to) : null;
}

const movedTo = (first: number, run: Run): Run => ({ first, last: first + run.last - run.first });

function placesAtFirst({ doc: set, runs }: Original, doc: Text, known: number[]): Places {
  const squeezed = (doc: Text, run: Run) => textOf(doc, run)?.replace(/\s/g, "");
  const places: Places = new Map();
  let taken = 0;
  for (const run of runs) {
    const place = movedTo(known[taken] ?? Infinity, run);
    if (squeezed(doc, place) !== squeezed(set, run))
      return new Alignment(set, doc).find(runs.map((run) => ({ run, within: wholeOf(doc) })));
    places.set(run, place);
    taken += run.last - run.first + 1;
  }
  return places;
}

/** The stretches of the old text that a whole answer, or some lines of one, are pasted over. */
function pastedOver({ changes }: Transaction): { from: number; to: number }[] {
  const stretches: { from: number; to: number }[] = [];
  changes.iterChanges((from, to, _from, _to, inserted) => {
    const isLarge = inserted.lines > 1 || to - from === changes.length;
    if (from < to && isLarge && inserted.toString().trim()) stretches.push({ from, to });
  });
  return stretches;
}

/** Typing must leave a run as it is. A paste need only keep its tokens. Null if a run is lost. */
function placesAfter(change: Transaction): Places | null {
  const { startState, changes, newDoc } = change;
  const [set, before] = [startState.facet(original), startState.field(places)];
  if (!set) return before;
  const pasted = pastedOver(change);
  const replacesAll = pasted.some(({ from, to }) => to - from === changes.length);
  const lineAt = (offset: number, side: number) => newDoc.lineAt(changes.mapPos(offset, side)).number;

  const after: Places = new Map();
  const searches: Search[] = [];
  for (const run of set.runs) {
    const place = before.get(run);
    if (replacesAll) searches.push({ run, within: wholeOf(newDoc) });
    if (replacesAll || !place) continue;
    const [start, end] = [startState.doc.line(place.first).from, startState.doc.line(place.last).to];
    if (pasted.some(({ from, to }) => from < end && start < to)) {
      searches.push({ run, within: { first: lineAt(start, -1), last: lineAt(end, 1) } });
    } else {
      const moved = movedTo(lineAt(start, 1), place);
      if (textOf(newDoc, moved) !== textOf(startState.doc, place)) return null;
      after.set(run, moved);
    }
  }
  if (searches.length === 0) return after;

  const alignment = new Alignment(set.doc, newDoc);
  const found = alignment.find(searches);
  const isLost = ({ run }: Search) => before.has(run) && !found.has(run) && alignment.hasCode(run);
  return searches.some(isLost) ? null : new Map([...after, ...found]);
}

/** Undo and redo bring the places back with the text. */
const restore = StateEffect.define<Places>();

const places: StateField<Places> = StateField.define<Places>({
  create: () => new Map(),
  update(current, change) {
    // Of the edits that one undo takes back, the earliest comes last.
    const restored = change.effects.findLast((effect) => effect.is(restore));
    return restored?.value ?? (change.docChanged ? (placesAfter(change) ?? new Map<Run, Run>()) : current);
  },
});

export function lockedLines(state: EditorState): number[] {
  const lines = [...(state.field(places, false)?.values() ?? [])].flatMap(numbersOf);
  return [...new Set(lines)].sort((one, other) => one - other);
}

const LINE = Decoration.line({ class: "cm-locked" });

const NUMBER = new (class extends GutterMarker {
  override elementClass = "cm-locked-number";
})();

const starts = (state: EditorState) => lockedLines(state).map((number) => state.doc.line(number).from);

export function locks(exercise: Exercise, refused: () => void): Extension {
  const doc = docOf(exercise.original);
  const runs = exercise.set
    .map(([first, last]) => ({ first, last: Math.min(last, doc.lines) }))
    .filter(({ first, last }) => first >= 1 && first <= last);
  return [
    original.of({ doc, runs }),
    places.init((state) => placesAtFirst({ doc, runs }, state.doc, exercise.known)),
    invertedEffects.of(({ docChanged, startState }) =>
      docChanged ? [restore.of(startState.field(places))] : [],
    ),
    EditorState.transactionFilter.of((change) => {
      if (!change.docChanged || placesAfter(change)) return change;
      refused();
      return [];
    }),
    EditorView.decorations.compute([places], (state) =>
      Decoration.set(starts(state).map((at) => LINE.range(at))),
    ),
    gutterLineClass.compute([places], (state) => RangeSet.of(starts(state).map((at) => NUMBER.range(at)))),
  ];
}
