//! Induction on a lemma: if it fails, it has a least failure.

use abs::program::FunctionId;
use smt::{Op, Quantifier, Sort, Substitution, Term, Terms};

use crate::ground::{Range, Recursive, matched, plus, replaced, with_symbols};
use crate::logic::{Depth, Logic};

/// The integers of a lemma on which induction is tried.
const INDUCTIONS: usize = 4;

/// That a lemma fails, with a symbol for each value at which it does.
pub struct Failure {
    pub violation: Term,
    /// The calls of definitions that were expanded in it.
    pub names: Vec<Term>,
    /// Those of the lemma's own variables.
    pub symbols: Vec<Term>,
}

impl Failure {
    pub fn of(logic: &mut Logic, lemma: FunctionId) -> Failure {
        let statement = logic.statement_by_name(lemma);
        let terms = &mut logic.terms;
        let (claim, symbols) =
            match (terms.op(statement).clone(), &terms.shared_args(statement)[..]) {
                (Op::Quantified(Quantifier::Forall), [variables @ .., body]) => {
                    with_symbols(terms, variables, *body)
                }
                _ => (statement, Vec::new()),
            };
        let (claim, names) = logic.without_names(claim);
        let denied = logic.terms.not(claim);
        Failure { violation: logic.terms.skolemise(denied), names, symbols }
    }

    /// Hypotheses, any one of which may be used, each with the cases that it rests on.
    pub fn hypotheses(&self, logic: &mut Logic) -> Vec<(Term, Vec<FunctionId>)> {
        let mut premises = logic.terms.conjuncts(self.violation);
        // The simplifier leaves `!(!p || q)` as it is.
        for at in 0.. {
            let Some(&premise) = premises.get(at) else { break };
            if let (Op::Not, &[inner]) = logic.terms.view(premise)
                && *logic.terms.op(inner) == Op::Or
            {
                for &part in logic.terms.shared_args(inner).iter() {
                    let denied = logic.terms.not(part);
                    premises.extend(logic.terms.conjuncts(denied));
                }
            }
        }
        let mut all = Vec::from_iter(
            premises.into_iter().filter_map(|it| self.over_cases(logic, it)).take(INDUCTIONS),
        );
        all.extend(self.over_integers(logic).into_iter().map(|it| (it, Vec::new())));
        all.truncate(INDUCTIONS);
        all
    }

    /// The lemma holds, for any values of its variables, of what `premise` was derived from.
    fn over_cases(&self, logic: &mut Logic, premise: Term) -> Option<(Term, Vec<FunctionId>)> {
        let Op::Apply(function) = *logic.terms.op(premise) else { return None };
        let predicate = Recursive::of(logic, function).filter(|it| it.is_least)?;
        let (terms, mut symbols) = (&mut logic.terms, Vec::new());
        symbols.extend(
            terms
                .subterms(&[self.violation])
                .into_iter()
                .filter(|&it| matches!(terms.op(it), Op::Symbol(_))),
        );
        let args = terms.shared_args(premise);
        let step = predicate.step(terms, &args, |terms, earlier| {
            let variables =
                Vec::from_iter(symbols.iter().map(|&it| terms.variable("other", terms.sort(it))));
            let mut general =
                Substitution::new(symbols.iter().copied().zip(variables.iter().copied()));
            let pairs = args
                .iter()
                .zip(earlier)
                .map(|(&arg, &to)| (general.apply(terms, arg), to))
                .collect();
            let fails = general.apply(terms, self.violation);
            let fails = matched(terms, &variables, pairs, fails);
            let holds = terms.not(fails);
            let mut same =
                Substitution::new(variables.iter().copied().zip(symbols.iter().copied()));
            let known =
                [same.apply(terms, holds), terms.quantify(Quantifier::Forall, &variables, holds)];
            terms.and(known)
        });
        Some((step, predicate.cases))
    }

    /// Each lets one integer vary, and keeps all else.
    fn over_integers(&self, logic: &mut Logic) -> Vec<Term> {
        let unfolded = logic.unfold(&[self.violation], Depth::Once, false).facts;
        let terms = &mut logic.terms;
        let parts = terms.subterms(&[&[self.violation], &unfolded[..]].concat());
        let mut integers = terms.subterms(&[self.violation]);
        integers.retain(|&it| matches!(terms.op(it), Op::Symbol(_)) && terms.sort(it) == Sort::INT);

        let (mut directions, mut others) = (Vec::new(), Vec::new());
        for &fact in &unfolded {
            directions.extend(strides(terms, fact, &integers));
        }
        for &symbol in integers.iter().rev() {
            let is_field = parts.iter().any(|&it| matches!(terms.view(it), (Op::Construct(_), fields) if fields.contains(&symbol)));
            let indexes = |&it: &Term| {
                matches!(terms.op(it), Op::Select | Op::Apply(_))
                    && terms
                        .args(it)
                        .iter()
                        .any(|&arg| !terms.is_array(arg) && terms.mentions(arg, &[symbol]))
            };
            if !self.symbols.contains(&symbol) {
                directions.push((symbol, true));
            } else if !is_field && parts.iter().any(indexes) {
                others.push((symbol, true));
            }
        }
        let chosen: indexmap::IndexSet<_> = directions.into_iter().chain(others).collect();
        let chosen = chosen.into_iter().take(INDUCTIONS);
        chosen
            .map(|(symbol, falls)| least_failure(terms, self.violation, &parts, symbol, falls))
            .collect()
    }
}

/// The integers that a step of a recursion moves, and whether they fall.
fn strides(terms: &mut Terms, unfolding: Term, integers: &[Term]) -> Vec<(Term, bool)> {
    let mut calls = terms.subterms(&[unfolding]);
    calls.retain(|&it| matches!(terms.op(it), Op::Apply(_)) && terms.is_closed(it));
    // The call that was unfolded is older than those that it makes.
    calls.sort();
    let mut found = Vec::new();
    for (at, &outer) in calls.iter().enumerate() {
        let Some(&inner) = calls[at + 1..].iter().find(|&&it| terms.op(it) == terms.op(outer))
        else {
            continue;
        };
        for (from, to) in terms.args(outer).to_vec().into_iter().zip(terms.args(inner).to_vec()) {
            if terms.sort(from) == Sort::INT && from != to {
                let falls = terms.at_most(from, to) != Term::TRUE;
                let moved = integers.iter().rev().filter(|&&it| terms.mentions(from, &[it]));
                found.extend(moved.map(|&it| (it, falls)));
            }
        }
    }
    found
}

/// If `violation` holds for some value of `symbol` above a floor, it does for a least one. Any floor
/// will do, so it is put below all that the symbol is compared with. Unless `falls`, all is mirrored.
fn least_failure(
    terms: &mut Terms,
    violation: Term,
    parts: &[Term],
    symbol: Term,
    falls: bool,
) -> Term {
    let (other, mut edges) = (terms.variable("earlier", Sort::INT), vec![terms.int(0)]);
    for &part in parts {
        if matches!(terms.op(part), Op::AtMost | Op::Equal) && terms.is_closed(part) {
            let atom = replaced(terms, part, symbol, other);
            let Range { lows, highs, points, .. } = Range::of(terms, atom, other);
            edges.extend([lows, highs, points].concat());
        }
    }
    let step = if falls { -1 } else { 1 };
    let before = |terms: &mut Terms, one, another| {
        if falls { terms.less(one, another) } else { terms.less(another, one) }
    };
    let above = Vec::from_iter(edges.into_iter().map(|edge| {
        let floor = plus(terms, edge, 3 * step);
        before(terms, floor, other)
    }));
    let (is_above, is_earlier) = (terms.or(above), before(terms, other, symbol));
    let fails = replaced(terms, violation, symbol, other);
    let fails_earlier = terms.and([is_above, is_earlier, fails]);
    let holds = terms.not(fails_earlier);
    let previous = plus(terms, symbol, step);
    let known = [
        replaced(terms, holds, other, previous),
        terms.quantify(Quantifier::Forall, &[other], holds),
    ];
    terms.and(known)
}
