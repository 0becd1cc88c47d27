// CodeMirror as the app sees it. `web/app/src/browser/editor.rs` is the other side.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { search, searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Extension, StateEffect } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { toggleComment } from "./comments";
import { acslCompletion } from "./completion";
import { foldAround, folding } from "./folding";
import { ghosts, offerGhosts } from "./ghosts";
import { highlighting, type Language } from "./languages";
import { type Light, lights, setLights } from "./lights";
import { docOf, lineEndOf } from "./lines";
import { type Exercise, lockedLines, locks } from "./locks";
import { picking, type Picks, setPicks } from "./picking";
import { type Edit, offsetAt, offsetsOf, placeAt, type Range } from "./places";
import { type Rewrite, rewrite } from "./rewriting";
import { adoptEditorStyles } from "./styles";
import { type LineVerdict, setVerdicts, verdictGutter } from "./verdicts";

type Place = [line: number, column: number];

export type EditorEvent =
  | { type: "edited"; text: string; locked: number[] }
  | { type: "located"; locked: number[] }
  | { type: "stranded"; text: string }
  | { type: "refused" }
  | { type: "picked"; lines: number[] }
  | { type: "cursor"; at: Place }
  | { type: "pointer"; at: Place | null }
  | { type: "gutter"; line: number };

interface Kind {
  language: Language;
  label: string;
}

interface Content {
  id: string;
  text: string;
  kind: Kind;
  read_only: boolean;
  exercise: Exercise | null;
  cursor: Place | null;
}

/** What an editor leaves to the one that takes its place. */
export interface Handover {
  /** The text that it was given, and the text that it has. */
  given: string;
  text: string;
  state: EditorState;
  hasFocus: boolean;
  scroll: StateEffect<unknown>;
}

interface Problem {
  range: Range;
  severity: "error" | "warning";
  message: string;
}

// Tab is left unbound, so that it always moves the focus. Ctrl+Enter belongs to the page.
const KEYS = keymap.of([
  { key: "Mod-/", run: toggleComment },
  ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
  ...historyKeymap,
  ...searchKeymap,
]);

// Left to replace a selection itself, Chromium writes `style` attributes, which the policy forbids.
const TYPING_OVER = EditorView.domEventHandlers({
  beforeinput({ inputType, data, isComposing }, view) {
    if (inputType !== "insertText" || data === null || isComposing) return false;
    // The editor may not yet have heard of a selection that a script has just made.
    const shown = document.getSelection();
    if (view.state.selection.main.empty && shown?.anchorNode && shown.focusNode && !shown.isCollapsed) {
      const anchor = view.posAtDOM(shown.anchorNode, shown.anchorOffset);
      view.dispatch({ selection: { anchor, head: view.posAtDOM(shown.focusNode, shown.focusOffset) } });
    }
    if (view.state.selection.main.empty) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
    return true;
  },
});

// Centring scrolls the editor alone: on a phone, the page stays at the control that was just used.
// It is done here because only now have folds and the heights of the lines settled.
const CENTRING = EditorView.scrollHandler.of((view, { head }, { y }) => {
  if (y !== "center") return false;
  const { top, bottom, height } = view.lineBlockAt(head);
  const { scrollTop, clientHeight } = view.scrollDOM;
  if (top < scrollTop || bottom + height > scrollTop + clientHeight)
    view.scrollDOM.scrollTop = top - clientHeight / 3;
  return true;
});

const KIND = new Compartment();

function ofKind({ language, label }: Kind): Extension {
  return [highlighting(language), EditorView.contentAttributes.of({ "aria-label": label })];
}

const isTouchScreen = () => matchMedia("(pointer: coarse)").matches;

export class Editor {
  private readonly view: EditorView;
  private pointed: number | null = null;
  private given = "";
  private lineEnd = "\n";

  constructor(
    parent: Element,
    private readonly listener: (event: EditorEvent) => void,
  ) {
    this.view = new EditorView({ parent });
  }

  /** Starts afresh: undo never leads back into another file. */
  load(content: Content): void {
    const doc = docOf(content.text);
    this.given = content.text;
    this.lineEnd = lineEndOf(content.text);
    const anchor = offsetAt(doc, ...(content.cursor ?? [1, 1]));
    const state = EditorState.create({ doc, extensions: this.extensions(content), selection: { anchor } });
    const { scrollTop } = this.view.scrollDOM;
    this.view.setState(state);
    // A new model is the last one, edited, so the reader keeps their place.
    this.view.scrollDOM.scrollTop = content.read_only ? scrollTop : 0;
    const locked = lockedLines(state);
    if (content.exercise && locked.join() !== content.exercise.known.join())
      this.listener({ type: "located", locked });
  }

  /** Ends this editor. */
  handOver(): Handover {
    const { given, view } = this;
    const { state } = view;
    // The editor's own `hasFocus` is false in a tab that is in the background.
    const hasFocus = view.dom.contains(document.activeElement);
    const text = state.doc.eq(docOf(given)) ? given : this.textOf(state);
    const handover = { given, text, state, hasFocus, scroll: view.scrollSnapshot() };
    view.destroy();
    return handover;
  }

  /** Goes on where another editor left off, if that was given the `content` that this one has loaded. */
  takeOver(content: Content, handover: Handover | undefined): void {
    if (!handover) return;
    const { given, text, state, hasFocus, scroll } = handover;
    if (given !== content.text || content.exercise) {
      if (text !== given) this.listener({ type: "stranded", text });
    } else if (hasFocus || text !== given) {
      const effects = [
        StateEffect.reconfigure.of(this.extensions(content)),
        KIND.reconfigure(ofKind(content.kind)),
      ];
      this.view.setState(state.update({ effects }).state);
      this.view.dispatch({ effects: scroll });
      this.report(this.view.state, text !== given);
    } else {
      this.view.dispatch({ effects: scroll });
    }
    if (hasFocus) this.view.focus();
  }

  /** The text and its history stay. */
  setKind(kind: Kind): void {
    this.view.dispatch({ effects: KIND.reconfigure(ofKind(kind)) });
  }

  setProblems(problems: Problem[]): void {
    const { state } = this.view;
    const diagnostics = problems.map(({ range, ...rest }) => ({ ...offsetsOf(state.doc, range), ...rest }));
    this.view.dispatch(setDiagnostics(state, diagnostics));
  }

  setVerdicts(verdicts: LineVerdict[]): void {
    this.view.dispatch({ effects: setVerdicts.of(verdicts) });
  }

  setPicks(picks: Picks): void {
    this.view.dispatch({ effects: setPicks.of(picks) });
  }

  setLights(lit: Light[]): void {
    this.view.dispatch({ effects: setLights.of(lit) });
  }

  setGhosts(edits: Edit[] | null): void {
    offerGhosts(this.view, edits ?? null);
  }

  showOnly(kept: Range[]): void {
    this.view.dispatch({ effects: foldAround(this.view.state, kept) });
  }

  scrollTo(range: Range): void {
    const { from } = offsetsOf(this.view.state.doc, range);
    this.view.dispatch({ effects: EditorView.scrollIntoView(from, { y: "center" }) });
  }

  /** Puts the cursor at the start of a range. A touch screen is spared its keyboard. */
  goTo(range: Range, takesFocus: boolean): void {
    const { from } = offsetsOf(this.view.state.doc, range);
    const effects = takesFocus ? EditorView.scrollIntoView(from, { yMargin: 60 }) : [];
    this.view.dispatch({ selection: { anchor: from }, effects });
    if (!takesFocus) this.scrollTo(range);
    else if (!isTouchScreen()) this.view.focus();
  }

  /** The button that asked for it goes away, so the focus comes here, where a key undoes it. */
  rewrite(wanted: Rewrite): void {
    rewrite(this.view, wanted);
    if (isTouchScreen()) this.view.scrollDOM.focus({ preventScroll: true });
    else this.view.focus();
  }

  destroy(): void {
    this.view.destroy();
  }

  private extensions(content: Content): Extension {
    return [
      this.reporting(),
      content.read_only ? [EditorState.readOnly.of(true), folding] : this.editing(content),
      lineNumbers(),
      highlightSpecialChars(),
      KIND.of(ofKind(content.kind)),
      lights,
      CENTRING,
      search({ top: true }),
      KEYS,
      EditorView.contentAttributes.of({ id: content.id, tabindex: "0" }),
    ];
  }

  private editing({ exercise }: Content): Extension {
    return [
      picking((lines) => this.listener({ type: "picked", lines })),
      verdictGutter((line) => this.listener({ type: "gutter", line })),
      exercise ? locks(exercise, () => this.listener({ type: "refused" })) : [],
      // In ABS it offers nothing. It stays all the same, as its timers outlive a change of text.
      acslCompletion,
      ghosts,
      EditorView.lineWrapping,
      TYPING_OVER,
      history(),
      indentOnInput(),
      bracketMatching(),
      highlightActiveLineGutter(),
    ];
  }

  private reporting(): Extension {
    return [
      EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
        if (docChanged || selectionSet) this.report(state, docChanged);
      }),
      EditorView.domEventObservers({
        mousemove: ({ clientX: x, clientY: y }) => this.point(this.characterAt(x, y)),
        mouseleave: () => this.point(null),
      }),
    ];
  }

  private report(state: EditorState, isEdited: boolean): void {
    if (isEdited) this.listener({ type: "edited", text: this.textOf(state), locked: lockedLines(state) });
    this.listener({ type: "cursor", at: placeAt(state.doc, state.selection.main.head) });
  }

  private textOf({ doc }: EditorState): string {
    return doc.sliceString(0, doc.length, this.lineEnd);
  }

  /** The character that is really under a point, not just the nearest one. */
  private characterAt(x: number, y: number): number | null {
    const near = this.view.posAtCoords({ x, y });
    if (near === null) return null;
    const covers = (offset: number) => {
      const box = offset >= 0 ? this.view.coordsForChar(offset) : null;
      return box !== null && box.left <= x && x <= box.right;
    };
    return [near, near - 1].find(covers) ?? null;
  }

  private point(offset: number | null): void {
    if (offset === this.pointed) return;
    this.pointed = offset;
    this.listener({ type: "pointer", at: offset === null ? null : placeAt(this.view.state.doc, offset) });
  }
}

adoptEditorStyles();

export function createEditor(parent: Element, listener: (event: EditorEvent) => void): Editor {
  return new Editor(parent, listener);
}
