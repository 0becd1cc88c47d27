//! Exceptions. Outside every `try`, that none is thrown is an obligation.

use abs::program::{Branch, ConstructorId, Stmt};
use smt::Term;
use source::Span;

use super::Run;
use super::state::State;
use crate::logic::{Events, Happening};
use crate::outcome::{ObligationKind, Rule};

pub struct Thrown {
    /// Its path is the condition under which it is thrown.
    state: State,
    exception: Term,
    kind: ObligationKind,
    span: Span,
}

impl<'p> Run<'p> {
    pub(super) fn undergo(&mut self, events: Events) {
        for event in events {
            match event.what {
                Happening::Fault { kind, span, exception } => {
                    self.raise(event.when, kind, span, exception)
                }
                Happening::Learn(fact) => {
                    let fact = self.terms().implies(event.when, fact);
                    self.learn(fact);
                }
                Happening::Call(callee, args) => {
                    self.owe_function_descent(event.when, callee, &args)
                }
            }
        }
    }

    pub(super) fn throw_unless(
        &mut self,
        safe: Term,
        kind: ObligationKind,
        span: Span,
        exception: ConstructorId,
    ) {
        let exception = (!self.handlers.is_empty()).then(|| self.logic.exception(exception));
        let when = self.terms().not(safe);
        self.raise(when, kind, span, exception);
    }

    /// With no exception, nothing may catch it.
    pub(super) fn raise(
        &mut self,
        when: Term,
        kind: ObligationKind,
        span: Span,
        exception: Option<Term>,
    ) {
        if self.inquiry.is_some() {
            return self.fault(when);
        }
        let safe = self.terms().not(when);
        let (Some(exception), Some(thrown)) = (exception, self.handlers.last_mut()) else {
            return self.owe(kind, span, safe);
        };
        let path = self.logic.terms.and([self.state.path, when]);
        if path != Term::FALSE {
            thrown.push(Thrown {
                state: State { path, ..self.state.clone() },
                exception,
                kind,
                span,
            });
            self.narrow(safe);
        }
    }

    fn catching(&mut self, work: impl FnOnce(&mut Self)) -> Vec<Thrown> {
        self.handlers.push(Vec::new());
        work(self);
        self.handlers.pop().unwrap_or_default()
    }

    /// Each way out of the `try` has a path of its own, so that `finally` is run once for them all.
    #[inline(never)]
    pub(super) fn attempt(
        &mut self,
        body: &'p [Stmt],
        catches: &'p [Branch<Vec<Stmt>>],
        finally: &'p [Stmt],
    ) {
        let thrown = self.catching(|run| run.stmts(body));
        let mut leaving = Vec::new();
        if let Some(first) = thrown.first() {
            let normal = std::mem::replace(&mut self.state, first.state.clone());
            let mut exception = first.exception;
            for other in &thrown[1..] {
                exception = self.terms().ite(other.state.path, other.exception, exception);
                self.state.join(&mut self.logic.terms, other.state.clone());
            }
            let mut unmatched = Term::TRUE;
            leaving = self.catching(|run| {
                unmatched = run.first_match(exception, catches, Rule::Catch).unwrap_or(Term::TRUE);
            });
            leaving.iter().for_each(|it| self.state.join(&mut self.logic.terms, it.state.clone()));
            self.state.join(&mut self.logic.terms, normal);
            for mut uncaught in thrown {
                uncaught.state.path = self.terms().and([uncaught.state.path, unmatched]);
                leaving.push(uncaught);
            }
        }
        self.stmts(finally);
        for Thrown { state, exception, kind, span } in leaving {
            self.raise(state.path, kind, span, Some(exception));
        }
    }
}
