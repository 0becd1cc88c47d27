import {
  autocompletion,
  closeCompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  selectedCompletion,
} from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import { Prec } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import { ACSL_BUILTINS, ACSL_CLAUSES, ACSL_LABELS, ACSL_TYPES } from "./words";

function described(words: Record<string, string>, suffix = ""): Completion[] {
  return Object.entries(words).map(([label, detail]) => ({ label, detail, apply: label + suffix }));
}

const CLAUSES = described(ACSL_CLAUSES, " ");
const BUILTINS = described(ACSL_BUILTINS);
const NAMES = [...ACSL_TYPES, ...ACSL_LABELS].map((label) => ({ label }));

/** The words typed since the place where a clause may start. */
const CLAUSE_SO_FAR = /(?:^|[@;:{])\s*([a-z][a-z ]*)?$/;

function acslWords(context: CompletionContext): CompletionResult | null {
  const { state, pos, explicit } = context;
  if (!syntaxTree(state).resolveInner(pos, -1).name.startsWith("annotation")) return null;

  const builtin = context.matchBefore(/\\\w*/);
  if (builtin) return { from: builtin.from, options: BUILTINS, validFor: /^\\\w*$/ };

  const start = CLAUSE_SO_FAR.exec(state.sliceDoc(state.doc.lineAt(pos).from, pos));
  const typed = start?.[1] ?? "";
  const clauses = start ? CLAUSES.filter(({ label }) => label.startsWith(typed)) : [];
  // One letter is as likely a variable, and Enter would then complete it by surprise.
  if (clauses.length > 0 && (explicit || typed.length > 1)) {
    clauses.sort((one, other) => Number(other.label === typed) - Number(one.label === typed));
    return { from: pos - typed.length, options: clauses, filter: false };
  }
  const from = context.matchBefore(/\w+/)?.from ?? pos;
  return explicit ? { from, options: [...NAMES, ...BUILTINS] } : null;
}

/** With nothing left to complete, Enter goes on to break the line. */
function closeIfTypedInFull(view: EditorView): boolean {
  const { state } = view;
  const { head } = state.selection.main;
  const label = selectedCompletion(state)?.label;
  if (label && state.sliceDoc(state.doc.lineAt(head).from, head).endsWith(label)) closeCompletion(view);
  return false;
}

export const acslCompletion = [
  Prec.highest(keymap.of([{ key: "Enter", run: closeIfTypedInFull }])),
  // A fuzzy match would turn a word that is not listed, such as `\in`, into one that is.
  autocompletion({ override: [acslWords], icons: false, filterStrict: true }),
];
