//! The state that the solver could not rule out: what the claim reads, where it is owed, in the
//! names of the C. A value from the function's entry is written `\old(x)`.

use abs::program::UnitKind;
use c::{Check, ExprKind, Type, Undefined, VarId};
use extract::{Field, FunctionPart};
use indexmap::{IndexMap, IndexSet};
use prove::{Cell, Obligation, Value};
use report::Binding;
use source::Span;

use super::location::{Location, Scalar, extent};
use super::lookup::Lookup;
use super::mentions::{Mention, Subject};
use super::naming::Names;
use super::reads::{Evaluator, KnownCell};
use super::site::Code;
use super::{Claim, OfC};
use crate::verify::QUOTE_WIDTH;

const MOST_BINDINGS: usize = 24;

/// How many globals are looked at for a change that `assigns` does not list.
const MOST_COMPARED: usize = 256;

struct Shown<'a> {
    lookup: &'a Lookup<'a>,
    code: &'a Code<'a>,
    names: Names<'a>,
    bindings: IndexMap<String, String>,
}

impl OfC<'_> {
    pub(super) fn state(&self, claim: &Claim, goal: &Obligation, unit: UnitKind) -> Vec<Binding> {
        let Some((state, function)) = goal.state.as_ref().zip(self.function_of(unit)) else {
            return Vec::new();
        };
        let OfC { document, program, model, abs, .. } = *self;
        let lookup = Lookup { document, program, model, abs, function, state };
        let call = self.inlined_call(claim, goal, function);
        let spans = [Some(claim.span), claim.other, claim.site, call].into_iter().flatten();
        let text = spans.map(|span| document.sources.text(span)).collect();
        let names = Names::new(program, &model.legend, text);
        let mut shown =
            Shown { lookup: &lookup, code: self.code(), names, bindings: IndexMap::new() };

        let subject = self.subject(claim, call);
        let mut mentions = subject.mentions(program);
        if claim.check == Some(Check::Assigns) {
            let both = program
                .statics()
                .take(MOST_COMPARED)
                .map(|id| [Mention::Old(id), Mention::Variable(id)]);
            let differ = |&[old, now]: &[_; 2]| {
                lookup.value(now).is_some_and(|it| lookup.value(old) != Some(it))
            };
            mentions.extend(both.filter(differ).flatten());
        }
        shown.add_variables(&mentions);
        shown.add_cells(&subject);
        let bounds = [Undefined::OutOfBounds, Undefined::InvalidAccess].map(Check::Undefined);
        if claim.check.is_some_and(|check| bounds.contains(&check)) {
            shown.add_extent(claim.span);
        }
        let bindings = shown.bindings.into_iter().take(MOST_BINDINGS);
        bindings.map(|(name, value)| Binding { name, value }).collect()
    }

    /// The call in the function's own body that leads to a claim in a callee with no contract.
    fn inlined_call(&self, claim: &Claim, goal: &Obligation, own: &FunctionPart) -> Option<Span> {
        let body = self.program[own.function].body.as_ref()?;
        let first = self.document.origin(*goal.sites.first()?)?;
        let is_call = |expr: &c::Expr| matches!(expr.kind, ExprKind::Call(..));
        let is_elsewhere = !body.span.contains(claim.place());
        (is_elsewhere && self.code().expression_at(first).is_some_and(is_call)).then_some(first)
    }
}

fn old(name: &str) -> String {
    format!("\\old({name})")
}

impl<'a> Shown<'a> {
    fn add_variables(&mut self, mentions: &IndexSet<Mention>) {
        for &mention in mentions {
            if let Mention::Variable(id) | Mention::Old(id) = mention
                && let Some(address) = self.lookup.address(id)
            {
                self.names.add_object(id, address);
            }
        }
        for &mention in mentions {
            if let Some((value, (name, ty))) = self.lookup.value(mention).zip(self.name_of(mention))
            {
                self.bind(name, value, ty);
            }
        }
    }

    fn name_of(&self, mention: Mention) -> Option<(String, &'a Type)> {
        let Lookup { document, program, function, .. } = *self.lookup;
        let named = |id: VarId, is_old: bool| {
            let name = &program[id].name;
            (if is_old { old(name) } else { name.clone() }, &program[id].ty)
        };
        Some(match mention {
            Mention::Variable(id) => named(id, false),
            Mention::Old(id) => named(id, true),
            Mention::Parameter(id) => {
                named(id, self.lookup.value(Mention::Variable(id)) != self.lookup.value(mention))
            }
            Mention::Result => ("\\result".to_owned(), &program[function.function].result),
            Mention::Call(span) => {
                (document.sources.quote(span, QUOTE_WIDTH), &self.code.expression_at(span)?.ty)
            }
        })
    }

    fn bind(&mut self, name: String, value: &Value, ty: &'a Type) {
        let text = self.names.text_of(value, ty);
        self.names.add_pointer(&name, value, ty);
        // A pointer that the claim reads twice is no alias of itself.
        let is_itself = |text: &String| [name.clone(), format!("&{name}[0]")].contains(text);
        if let Some(text) = text.filter(|text| !is_itself(text)) {
            self.bindings.entry(name).or_insert(text);
        }
    }

    fn cells_of(&self, is_wanted: fn(&Field) -> bool) -> impl Iterator<Item = &'a Cell> + use<'a> {
        let Lookup { model, state, .. } = *self.lookup;
        let cells = state.at_claim.iter().flat_map(|at_claim| &at_claim.cells);
        cells.filter(move |cell| model.legend.fields.get(&cell.field).is_some_and(is_wanted))
    }

    fn add_cells(&mut self, subject: &Subject<'_>) {
        let Lookup { program, model, .. } = *self.lookup;
        let known = self.cells_of(|field| matches!(field, Field::Memory(_))).filter_map(|cell| {
            let location = Location::of(&model.legend, cell.keys.last()?)?;
            let value = Scalar::of(&model.legend, &cell.value);
            Some((KnownCell { location, at_entry: cell.at_entry, value }, &cell.value))
        });
        let (known, values): (Vec<_>, Vec<_>) = known.unzip();
        let reads = Evaluator::new(program, self.lookup, &known, &self.names.bases()).run(subject);
        for (id, value) in reads.witnesses {
            self.bindings.entry(program[id].name.clone()).or_insert(value.to_string());
        }
        // One cell may hold the pointer that another is named by.
        let mut pending = reads.cells;
        loop {
            let before = pending.len();
            pending.retain(|&index| self.add_cell(&known[index], values[index]).is_none());
            if pending.len() == before {
                return;
            }
        }
    }

    fn add_cell(&mut self, cell: &KnownCell, value: &Value) -> Option<()> {
        let place = self.names.lvalue(&cell.location)?;
        self.bind(if cell.at_entry { old(&place.name) } else { place.name }, value, place.ty);
        Some(())
    }

    /// For an access that may be out of bounds: how many elements there are from its pointer on.
    fn add_extent(&mut self, access: Span) -> Option<()> {
        let ExprKind::Read(place) = &self.code.pointer_at(access)?.kind else { return None };
        let id = place.variable().filter(|_| matches!(place.kind, c::PlaceKind::Variable(_)))?;
        let Lookup { program, model, .. } = *self.lookup;
        let (block, length) = extent(&model.legend, self.lookup.value(Mention::Variable(id))?)?;
        let is_dead = self.cells_of(|field| *field == Field::Rights).any(|rights| {
            rights.keys.first() == Some(block)
                && matches!(&rights.value, Value::Int(level) if *level <= 0.into())
        });
        let name = &program[id].name;
        if self.bindings.get(name).is_none_or(|value| value != "NULL") {
            let length = if is_dead { 0 } else { length };
            self.bindings.insert(format!("elements at {name}"), length.to_string());
        }
        Some(())
    }
}
