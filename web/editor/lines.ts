// CodeMirror holds lines without their ends. A text leaves it with the ends that it came with.

import { Text } from "@codemirror/state";

const LINE_END = /\r\n?|\n/g;

export const docOf = (text: string): Text => Text.of(text.split(LINE_END));

/** Where they are mixed, the most frequent. */
export function lineEndOf(text: string): string {
  const ends = text.match(LINE_END) ?? [];
  const count = (end: string) => ends.filter((other) => other === end).length;
  return ["\n", "\r\n", "\r"].reduce((most, end) => (count(end) > count(most) ? end : most));
}
