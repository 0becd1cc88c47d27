//! From the span of a claim back to the typed C that stands there.

use std::collections::HashMap;

use c::{Assigns, Clause, Contract, Expr, ExprKind, Program, StmtKind, Term};
use source::Span;

use super::OfC;

/// The program's expressions and clauses by their spans.
#[derive(Default)]
pub struct Code<'a> {
    /// Where a macro makes several share one span, the outermost.
    expressions: HashMap<Span, &'a Expr>,
    /// By the span of a place, the expression that reads, writes or points to it.
    accesses: HashMap<Span, &'a Expr>,
    clauses: HashMap<Span, Vec<&'a Term>>,
}

impl<'a> OfC<'a> {
    /// Only a claim that is not proved needs it.
    pub(super) fn code(&self) -> &Code<'a> {
        self.code.get_or_init(|| Code::of(self.program))
    }
}

impl<'a> Code<'a> {
    fn of(program: &'a Program) -> Code<'a> {
        let mut code = Code::default();
        code.add_clauses(program.invariants.iter().map(|invariant| &invariant.clause));
        for function in &program.functions {
            function.contract.iter().for_each(|contract| code.add_contract(contract));
            function.body.iter().for_each(|body| code.add_body(body));
        }
        code
    }

    fn add_contract(&mut self, contract: &'a Contract) {
        for behavior in contract.all_behaviors() {
            self.add_clauses(
                behavior.requires.iter().chain(&behavior.ensures).chain(&behavior.exits),
            );
            self.add_frame(&behavior.assigns);
        }
        self.add_clauses(contract.decreases.iter().chain(&contract.terminates));
        for set in contract.complete.iter().chain(&contract.disjoint) {
            let guards = set.members.iter().flat_map(|&index| &contract.behaviors[index].assumes);
            self.clauses.entry(set.span).or_default().extend(guards.map(|guard| &guard.term));
        }
    }

    fn add_body(&mut self, body: &'a c::Block) {
        for statement in body.walk() {
            if let StmtKind::Assertion(_, clause) = &statement.kind {
                self.add_clauses([clause]);
            } else if let StmtKind::Loop(repeated) = &statement.kind {
                self.add_clauses(repeated.invariants.iter().chain(&repeated.variant));
                self.add_frame(&repeated.assigns);
            }
        }
        for expr in body.walk_expressions() {
            self.expressions.entry(expr.span).or_insert(expr);
            for place in expr.place().into_iter().flat_map(|place| [place, place.root()]) {
                self.accesses.entry(place.span).or_insert(expr);
            }
        }
    }

    fn add_clauses(&mut self, clauses: impl IntoIterator<Item = &'a Clause>) {
        for clause in clauses {
            self.clauses.entry(clause.span).or_default().push(&clause.term);
        }
    }

    fn add_frame(&mut self, frame: &'a Option<Assigns>) {
        if let Some(Assigns { locations, span }) = frame {
            self.clauses
                .entry(*span)
                .or_default()
                .extend(locations.iter().flat_map(|it| it.terms()));
        }
    }

    pub fn terms_at(&self, span: Span) -> &[&'a Term] {
        self.clauses.get(&span).map_or(&[], Vec::as_slice)
    }

    pub fn is_nondet(&self, span: Span) -> bool {
        let kind = self.expressions.get(&span).map(|expr| &expr.kind);
        matches!(kind, Some(ExprKind::Builtin(c::Builtin::Nondet, _)))
    }

    /// The expression at `span`, or else the pointer to the place there.
    pub fn expression_at(&self, span: Span) -> Option<&'a Expr> {
        let pointer = || self.accesses.get(&span)?.place()?.pointer();
        self.expressions.get(&span).copied().or_else(pointer)
    }

    /// The whole pointer that the access at `span` goes through: `a + i` for `a[i]`.
    pub fn address_at(&self, span: Span) -> Option<&'a Expr> {
        self.accesses.get(&span).or(self.expressions.get(&span))?.place()?.pointer()
    }

    /// The pointer that the access at `span` starts from: `p` for `*p`, `p->x` and `p[i]`.
    pub fn pointer_at(&self, span: Span) -> Option<&'a Expr> {
        let mut pointer = self.address_at(span)?;
        while let ExprKind::PointerAdd { pointer: base, .. } = &pointer.kind {
            pointer = base;
        }
        (pointer.span != span && span.contains(pointer.span)).then_some(pointer)
    }
}
