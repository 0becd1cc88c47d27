//! The result of extraction: the text of the model, and all that leads from it back to the C.

use std::ops::Range;

use c::{Check, FunctionId, Program};
use source::Span;

use crate::{Legend, Omission, Rule};

#[derive(Clone, Debug)]
pub struct Model {
    pub text: String,
    /// Ordered by start, a piece before those inside it. Pieces nest and never cross.
    pub pieces: Vec<Piece>,
    /// `<globals>` if there are global invariants, `<lemmas>` if there are lemmas, then functions.
    pub units: Vec<Unit>,
    pub functions: Vec<FunctionPart>,
    /// The number of a claim on the order, and a class whose `call` runs the conflicting part of its
    /// expression from any state. Only a claim that left-out code may reach has one.
    pub probes: Vec<(usize, String)>,
    pub legend: Legend,
}

/// A range of bytes in [`Model::text`], and why it is there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    pub range: Range<usize>,
    pub origin: Origin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Origin {
    pub rule: Rule,
    /// None in a helper method, which serves many places in the C.
    pub span: Option<Span>,
    /// What is owed here. A loop invariant has [`Check::LoopInvariantKept`], also for its entry.
    pub check: Option<Check>,
    /// The second of two unsequenced accesses.
    pub other: Option<Span>,
}

/// An obligation of the model, in terms of C.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Blame {
    /// None for what only the model owes, such as `global != null` or an inferred frame.
    pub check: Option<Check>,
    /// The clause, or the operation that would be undefined.
    pub span: Option<Span>,
    /// The second of two unsequenced accesses.
    pub other: Option<Span>,
    /// The calls and accesses that lead there, outermost first.
    pub sites: Vec<Span>,
}

/// What a report gives one verdict for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unit {
    pub name: String,
    pub kind: UnitKind,
    pub span: Span,
    /// The units of the model that make it up, as in `C_main.call`. A unit of the model that is
    /// part of no C unit owes nothing that depends on the program.
    pub parts: Vec<String>,
    /// The model leaves its code out, so nothing is proved of it. Any parts only carry its contract.
    pub omission: Option<Omission>,
}

impl Unit {
    fn new(name: &str, kind: UnitKind, span: Span) -> Unit {
        Unit { name: name.into(), kind, span, parts: Vec::new(), omission: None }
    }

    pub(crate) fn of_function(program: &Program, id: FunctionId) -> Unit {
        Unit::new(&program[id].name, UnitKind::Function(id), program[id].span)
    }

    pub(crate) fn of_logic(program: &Program) -> impl Iterator<Item = Unit> {
        let (invariant, lemma) =
            (program.invariants.first(), program.facts.iter().find(|it| !it.axiom));
        let globals = invariant.map(|it| Unit::new("<globals>", UnitKind::Globals, it.clause.span));
        globals
            .into_iter()
            .chain(lemma.map(|it| Unit::new("<lemmas>", UnitKind::Lemmas, it.clause.span)))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum UnitKind {
    Globals,
    Lemmas,
    Function(FunctionId),
}

/// The interface and the class of one function.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FunctionPart {
    pub function: FunctionId,
    pub class: String,
    /// The units of the model that owe the function's own claims. The first runs its body.
    pub principals: Vec<String>,
    pub range: Range<usize>,
}

impl Model {
    /// The origin of the smallest piece that holds a range of the text.
    pub fn origin(&self, range: Range<usize>) -> Option<Origin> {
        let candidates = self.pieces.partition_point(|piece| piece.range.start <= range.start);
        let holder = self.pieces[..candidates].iter().rfind(|piece| range.end <= piece.range.end);
        holder.map(|piece| piece.origin)
    }

    /// Explains the obligation at `range`, reached through the statements `sites`, outermost first.
    pub fn blame(&self, range: Range<usize>, sites: &[Range<usize>]) -> Blame {
        let own = self.origin(range);
        let mut sites: Vec<Origin> = (sites.iter())
            .filter_map(|site| self.origin(site.clone()))
            .filter(|origin| origin.span.is_some())
            .collect();
        let place = own.filter(|origin| origin.span.is_some()).or_else(|| sites.pop());
        Blame {
            check: own.and_then(|origin| origin.check),
            span: place.and_then(|origin| origin.span),
            other: place.and_then(|origin| origin.other),
            sites: sites.iter().filter_map(|origin| origin.span).collect(),
        }
    }
}
