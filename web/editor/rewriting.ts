// A repair, as one step of the editor's history.

import { isolateHistory, undo } from "@codemirror/commands";
import { EditorView } from "@codemirror/view";
import { type Edit, offsetsOf } from "./places";

export interface Rewrite {
  /** The text that the edits were made for. */
  from: string;
  /** With none, the last change is undone. */
  edits: Edit[] | null;
}

export function rewrite(view: EditorView, { from, edits }: Rewrite): void {
  const { state } = view;
  if (state.readOnly || !state.doc.eq(state.toText(from))) return;
  if (!edits) return void undo(view);
  const places = edits.map((edit) => ({ ...offsetsOf(state.doc, edit), insert: edit.text }));
  const changes = state.changes(places);
  const anchor = changes.mapPos(places.at(-1)?.from ?? 0, -1);
  view.dispatch({
    changes,
    selection: { anchor },
    effects: EditorView.scrollIntoView(anchor, { yMargin: 90 }),
    annotations: isolateHistory.of("full"),
    userEvent: "input.repair",
  });
}
