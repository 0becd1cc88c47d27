// The lines of an exercise that may not change. This is a courtesy to the student: the engine
// checks them again when it judges a solution.

import {
  EditorState,
  type Extension,
  RangeSet,
  StateField,
  type Text,
  type Transaction,
} from "@codemirror/state";
import { Decoration, EditorView, GutterMarker, gutterLineClass } from "@codemirror/view";

/** Where each locked line has moved to, or null if the change alters one. */
function follow(lines: number[], { startState, newDoc, changes }: Transaction): number[] | null {
  const moved: number[] = [];
  for (const number of lines) {
    const before = startState.doc.line(number);
    const after = newDoc.lineAt(changes.mapPos(before.from, 1));
    if (after.text !== before.text || after.number === moved.at(-1)) return null;
    moved.push(after.number);
  }
  return moved;
}

/** The first lines of `doc` that have these texts, in this order. */
function find(texts: string[], doc: Text): number[] | null {
  const found = [];
  for (let number = 1; number <= doc.lines && found.length < texts.length; number++) {
    if (doc.line(number).text === texts[found.length]) found.push(number);
  }
  return found.length === texts.length ? found : null;
}

function afterChange(lines: number[], transaction: Transaction): number[] | null {
  const { doc } = transaction.startState;
  // A whole solution may be pasted over the text, as long as it has the locked lines.
  const texts = () => lines.map((number) => doc.line(number).text);
  const spansLines =
    transaction.newDoc.lines > 1 &&
    transaction.changes.touchesRange(0) &&
    transaction.changes.touchesRange(doc.length);
  return follow(lines, transaction) ?? (spansLines ? find(texts(), transaction.newDoc) : null);
}

export const lockedLines = StateField.define<number[]>({
  create: () => [],
  update: (lines, transaction) => (transaction.docChanged ? (afterChange(lines, transaction) ?? []) : lines),
});

const LINE = Decoration.line({ class: "cm-locked" });

const NUMBER = new (class extends GutterMarker {
  override elementClass = "cm-locked-number";
})();

const starts = (state: EditorState) => state.field(lockedLines).map((number) => state.doc.line(number).from);

export function locks(lines: number[], refused: () => void): Extension {
  return [
    lockedLines.init(({ doc }) => lines.filter((number) => number >= 1 && number <= doc.lines)),
    EditorState.transactionFilter.of((transaction) => {
      const locked = transaction.startState.field(lockedLines);
      if (!transaction.docChanged || afterChange(locked, transaction)) return transaction;
      refused();
      return [];
    }),
    EditorView.decorations.compute([lockedLines], (state) =>
      Decoration.set(starts(state).map((at) => LINE.range(at))),
    ),
    gutterLineClass.compute([lockedLines], (state) =>
      RangeSet.of(starts(state).map((at) => NUMBER.range(at))),
    ),
  ];
}
