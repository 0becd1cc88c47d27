// Comments lines out and in. CodeMirror's own command takes the `//` of `//@` for a comment.

import type { ChangeSpec, Line, StateCommand, Text } from "@codemirror/state";

const COMMENTED = /^(\s*)(\/\/(?!@) ?)/;
/** The start of a block comment or annotation that goes on in the next line. */
const OPENER = /^\s*\/\*[@*]?(?!.*\*\/)/;
const COMMENTED_AFTER_OPENER = new RegExp(`(${OPENER.source})( //)`);

function linesIn(doc: Text, from: number, to: number): Line[] {
  const first = doc.lineAt(from).number;
  // A selection of whole lines ends at the start of the next.
  const last = doc.lineAt(Math.max(from, to - 1)).number;
  const lines = Array.from({ length: last - first + 1 }, (_, index) => doc.line(first + index));
  return lines.length > 1 ? lines.filter(({ text }) => text.trim()) : lines;
}

function commentedIn(lines: Line[]): ChangeSpec[] | null {
  const changes = [];
  for (const { from, text } of lines) {
    const [whole, before] = COMMENTED.exec(text) ?? COMMENTED_AFTER_OPENER.exec(text) ?? [];
    if (whole === undefined || before === undefined) return null;
    changes.push({ from: from + before.length, to: from + whole.length });
  }
  return changes;
}

function commentedOut(lines: Line[]): ChangeSpec[] {
  const indent = lines.reduce((least, { text }) => Math.min(least, text.search(/\S|$/)), Infinity);
  const lastClosing = lines.findLastIndex(({ text }) => text.includes("*/"));
  return lines.map(({ from, text }, index) => {
    // Without its opener, the rest of a block would be read as code.
    const opener = index > lastClosing ? OPENER.exec(text) : null;
    return opener ? { from: from + opener[0].length, insert: " //" } : { from: from + indent, insert: "// " };
  });
}

export const toggleComment: StateCommand = ({ state, dispatch }) => {
  if (state.readOnly) return false;
  const { from, to, empty } = state.selection.main;
  const lines = linesIn(state.doc, from, to);
  const changes = state.changes(commentedIn(lines) ?? commentedOut(lines));
  const selection = empty ? state.selection.map(changes, 1) : undefined;
  dispatch(state.update({ changes, selection }));
  return true;
};
