import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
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
    return { from: pos - typed.length, options: clauses, filter: false };
  }
  const from = context.matchBefore(/\w+/)?.from ?? pos;
  return explicit ? { from, options: [...NAMES, ...BUILTINS] } : null;
}

export const acslCompletion = autocompletion({ override: [acslWords], icons: false });
