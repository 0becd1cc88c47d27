//! The model and its source map, as the page shows them.

use std::ops::Range;

use c::FunctionId;
use extract::{Model, Piece, Rule};
use report::{Correspondence, Extraction, FunctionOutline, Outline, Place, TranslationRule};
use source::{FileId, Span};

use crate::Document;

impl Document {
    pub fn outline(&self) -> Outline {
        let diagnostics = self.reported(&self.first_diagnostics);
        Outline { functions: self.functions(|_| None), diagnostics }
    }

    pub fn extraction(&self) -> Extraction {
        let pieces = self.model().into_iter().flat_map(|model| &model.pieces);
        let ranges =
            self.model().zip(self.c.as_ref()).map(|(model, c)| ranges_by_function(model, c));
        let in_model = |id: FunctionId| Some(self.model_place(ranges.as_ref()?[id.index()]?));
        let units = self.model().into_iter().flat_map(|model| &model.units);
        Extraction {
            model: self.model_text().map(str::to_owned),
            map: pieces.filter_map(|piece| self.correspondence(piece)).collect(),
            rules: Rule::ALL.iter().map(|&rule| describe(rule)).collect(),
            functions: self.functions(in_model),
            units: units.map(|unit| unit.name.clone()).collect(),
            diagnostics: self.diagnostics(),
        }
    }

    fn correspondence(&self, piece: &Piece) -> Option<Correspondence> {
        Some(Correspondence {
            c: self.place(piece.origin.span?),
            abs: self.model_place(&piece.range),
            rule: Rule::ALL.iter().position(|&rule| rule == piece.origin.rule)?,
        })
    }

    fn model_place(&self, range: &Range<usize>) -> Place {
        Place::of(self.abs_sources(), Span::new(FileId::MAIN, range.clone()))
    }

    fn functions(&self, in_model: impl Fn(FunctionId) -> Option<Place>) -> Vec<FunctionOutline> {
        let Some(program) = &self.c else { return Vec::new() };
        let outline = |id: FunctionId| {
            let function = &program[id];
            let mut whole = function.span.to(function.body.as_ref()?.span);
            // A contract on a prototype far above is no part of the definition.
            if let Some(contract) = &function.contract {
                let between = Span { start: contract.span.end, ..function.span };
                if !self.sources.text(between).contains([';', '{']) {
                    whole = whole.to(contract.span);
                }
            }
            Some(FunctionOutline {
                name: function.name.clone(),
                parameters: function.parameters.iter().map(|&v| program[v].name.clone()).collect(),
                c: self.place(whole),
                abs: in_model(id),
            })
        };
        program.function_ids().filter_map(outline).collect()
    }
}

fn ranges_by_function<'a>(model: &'a Model, program: &c::Program) -> Vec<Option<&'a Range<usize>>> {
    let mut ranges = vec![None; program.functions.len()];
    for part in &model.functions {
        ranges[part.function.index()].get_or_insert(&part.range);
    }
    ranges
}

fn describe(rule: Rule) -> TranslationRule {
    TranslationRule {
        title: rule.title().into(),
        explanation: rule.explanation().into(),
        citation: rule.citation().into(),
    }
}
