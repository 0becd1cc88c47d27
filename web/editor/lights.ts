// Ranges that a view of the page lights up: a step of a run, a clause, a piece of the model.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { offsetsOf, type Range } from "./places";

export interface Light {
  range: Range;
  kind: string;
}

export const setLights = StateEffect.define<Light[]>();

export const lights = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(current, { effects, newDoc, docChanged }) {
    const effect = effects.find((effect) => effect.is(setLights));
    if (!effect) return docChanged ? Decoration.none : current;
    const marks = effect.value.flatMap(({ range, kind }) => {
      const { from, to } = offsetsOf(newDoc, range);
      return from < to ? [Decoration.mark({ class: `lit-${kind}` }).range(from, to)] : [];
    });
    return Decoration.set(marks, true);
  },
  provide: (field) => EditorView.decorations.from(field),
});
