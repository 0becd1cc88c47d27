// The gutter in which a lecturer ticks the lines to lock. The ticks follow their lines through edits.

import {
  type EditorState,
  type Extension,
  MapMode,
  RangeSet,
  StateEffect,
  StateField,
  type Transaction,
} from "@codemirror/state";
import { Decoration, EditorView, gutter, GutterMarker } from "@codemirror/view";

export interface Picks {
  lines: number[];
  is_shown: boolean;
}

export const setPicks = StateEffect.define<Picks>();

/** A line is followed by its first letter, which a line break typed before it takes along. */
function afterChange(lines: number[], { startState, changes, newDoc }: Transaction): number[] {
  const moved = lines.flatMap((number) => {
    const { from, to, text } = startState.doc.line(number);
    const places = [
      changes.mapPos(from + Math.max(text.search(/\S/), 0), 1, MapMode.TrackAfter),
      changes.mapPos(to, -1, MapMode.TrackBefore),
    ];
    const kept = places.find((place) => place !== null);
    return kept === undefined ? [] : [newDoc.lineAt(kept).number];
  });
  return [...new Set(moved)];
}

const picks = StateField.define<Picks>({
  create: () => ({ lines: [], is_shown: false }),
  update(current, change) {
    const wanted = change.effects.find((effect) => effect.is(setPicks))?.value;
    if (wanted) return { ...wanted, lines: wanted.lines.filter((line) => line <= change.newDoc.lines) };
    return change.docChanged ? { ...current, lines: afterChange(current.lines, change) } : current;
  },
});

class Box extends GutterMarker {
  constructor(
    readonly line: number,
    readonly isTicked: boolean,
  ) {
    super();
  }

  override eq(other: Box): boolean {
    return other.line === this.line && other.isTicked === this.isTicked;
  }

  /** The keyboard has the field "Locked lines" instead. */
  override toDOM(): Node {
    const box = document.createElement("input");
    return Object.assign(box, {
      type: "checkbox",
      checked: this.isTicked,
      tabIndex: -1,
      title: `Lock line ${this.line}`,
    });
  }
}

const PICKED = Decoration.line({ class: "cm-picked" });

const shown = (state: EditorState) => (state.field(picks).is_shown ? state.field(picks).lines : []);

export function picking(report: (lines: number[]) => void): Extension {
  let last: number | undefined;

  /** With Shift, all lines from the last press to this one go the same way. */
  function toggle(state: EditorState, line: number, isRange: boolean): void {
    const lines = new Set(state.field(picks).lines);
    const [ticks, other] = [!lines.has(line), isRange ? (last ?? line) : line];
    for (let each = Math.min(line, other); each <= Math.max(line, other); each++) {
      if (ticks) lines.add(each);
      else lines.delete(each);
    }
    last = line;
    report([...lines]);
  }

  return [
    picks,
    gutter({
      class: "cm-picks",
      lineMarker({ state }, { from }) {
        const { number } = state.doc.lineAt(from);
        return state.field(picks).is_shown ? new Box(number, shown(state).includes(number)) : null;
      },
      lineMarkerChange: ({ state, startState }) => state.field(picks) !== startState.field(picks),
      domEventHandlers: {
        click({ state }, { from }, event) {
          toggle(state, state.doc.lineAt(from).number, event instanceof MouseEvent && event.shiftKey);
          return false;
        },
      },
    }),
    EditorView.decorations.compute([picks], (state) =>
      RangeSet.of(
        shown(state).map((line) => PICKED.range(state.doc.line(line).from)),
        true,
      ),
    ),
    EditorView.updateListener.of(({ docChanged, state, startState }) => {
      const { lines } = state.field(picks);
      if (docChanged && lines.join() !== startState.field(picks).lines.join()) report(lines);
    }),
  ];
}
