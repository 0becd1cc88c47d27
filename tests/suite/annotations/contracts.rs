//! The clauses of functions and of loops.

use super::code::Write;
use super::script::Role;
use super::variables::{Shape, Variable};
use super::writer::{Bound, Label, Sort, Term, Writer, term};

/// The oracle's code for the clauses, by when it runs.
#[derive(Default)]
pub struct Checks {
    pub on_entry: String,
    pub on_return: String,
    pub on_exit: String,
}

/// What a contract is written for. `main` has no parameters.
pub struct Subject<'s> {
    pub parameters: &'s [Variable],
    pub depth: usize,
    pub writes: &'s [Write],
    pub may_exit: bool,
}

impl Subject<'_> {
    fn is_main(&self) -> bool {
        self.parameters.is_empty()
    }

    fn promise(&self) -> Role {
        if self.is_main() { Role::Owed } else { Role::Promised(self.depth) }
    }
}

impl Writer {
    /// Mostly it lists all that the code writes. Objects deeper than `deepest` do not count.
    fn assigns(&mut self, writes: &[Write], before: &str, deepest: usize) -> Term {
        let is_written = |variable: &Variable| {
            writes.iter().any(|write| match write {
                Write::To(written) => written.id == variable.id,
                Write::ThroughPointer => variable.name == "a",
            })
        };
        let mut listed = self.scope.variables.clone();
        listed.retain(|it| is_written(it) && !self.one_in(8));
        let mut locations = Vec::new();
        for variable in listed {
            let (name, id, last) = (variable.location(), variable.id, variable.shape.cells() - 1);
            let (i, plain) = (self.rng.usize(..2), &variable.name);
            let (row, member) = (2 * i, i + 1);
            locations.push(match variable.shape {
                _ if !self.one_in(4) => term!("{name}", "allow(whole({id}), 0, {last})"),
                Shape::Row | Shape::Long => term!("{plain}[{i}]", "allow(whole({id}), {i}, {i})"),
                Shape::Struct => term!("{plain}.v[0 .. {i}]", "allow(whole({id}), 1, {member})"),
                Shape::Matrix => {
                    term!("{plain}[{i}][0 .. 1]", "allow(whole({id}), {row}, {row} + 1)")
                }
                _ => term!("{name}", "allow(whole({id}), 0, {last})"),
            });
        }
        if let Some(q) = self.bound(|it| it.sort == Sort::Pointer).filter(|_| self.rng.bool()) {
            locations.push(term!("*{q}", "allow({q}, 0, 0)", q));
        }
        let texts = Vec::from_iter(locations.iter().map(|it| it.text.as_str())).join(", ");
        let texts = if texts.is_empty() { "\\nothing" } else { &texts };
        let allowances = String::from_iter(locations.iter().map(|it| format!("{}, ", it.oracle)));
        term!("assigns {texts}", "({allowances}frame({before}, {deepest}))")
    }

    /// Gives the checks at the head of the loop. `entry` and `current` are its snapshots.
    pub fn loop_clauses(
        &mut self,
        counter: &Variable,
        writes: &[Write],
        entry: &str,
        current: &str,
    ) -> String {
        let i = counter.value();
        let range = term!("loop invariant 0 <= {i} <= 2", "0 <= {i} && {i} <= 2", i);
        let mut checks = format!("{current} = *snapshot();\n");
        checks += &self.fixed_clause(Role::Assumed, "1", &range);
        for _ in 0..self.rng.u8(..=2) {
            let invariant = self.predicate();
            checks += &self.clause("loop invariant", Role::Assumed, "1", &invariant);
        }
        if self.one_in(2) {
            let frame = self.assigns(writes, &format!("&{entry}"), counter.depth);
            checks +=
                &self.fixed_clause(Role::Assumed, "1", &term!("loop {frame}", "{frame}", frame));
        }
        if self.one_in(3) {
            let start = self.term(Sort::Integer, 0);
            let Term { text, oracle } = term!("{start} - {i}", "({start} - {i})", start, i);
            let was = format!("AT(&{current}, {oracle})");
            let falls = term!("loop variant {text}", "{was} >= 0 && {oracle} < {was}");
            // It looks at the round before, so it comes before the new snapshot.
            checks.insert_str(0, &self.fixed_clause(Role::Owed, &counter.name, &falls));
        }
        checks
    }

    /// The scope holds the globals.
    pub fn contract(&mut self, subject: &Subject) -> Checks {
        let mut checks = Checks::default();
        for parameter in subject.parameters {
            let (value, is_pointer) = (parameter.value(), parameter.shape == Shape::Pointer);
            let sort = if is_pointer { Sort::Pointer } else { Sort::Integer };
            let term = term!("{value}", "AT(&at_entry, {value})", value);
            if is_pointer && !self.one_in(4) {
                let valid = term!("\\valid({term})", "valid(here, {term}, 0, 0, 1)", term);
                checks.on_entry += &self.clause("requires", Role::Assumed, "1", &valid);
            }
            self.scope.bound.push(Bound { sort, term, is_small: false });
        }
        checks.on_entry += &self.behavior(subject, "1", &mut checks.on_return, &mut checks.on_exit);
        if self.one_in(3) {
            self.behaviors(subject, &mut checks);
        }
        checks
    }

    fn behaviors(&mut self, subject: &Subject, checks: &mut Checks) {
        let (mut premises, mut count) = (String::new(), "0".to_owned());
        for name in ["one", "other"] {
            let Term { text, oracle } = self.term(Sort::Truth, 0);
            self.line(format!("//@ behavior {name}: assumes {text};"));
            let applies = format!("AT(&at_entry, {oracle})");
            premises +=
                &self.behavior(subject, &applies, &mut checks.on_return, &mut checks.on_exit);
            count += &format!(" + {applies}");
        }
        // These may not lean on what a behavior requires, so they come before it.
        for (kind, bound) in [("complete", ">= 1"), ("disjoint", "<= 1")] {
            let clause = term!("{kind} behaviors", "{count} {bound}");
            checks.on_entry += &self.fixed_clause(Role::Owed, "1", &clause);
        }
        checks.on_entry += &premises;
    }

    /// Gives the checks of what it requires.
    fn behavior(
        &mut self,
        subject: &Subject,
        applies: &str,
        on_return: &mut String,
        on_exit: &mut String,
    ) -> String {
        let mut on_entry = String::new();
        if !subject.is_main() && self.one_in(2) {
            let premise = self.term(Sort::Truth, 1);
            on_entry = self.clause("requires", Role::Assumed, applies, &premise);
        }
        if self.one_in(2) {
            let frame = self.assigns(subject.writes, "&at_entry", subject.depth - 1);
            let check = self.fixed_clause(subject.promise(), applies, &frame);
            *on_return += &check;
            *on_exit += &check;
        }
        for _ in 0..if applies == "1" { self.rng.u8(1..=2) } else { 1 } {
            let promise = self.postcondition(term!("\\result", "(Integer)result"));
            *on_return += &self.clause("ensures", subject.promise(), applies, &promise);
        }
        if subject.may_exit {
            let promise = self.postcondition(term!("\\exit_status", "(Integer)status"));
            *on_exit += &self.clause("exits", subject.promise(), applies, &promise);
        }
        on_entry
    }

    fn postcondition(&mut self, result: Term) -> Term {
        self.scoped(|it| {
            let (old, variables) = ("&at_entry", it.scope.variables.len());
            let labels =
                [("\\old", old), ("\\old", old), ("Old", old), ("Pre", old), ("Here", "&now")];
            let label = |(name, state): (&str, &str)| Label {
                name: name.into(),
                state: state.into(),
                variables,
            };
            it.scope.labels = labels.map(label).to_vec();
            it.scope.labels.extend((result.text == "\\result").then(|| label(("Post", "&now"))));
            it.scope.result = Some(result);
            it.predicate()
        })
    }
}
