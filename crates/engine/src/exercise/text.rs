//! The parts of a program that an exercise and an attempt at it are compared by.

use c::{
    AssertionKind, Builtin, Expr, ExprKind, Function, FunctionId, Idiom, Program, Stmt, StmtKind,
};
use source::{FileId, Sources, Span};

pub struct Text<'a> {
    pub program: &'a Program,
    pub sources: &'a Sources,
}

/// A use of something that an attempt may not add. Two are alike if only their spans differ.
pub struct Use<'a> {
    /// Empty for an axiom or a contract.
    pub function: &'a str,
    pub words: String,
    pub span: Span,
}

/// What a piece of text is to the compiler, and in which function.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Role<'a> {
    Global,
    Part(&'a str),
    /// A call that claims something, or that gives any value.
    Builtin(&'a str),
}

fn statements(function: &Function) -> impl Iterator<Item = &Stmt> {
    function.body.iter().flat_map(c::Block::walk)
}

fn expressions(function: &Function) -> impl Iterator<Item = &Expr> {
    function.body.iter().flat_map(c::Block::walk_expressions)
}

/// Those that relate the start of a call to its return.
pub fn contract_clauses(function: &Function) -> Vec<Span> {
    let behaviors = function.contract.iter().flat_map(c::Contract::all_behaviors);
    let spans = behaviors.flat_map(|it| {
        let clauses = it.assumes.iter().chain(&it.requires).chain(&it.ensures);
        let blocks = it.heap.allocates.iter().chain(&it.heap.frees).map(|pointers| pointers.span);
        clauses
            .map(|clause| clause.span)
            .chain(it.assigns.as_ref().map(|assigns| assigns.span))
            .chain(blocks)
    });
    spans.collect()
}

/// With those that say how a call ends.
fn all_clauses(function: &Function) -> Vec<Span> {
    let endings = function.contract.iter().flat_map(|contract| {
        contract.all_behaviors().flat_map(|it| &it.exits).chain(&contract.terminates)
    });
    contract_clauses(function).into_iter().chain(endings.map(|it| it.span)).collect()
}

impl<'a> Text<'a> {
    fn quoted(&self, function: &'a str, span: Span) -> Use<'a> {
        Use { function, words: self.sources.quote(span, usize::MAX), span }
    }

    fn is_assumption(&self, expr: &Expr) -> bool {
        match expr.kind {
            ExprKind::Builtin(Builtin::Assume, _) => true,
            // SV-COMP's programs give it a body that aborts.
            ExprKind::Call(id, _) => Idiom::named(&self.program[id].name) == Some(Idiom::Assume),
            _ => false,
        }
    }

    /// All that is written to be taken on trust.
    pub fn trusted(&self) -> Vec<Use<'a>> {
        let axioms = self.program.facts.iter().filter(|it| it.axiom).map(|it| it.clause.span);
        let bodiless = self.program.functions.iter().filter(|function| function.body.is_none());
        let stated = axioms.chain(bodiless.flat_map(all_clauses));
        let mut trusted = Vec::from_iter(stated.map(|span| self.quoted("", span)));
        for function in &self.program.functions {
            let admitted = statements(function).filter_map(|it| match &it.kind {
                StmtKind::Assertion(AssertionKind::Admit, clause) => Some(clause.span),
                _ => None,
            });
            let assumed = expressions(function).filter(|it| self.is_assumption(it));
            let spans = admitted.chain(assumed.map(|it| it.span));
            trusted.extend(spans.map(|span| self.quoted(&function.name, span)));
        }
        trusted
    }

    /// The chosen ones of the functions that are trusted to have no fault.
    pub fn bodiless(&self, is_chosen: impl Fn(FunctionId) -> bool) -> Vec<Use<'a>> {
        let chosen = self.program.function_ids().filter(|&id| is_chosen(id));
        let bodiless = chosen.map(|id| &self.program[id]).filter(|it| it.body.is_none());
        bodiless.map(|it| Use { function: &it.name, words: String::new(), span: it.span }).collect()
    }

    fn unrolling(&self, statement: &Stmt) -> Option<Span> {
        match &statement.kind {
            StmtKind::Loop(repeated) => Some(repeated.unroll?.1),
            StmtKind::Label(id) => Some(self.program[*id].unroll?.1),
            _ => None,
        }
    }

    /// Their numbers do not tell them apart.
    pub fn unrollings(&self) -> Vec<Use<'a>> {
        let of = |function: &'a Function| {
            let spans = statements(function).filter_map(|it| self.unrolling(it));
            spans.map(|span| Use { function: &function.name, words: "loop unroll".into(), span })
        };
        self.program.functions.iter().flat_map(of).collect()
    }

    /// The statements and clauses that the compiler saw.
    pub fn live(&self) -> Vec<(Role<'a>, Span)> {
        let invariants = self.program.invariants.iter().map(|it| it.clause.span);
        let facts = self.program.facts.iter().map(|it| it.clause.span);
        let logic = self.program.logic_functions.iter().map(|it| it.span);
        let global = invariants.chain(facts).chain(logic);
        let mut live = Vec::from_iter(global.map(|span| (Role::Global, span)));
        for function in &self.program.functions {
            let mut spans = all_clauses(function);
            for statement in statements(function) {
                match &statement.kind {
                    StmtKind::Block(_) => continue,
                    StmtKind::Loop(repeated) => {
                        let clauses = repeated.invariants.iter().chain(&repeated.variant);
                        spans.extend(clauses.map(|clause| clause.span));
                    }
                    _ => {}
                }
                spans.extend(self.unrolling(statement));
                spans.push(statement.span);
            }
            live.extend(spans.into_iter().map(|span| (Role::Part(&function.name), span)));
            let builtins = expressions(function).filter(|it| {
                use Builtin::{Assert, Nondet, ReachError};
                matches!(it.kind, ExprKind::Builtin(Assert | ReachError | Nondet, _))
            });
            live.extend(builtins.map(|it| (Role::Builtin(&function.name), it.span)));
        }
        live.retain(|(_, span)| span.file == FileId::MAIN);
        live
    }
}
