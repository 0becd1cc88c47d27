// Inferred clauses, drawn faintly where they would stand. They are not part of the text.

import { type Extension, MapMode, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, type ViewUpdate, WidgetType } from "@codemirror/view";
import { type Edit, offsetsOf } from "./places";

/** Ghosts that would move the lines wait until the user has not typed for this long. */
const QUIET_MS = 1200;

interface Ghost {
  at: number;
  text: string;
  /** Whole lines stand above or below the line of `at`. */
  shape: "above" | "below" | "within";
}

interface Ghosts {
  list: Ghost[];
  /** They were inferred for an earlier text, and only hold the room for their successors. */
  isStale: boolean;
}

function ghostOf(doc: Text, edit: Edit): Ghost {
  const at = offsetsOf(doc, edit).from;
  const text = edit.text.replace(/\r\n?/g, "\n");
  const line = doc.lineAt(at);
  const [before, after] = [doc.sliceString(line.from, at), doc.sliceString(at, line.to)];
  if (!before.trim() && /\n[ \t]*$/.test(text)) {
    return { at: line.to - after.trimStart().length, text: (before + text).trimEnd(), shape: "above" };
  }
  if (/^\s*(\*\/\s*)?$/.test(after) && text.startsWith("\n")) {
    return { at, text: text.slice(1).trimEnd(), shape: "below" };
  }
  return { at, text, shape: "within" };
}

const breaksIn = (text: string) => text.split("\n").length - 1;

class GhostWidget extends WidgetType {
  constructor(
    private readonly text: string,
    private readonly isBlock: boolean,
    private readonly isStale: boolean,
  ) {
    super();
  }

  override eq({ text, isBlock, isStale }: GhostWidget): boolean {
    return text === this.text && isBlock === this.isBlock && isStale === this.isStale;
  }

  override get lineBreaks(): number {
    return this.isBlock ? 0 : breaksIn(this.text);
  }

  /** A press puts the cursor in the nearest real text. */
  override ignoreEvent(): boolean {
    return false;
  }

  override toDOM(): HTMLElement {
    const element = document.createElement(this.isBlock ? "div" : "span");
    element.className = this.isStale ? "cm-ghost stale" : "cm-ghost";
    element.textContent = this.text;
    element.title = this.isStale ? "Inferred for an earlier text" : "Inferred, and not part of the text";
    element.setAttribute("role", "note");
    element.setAttribute("aria-label", element.title);
    if (this.isStale) element.setAttribute("aria-hidden", "true");
    return element;
  }
}

function decorations(doc: Text, { list, isStale }: Ghosts) {
  const ranges = list.map(({ at, text, shape }) => {
    const block = shape !== "within";
    const { from, to } = doc.lineAt(at);
    const widget = new GhostWidget(text, block, isStale);
    const place = { above: from, below: to, within: at }[shape];
    return Decoration.widget({ widget, block, side: shape === "above" ? -1 : 1 }).range(place);
  });
  return Decoration.set(ranges, true);
}

const setGhosts = StateEffect.define<Ghosts>();
const NONE: Ghosts = { list: [], isStale: false };

const shown = StateField.define<Ghosts>({
  create: () => NONE,
  update(current, change) {
    const effect = change.effects.find((effect) => effect.is(setGhosts));
    if (effect) return effect.value;
    if (!change.docChanged || current.list.length === 0) return current;
    // What was just written in must not be seen twice.
    if (change.isUserEvent("input.repair")) return NONE;
    const list = current.list.flatMap((ghost) => {
      const at = change.changes.mapPos(ghost.at, ghost.shape === "below" ? -1 : 1, MapMode.TrackDel);
      return at === null ? [] : [{ ...ghost, at }];
    });
    return { list, isStale: true };
  },
  provide: (field) => EditorView.decorations.compute([field], (it) => decorations(it.doc, it.field(field))),
});

/** Two lists with the same layout take the same lines. */
function layout(doc: Text, list: Ghost[]): string {
  return list.map(({ at, text, shape }) => [doc.lineAt(at).number, shape, breaksIn(text)]).join();
}

class Pacer {
  private typedAt = -Infinity;
  private timer: number | undefined;

  constructor(private readonly view: EditorView) {}

  update({ docChanged, transactions }: ViewUpdate): void {
    if (!docChanged) return;
    clearTimeout(this.timer);
    const isTyped = transactions.some((it) => it.isUserEvent("input.type") || it.isUserEvent("delete"));
    this.typedAt = isTyped ? performance.now() : -Infinity;
  }

  destroy(): void {
    clearTimeout(this.timer);
  }

  offer(edits: Edit[] | null): void {
    clearTimeout(this.timer);
    const { state } = this.view;
    const { list: old } = state.field(shown);
    if (!edits) return this.view.dispatch({ effects: setGhosts.of({ list: old, isStale: true }) });
    const list = edits.map((edit) => ghostOf(state.doc, edit));
    const wait = this.typedAt + QUIET_MS - performance.now();
    if (wait <= 0 || layout(state.doc, list) === layout(state.doc, old)) this.draw(list);
    else this.timer = setTimeout(() => this.draw(list), wait);
  }

  /** The cursor's line keeps its place, as far as the editor can scroll. */
  private draw(list: Ghost[]): void {
    const { view } = this;
    const top = () => (view.hasFocus ? view.coordsAtPos(view.state.selection.main.head)?.top : undefined);
    const before = top();
    view.dispatch({ effects: setGhosts.of({ list, isStale: false }) });
    const after = top();
    if (before !== undefined && after !== undefined) view.scrollDOM.scrollTop += after - before;
  }
}

const pacer = ViewPlugin.fromClass(Pacer);

export const ghosts: Extension = [shown, pacer];

/** `null` says that those on show are out of date. */
export function offerGhosts(view: EditorView, edits: Edit[] | null): void {
  view.plugin(pacer)?.offer(edits);
}
