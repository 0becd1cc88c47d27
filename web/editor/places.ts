// The engine counts lines and columns from 1, in code points; CodeMirror counts UTF-16 units.

import type { Text } from "@codemirror/state";

export interface Range {
  line: number;
  column: number;
  end_line: number;
  end_column: number;
}

export interface Edit extends Range {
  text: string;
}

/** The offset of a place, or of the nearest one if the place lies outside the text. */
export function offsetAt(doc: Text, line: number, column: number): number {
  if (line > doc.lines) return doc.length;
  const { from, text } = doc.line(Math.max(line, 1));
  let units = 0;
  for (let points = 1; points < column && units < text.length; points++) {
    units += (text.codePointAt(units) ?? 0) > 0xffff ? 2 : 1;
  }
  return from + units;
}

export function offsetsOf(doc: Text, range: Range): { from: number; to: number } {
  const from = offsetAt(doc, range.line, range.column);
  return { from, to: Math.max(from, offsetAt(doc, range.end_line, range.end_column)) };
}

export function placeAt(doc: Text, offset: number): [line: number, column: number] {
  const { number, from } = doc.lineAt(offset);
  const before = doc.sliceString(from, offset).replace(/[\udc00-\udfff]/g, "");
  return [number, before.length + 1];
}
