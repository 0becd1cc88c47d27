// Highlighting only: the engine does the real parsing.

import {
  HighlightStyle,
  type IndentContext,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import { ABS_KEYWORDS, ACSL_KEYWORDS, ACSL_TYPES, C_KEYWORDS, C_TYPES } from "./words";

export type Language = "c" | "abs";

interface State {
  inside: "code" | "comment" | "block annotation" | "line annotation";
  /** Open braces, for indenting. */
  depth: number;
}

const NAME = /^[\p{L}_][\p{L}\p{N}_]*/u;
const NUMBER = /^\d\w*(\.\d+)?/;
const QUOTED = /^("(\\.|[^"\\])*"?|'(\\.|[^'\\])*'?)/;

function restOfComment(stream: StringStream, state: State): string {
  if (stream.match(/^.*?\*\//)) state.inside = "code";
  else stream.skipToEnd();
  return "comment";
}

/** The tokens that C and ABS share. `classify` gives the style of a name. */
function code(stream: StringStream, state: State, classify: (name: string) => string | null) {
  if (state.inside === "comment") return restOfComment(stream, state);
  if (stream.match(/^\/\/.*/)) return "comment";
  if (stream.match("/*")) {
    state.inside = "comment";
    return restOfComment(stream, state);
  }
  if (stream.match(QUOTED)) return "string";
  if (stream.match(NUMBER)) return "number";
  if (stream.match(NAME)) return classify(stream.current());
  const mark = stream.next();
  if (mark === "{") state.depth++;
  if (mark === "}") state.depth = Math.max(state.depth - 1, 0);
  return null;
}

function acsl(stream: StringStream, state: State): string {
  if (state.inside === "block annotation" && stream.match("*/")) {
    state.inside = "code";
    return "annotation";
  }
  if (stream.match(/^\/\/((?!\*\/).)*/)) return "comment";
  if (stream.match(/^\\\w*/)) return "annotation modifier";
  if (stream.match(NAME)) {
    const name = stream.current();
    if (ACSL_KEYWORDS.has(name)) return "annotation modifier";
    if (ACSL_TYPES.has(name) || C_TYPES.has(name)) return "annotation typeName";
  } else {
    stream.next();
  }
  return "annotation";
}

function c(stream: StringStream, state: State): string | null {
  if (stream.sol() && state.inside === "line annotation") state.inside = "code";
  if (state.inside.endsWith("annotation")) return acsl(stream, state);
  if (state.inside === "code") {
    if (stream.match(/^\/[*/]@/)) {
      state.inside = stream.current() === "/*@" ? "block annotation" : "line annotation";
      return "annotation";
    }
    if (stream.sol() && stream.match(/^\s*#\s*\w+(\s*<[^>]*>)?/)) return "processingInstruction";
  }
  return code(stream, state, (name) => {
    if (C_KEYWORDS.has(name)) return "keyword";
    return C_TYPES.has(name) ? "typeName" : null;
  });
}

function abs(stream: StringStream, state: State): string | null {
  if (state.inside === "code" && stream.match(/^\[\s*(Spec|Chain)\s*:\s*\w*/)) return "modifier";
  return code(stream, state, (name) => {
    if (ABS_KEYWORDS.has(name)) return "keyword";
    return /^\p{Lu}/u.test(name) ? "typeName" : null;
  });
}

function indent(state: State, after: string, context: IndentContext): number | null {
  if (state.inside === "comment" || state.inside === "block annotation") return null;
  return Math.max(state.depth - (after.startsWith("}") ? 1 : 0), 0) * context.unit;
}

function define(name: Language, token: (stream: StringStream, state: State) => string | null) {
  return StreamLanguage.define<State>({
    name,
    startState: () => ({ inside: "code", depth: 0 }),
    token,
    indent,
    languageData: { indentOnInput: /^\s*\}$/ },
  });
}

const LANGUAGES = { c: define("c", c), abs: define("abs", abs) };

const CLASSES = HighlightStyle.define([
  { tag: tags.keyword, class: "tok-keyword" },
  { tag: tags.typeName, class: "tok-type" },
  { tag: tags.number, class: "tok-number" },
  { tag: tags.string, class: "tok-string" },
  { tag: tags.comment, class: "tok-comment" },
  { tag: tags.processingInstruction, class: "tok-directive" },
  { tag: tags.annotation, class: "tok-annotation" },
  { tag: tags.modifier, class: "tok-clause" },
]);

export function highlighting(language: Language): Extension {
  return [LANGUAGES[language], syntaxHighlighting(CLASSES)];
}
