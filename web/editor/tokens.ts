// A rough reading of C and ABS, good enough to know a piece of code again in another layout.

import type { Text } from "@codemirror/state";

export interface Token {
  text: string;
  line: number;
  /** The braces that are open around it. */
  depth: number;
  /** The function or class that it stands in or before. */
  owner: { name: string };
}

const COMMENT = /\/\/(?!@).*|\/\*(?!@)[^]*?(?:\*\/|$)/;
const COMMENT_IN_ANNOTATION = /\/\/(?:(?!\*\/).)*/;
const TOKEN = /\/[/*]@|\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[\p{L}\p{N}_]+|[^]/u;

const reader = (comment: RegExp) => new RegExp(`(\\s+|${comment.source})|${TOKEN.source}`, "uy");
const IN_CODE = reader(COMMENT);
const IN_ANNOTATION = reader(new RegExp(`@|${COMMENT_IN_ANNOTATION.source}`));

/** Blanks and comments are left out. Annotations are not comments. */
export function tokensOf(doc: Text): Token[] {
  const source = doc.toString();
  const tokens: Token[] = [];
  let [depth, owner, annotatedUpTo] = [0, { name: "" }, 0];
  for (let at = 0; at < source.length;) {
    const isCode = at >= annotatedUpTo;
    const next = isCode ? IN_CODE : IN_ANNOTATION;
    next.lastIndex = at;
    const [text = " ", skipped] = next.exec(source) ?? [];
    const line = doc.lineAt(at);
    at += text.length;
    if (skipped) continue;
    const previous = tokens.at(-1)?.text ?? "";
    tokens.push({ text, line: line.number, depth, owner });
    if (!isCode) continue;

    if (text === "//@") annotatedUpTo = line.to;
    if (text === "/*@") annotatedUpTo = source.indexOf("*/", at) + 1 || source.length;
    if (text === "{") depth++;
    if (text === "}") depth = Math.max(depth - 1, 0);
    if (depth > 0) continue;
    if (text === "(") owner.name = previous;
    if (previous === "class" || previous === "interface") owner.name = text;
    if (text === ";" || text === "}") owner = { name: "" };
  }
  return tokens;
}
