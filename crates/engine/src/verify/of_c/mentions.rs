//! What a claim reads, going by its text.

use std::collections::BTreeSet;

use c::{Check, Expr, ExprKind, LogicId, Program, State, Term, TermKind, Undefined, VarId};
use indexmap::IndexSet;
use source::Span;

use super::{Claim, OfC};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Mention {
    /// As it is where the claim is owed.
    Variable(VarId),
    /// As it was on entry, by `\old`.
    Old(VarId),
    /// In a contract, where it always stands for its value on entry.
    Parameter(VarId),
    Result,
    Call(Span),
}

struct Collector<'a> {
    program: &'a Program,
    is_callees: bool,
    unfolded: BTreeSet<LogicId>,
    found: IndexSet<Mention>,
}

/// The typed C of a claim.
pub struct Subject<'a> {
    pub terms: &'a [&'a Term],
    pub expressions: Vec<&'a Expr>,
    /// The call or the write that owes the clause, and the call of the inlined function that it is in.
    pub sites: Vec<&'a Expr>,
    /// The clause is a callee's, so its parameters are not the unit's.
    pub is_callees: bool,
}

impl OfC<'_> {
    /// `call` is the call in the unit's own body that leads to the claim.
    pub(super) fn subject(&self, claim: &Claim, call: Option<Span>) -> Subject<'_> {
        let code = self.code();
        let operation = |span| match claim.check {
            Some(Check::Undefined(kind)) if is_about_the_address(kind) => {
                code.address_at(span).or(code.expression_at(span))
            }
            // A variable with no value has none to show.
            Some(Check::Undefined(Undefined::Uninitialised)) => code.address_at(span),
            _ => code.expression_at(span),
        };
        let sites = [call, claim.site].into_iter().flatten();
        Subject {
            terms: code.terms_at(claim.span),
            expressions: [claim.span]
                .into_iter()
                .chain(claim.other)
                .filter_map(operation)
                .collect(),
            sites: sites.filter_map(|span| code.expression_at(span)).collect(),
            is_callees: claim.check == Some(Check::Requires),
        }
    }
}

impl Subject<'_> {
    /// In the order written.
    pub fn mentions(&self, program: &Program) -> IndexSet<Mention> {
        let (unfolded, found) = Default::default();
        let mut collector = Collector { program, is_callees: self.is_callees, unfolded, found };
        self.terms.iter().for_each(|term| collector.term(term));
        let operands = self.sites.iter().flat_map(|site| site.operands());
        self.expressions.iter().copied().chain(operands).for_each(|it| collector.expression(it));
        collector.found
    }
}

fn is_about_the_address(kind: Undefined) -> bool {
    use Undefined::*;
    [
        NullPointer,
        OutOfBounds,
        DanglingPointer,
        InvalidAccess,
        ReadOnlyWrite,
        WrongType,
        Unsequenced,
    ]
    .contains(&kind)
}

impl Collector<'_> {
    fn expression(&mut self, expr: &Expr) {
        for node in expr.walk() {
            if let ExprKind::Call(..) = node.kind {
                self.found.insert(Mention::Call(node.span));
            } else if !matches!(node.kind, ExprKind::Assign(..)) {
                self.found.extend(node.place().and_then(c::Place::variable).map(Mention::Variable));
            }
        }
    }

    fn term(&mut self, term: &Term) {
        // Each with the states that the labels of its logic function stand for.
        let mut pending = vec![(term, Vec::new())];
        while let Some((term, labels)) = pending.pop() {
            let resolve = |state: &State| match state {
                State::Formal(index) => labels.get(*index).copied().unwrap_or(State::Here),
                other => *other,
            };
            for node in term.walk() {
                if let TermKind::Call { function, states, .. } = &node.kind {
                    let body = self.program[*function].body.as_ref();
                    let body = body.filter(|_| self.unfolded.insert(*function));
                    pending.extend(body.map(|it| (it, states.iter().map(resolve).collect())));
                }
                self.found.extend(match &node.kind {
                    TermKind::Result => Some(Mention::Result),
                    TermKind::Parameter(id) if !self.is_callees => Some(Mention::Parameter(*id)),
                    TermKind::Read(place, state) => match resolve(state) {
                        State::Here => place.variable().map(Mention::Variable),
                        State::Pre => place.variable().map(Mention::Old),
                        // The solver's state does not tell what held at other labels.
                        _ => None,
                    },
                    TermKind::Decay(place) | TermKind::AddressOf(place) => {
                        place.variable().map(Mention::Variable)
                    }
                    _ => None,
                });
            }
        }
    }
}
