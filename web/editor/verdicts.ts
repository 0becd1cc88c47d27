// The gutter that gives each clause's verdict.

import { type Extension, RangeSet, StateEffect, StateField } from "@codemirror/state";
import { gutter, GutterMarker } from "@codemirror/view";

export interface LineVerdict {
  line: number;
  kind: string;
  /** A shape, so that colour is never the only sign. */
  symbol: string;
  title: string;
}

class VerdictMarker extends GutterMarker {
  constructor(readonly mark: LineVerdict) {
    super();
  }

  override eq(other: VerdictMarker): boolean {
    return other.mark.kind === this.mark.kind && other.mark.title === this.mark.title;
  }

  override toDOM(): Node {
    const element = document.createElement("span");
    element.className = `mark ${this.mark.kind}`;
    element.textContent = this.mark.symbol;
    element.title = this.mark.title;
    return element;
  }
}

export const setVerdicts = StateEffect.define<LineVerdict[]>();

const markers = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update(current, { effects, newDoc, docChanged }) {
    const effect = effects.find((effect) => effect.is(setVerdicts));
    // A verdict is about the text that it was given for.
    if (!effect) return docChanged ? RangeSet.empty : current;
    const marks = effect.value.filter(({ line }) => line >= 1 && line <= newDoc.lines);
    return RangeSet.of(
      marks.map((mark) => new VerdictMarker(mark).range(newDoc.line(mark.line).from)),
      true,
    );
  },
});

export function verdictGutter(picked: (line: number) => void): Extension {
  return [
    markers,
    gutter({
      class: "cm-verdicts",
      markers: (view) => view.state.field(markers),
      domEventHandlers: {
        click(view, block) {
          picked(view.state.doc.lineAt(block.from).number);
          return true;
        },
      },
    }),
  ];
}
