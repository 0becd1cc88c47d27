//! Claims about lists and trees that take an induction over the predicate that describes them.
//!
//! They are guesses, and nothing is assumed. For each, the query gets a choice: the claim holds
//! wherever the predicate does, or it fails at a node though it holds of what that node leads to.
//! It is for the solver to rule out the second.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashSet;
use smt::{Op, Quantifier, Sort, Substitution, Term, Terms};

use super::linear::replaced;
use super::pool::Age;
use super::recursion::{Ending, Recursive};
use super::{Effort, GIVEN, Grounder, aged};

/// The age of the node at which a claim fails, and of the oldest calls that claims are made about.
const NODE: Age = GIVEN + 1;

/// The unfoldings that one claim needs at its node.
const UNFOLDINGS: usize = 5;

#[derive(Default)]
pub struct Claims {
    /// By the predicate with its moving parameters left open, and by claim: whether that holds.
    made: IndexMap<(Term, Term), Term>,
    applied: FxHashSet<(usize, Term)>,
}

/// A call of a function that follows pointers.
#[derive(Clone)]
struct Walk {
    of: Rc<Recursive>,
    call: Term,
    /// Its arguments, with the parameters for those that move.
    open: Vec<Term>,
    root: usize,
    age: Age,
}

impl Walk {
    fn family(&self, terms: &mut Terms) -> Term {
        terms.apply(self.of.function, &self.open)
    }

    /// The positions of the integers that move.
    fn counters(&self, terms: &Terms) -> Vec<usize> {
        let counts = |&at: &usize| self.of.moves[at] && terms.sort(self.open[at]) == Sort::INT;
        (0..self.open.len()).filter(counts).collect()
    }

    /// Its arguments at the node of `guide`, and the variables that are left open in them.
    fn along(&self, terms: &mut Terms, guide: &Walk) -> Option<(Vec<Term>, Vec<Term>)> {
        let (mut args, mut variables) = (self.open.clone(), Vec::new());
        if self.of.function == guide.of.function {
            return Some((args, variables));
        }
        let (own, mut given) = (self.counters(terms), guide.counters(terms).into_iter());
        let is_measured = matches!(self.of.ending, Ending::Measured(_));
        for at in (0..args.len()).filter(|&at| self.of.moves[at]) {
            let from = match at == self.root {
                true => Some(guide.root),
                false => (is_measured && own.contains(&at)).then(|| given.next()).flatten(),
            };
            match from {
                Some(from) if terms.sort(guide.open[from]) != terms.sort(args[at]) => return None,
                Some(from) => args[at] = guide.open[from],
                None => variables.push(args[at]),
            }
        }
        Some((args, variables))
    }
}

impl Grounder<'_, '_> {
    pub(super) fn claim_structures(&mut self) {
        let mut walks = Vec::new();
        for (call, function, age) in self.pool.calls() {
            let Some(of) = self.recursive(function).filter(|_| age < self.limits.age) else {
                continue;
            };
            let Some(root) = of.root else { continue };
            let args = self.logic.terms.args(call).iter().enumerate();
            let open =
                args.map(|(at, &arg)| if of.moves[at] { of.parameters[at] } else { arg }).collect();
            walks.push(Walk { of, call, open, root, age });
        }
        let mut families = IndexMap::new();
        for walk in walks.iter().filter(|it| it.age <= NODE) {
            families.entry(walk.family(self.terms())).or_insert(walk.clone());
        }
        let targets = Vec::from_iter(families.into_values());
        let guides = Vec::from_iter(
            walks
                .iter()
                .filter(|it| it.of.is_least && it.age <= NODE && self.is_given(it.call, true)),
        );
        for guide in &guides {
            for claim in self.own_claims(guide, &targets) {
                self.make_claim(guide, Term::TRUE, claim);
            }
        }
        for is_restricted in [false, true] {
            for guide in &guides {
                let sides = if is_restricted { self.restrictions(guide) } else { vec![Term::TRUE] };
                for claim in self.frames(guide, &targets) {
                    sides.iter().for_each(|&side| self.make_claim(guide, side, claim));
                }
            }
        }
        self.is_exact = true;
        walks.iter().for_each(|walk| self.apply_claims(walk));
        self.is_exact = false;
    }

    /// For `reaches(p, q)` with `q` open, gives the pool `reaches(p, p)`: a structure holds its root.
    pub(super) fn note_root(&mut self, trigger: Term) {
        let terms = &mut self.logic.terms;
        let (op @ Op::Apply(_), mut args) =
            (terms.op(trigger).clone(), terms.args(trigger).to_vec())
        else {
            return;
        };
        let open = Vec::from_iter((0..args.len()).filter(|&at| !terms.is_closed(args[at])));
        let (&[at], Sort::BOOL) = (&open[..], terms.sort(trigger)) else { return };
        let sort = terms.sort(args[at]);
        let root = args.iter().find(|&&it| terms.is_closed(it) && terms.sort(it) == sort);
        if let (Some(&root), Some(_)) = (root, terms.record(sort)) {
            args[at] = root;
            let call = terms.build(op, &args, Sort::BOOL);
            self.note(call, aged(GIVEN));
        }
    }

    /// Whether the goal or a hypothesis may say that a formula has this value.
    fn is_given(&self, formula: Term, value: bool) -> bool {
        self.met.get(&(formula, value)).is_some_and(|&rank| rank / 2 <= GIVEN)
    }

    /// That a structure has one size, and that functions end on it.
    fn own_claims(&mut self, guide: &Walk, targets: &[Walk]) -> Vec<Term> {
        let (terms, mut claims) = (&mut self.logic.terms, Vec::new());
        let zero = terms.int(0);
        if let [at] = guide.counters(terms)[..] {
            let (size, other) = (guide.open[at], terms.variable("other", Sort::INT));
            let family = guide.family(terms);
            let (twin, is_same) = (replaced(terms, family, size, other), terms.equal(size, other));
            let premises = [twin, terms.at_most(zero, size), terms.at_most(zero, other)];
            let premise = terms.and(premises);
            let is_unique = terms.implies(premise, is_same);
            claims.extend([
                terms.at_most(zero, size),
                terms.quantify(Quantifier::Forall, &[other], is_unique),
            ]);
        }
        for target in targets.iter().filter(|it| it.of.function != guide.of.function) {
            let Some((args, variables)) = target.along(terms, guide) else { continue };
            let (is_defined, call) =
                (target.of.is_defined(terms, &args), terms.apply(target.of.function, &args));
            let mut wishes = vec![is_defined];
            if terms.sort(call) == Sort::INT {
                let is_natural = terms.at_most(zero, call);
                wishes.push(terms.and([is_defined, is_natural]));
            }
            claims.extend(
                wishes.into_iter().map(|it| terms.quantify(Quantifier::Forall, &variables, it)),
            );
        }
        claims
    }

    /// That what holds of a structure in the state of `guide` holds of it in another.
    fn frames(&mut self, guide: &Walk, targets: &[Walk]) -> Vec<Term> {
        let (terms, mut claims) = (&mut self.logic.terms, IndexSet::new());
        for (number, target) in targets.iter().enumerate() {
            let Some((args, variables)) = target.along(terms, guide) else { continue };
            let in_state_of = |terms: &Terms, args: &[Term], other: &Walk| {
                let pick =
                    |(&own, &other): (&Term, &Term)| if terms.is_array(own) { other } else { own };
                Vec::from_iter(args.iter().zip(&other.open).map(pick))
            };
            if target.of.function == guide.of.function {
                let moved = in_state_of(terms, &guide.open, target);
                claims
                    .extend((moved != guide.open).then(|| terms.apply(target.of.function, &moved)));
                continue;
            }
            for other in
                targets[number + 1..].iter().filter(|it| it.of.function == target.of.function)
            {
                let both = [args.clone(), in_state_of(terms, &args, other)];
                let [one, another] = both.each_ref().map(|it| terms.apply(target.of.function, it));
                if one != another {
                    let defined = both.each_ref().map(|it| target.of.is_defined(terms, it));
                    let is_same = terms.equal(one, another);
                    let claim = terms.and(defined.into_iter().chain([is_same]));
                    claims.insert(terms.quantify(Quantifier::Forall, &variables, claim));
                }
            }
        }
        claims.into_iter().collect()
    }

    /// What may keep a written node out of a structure: what the hypotheses say of its root, such as
    /// that it does not reach the node, or that it is smaller than the structure of `guide`.
    fn restrictions(&mut self, guide: &Walk) -> Vec<Term> {
        let args = self.logic.terms.shared_args(guide.call);
        let (root, node, mut sides) = (args[guide.root], guide.open[guide.root], Vec::new());
        let mut atoms =
            self.logic.terms.walk(self.problem.hypotheses, |it| self.logic.terms.is_closed(it));
        atoms.extend(
            self.logic.terms.walk(&[self.problem.violation], |it| self.logic.terms.is_closed(it)),
        );
        for atom in IndexSet::<_>::from_iter(atoms) {
            let terms = &self.logic.terms;
            let relates = |&it: &Term| {
                let others =
                    terms.args(it).iter().filter(|&&arg| terms.sort(arg) == terms.sort(root));
                matches!(terms.op(it), Op::Apply(_))
                    && terms.args(it).contains(&root)
                    && others.count() > 1
            };
            let is_about = match terms.op(atom) {
                Op::Quantified(_) => terms.subterms(&[atom]).iter().any(relates),
                _ => terms.sort(atom) == Sort::BOOL && relates(&atom) && atom != guide.call,
            };
            let is_denied = self.is_given(atom, false);
            if is_about && is_denied != self.is_given(atom, true) {
                let terms = self.terms();
                let said = if is_denied { terms.not(atom) } else { atom };
                let inherited = match terms.op(atom).clone() {
                    // Only the first place is where the structure starts.
                    op @ Op::Apply(_) => {
                        let mut parts = terms.args(atom).to_vec();
                        parts
                            .iter_mut()
                            .filter(|it| **it == root)
                            .take(1)
                            .for_each(|it| *it = node);
                        let call = terms.build(op, &parts, Sort::BOOL);
                        replaced(terms, said, atom, call)
                    }
                    _ => replaced(terms, said, root, node),
                };
                sides.push(terms.implies(said, inherited));
            }
        }
        let (terms, is_deep) = (&mut self.logic.terms, self.effort == Effort::Deep);
        let together = Some(terms.and(sides.iter().copied())).filter(|_| !sides.is_empty());
        let smaller = guide.counters(terms).first().map(|&at| terms.less(guide.open[at], args[at]));
        together.into_iter().chain(smaller).chain(sides.into_iter().filter(|_| is_deep)).collect()
    }

    /// Guesses that `claim` holds wherever the predicate and `side` do.
    fn make_claim(&mut self, guide: &Walk, side: Term, claim: Term) {
        let terms = &mut self.logic.terms;
        let domain = match guide.of.ending {
            Ending::Measured(domain) => guide.of.at(terms, domain, &guide.open),
            Ending::Unconditional | Ending::Where(..) => Term::TRUE,
        };
        let side = terms.and([side, domain]);
        let key = (guide.family(terms), terms.implies(side, claim));
        if key.1 == Term::TRUE
            || self.claims.made.len() >= self.limits.claims
            || self.claims.made.contains_key(&key)
        {
            return;
        }
        let holds = terms.symbol("claim", Sort::BOOL);
        self.claims.made.insert(key, holds);
        let node =
            Vec::from_iter(guide.open.iter().zip(&guide.of.moves).map(|(&arg, &moves)| {
                if moves { terms.fresh("node", terms.sort(arg)) } else { arg }
            }));
        let below = guide.of.step(terms, &node, |terms, args| guide.of.at(terms, key.1, args));
        let here = guide.of.at(terms, key.1, &node);
        let fails = [terms.apply(guide.of.function, &node), below, terms.not(here)];
        let (is_broken, fails) = (terms.not(holds), terms.and(fails));
        self.limits.unfoldings += UNFOLDINGS;
        self.used.extend(&guide.of.cases);
        self.is_exact = true;
        self.add(is_broken, fails, aged(NODE));
        self.is_exact = false;
    }

    fn apply_claims(&mut self, walk: &Walk) {
        let family = walk.family(self.terms());
        for at in 0..self.claims.made.len() {
            let Some((&(of, claim), &holds)) = self.claims.made.get_index(at) else { continue };
            if of == family && !self.is_full() && self.claims.applied.insert((at, walk.call)) {
                let terms = &mut self.logic.terms;
                let pairs = walk.of.parameters.iter().copied().zip(terms.args(walk.call).to_vec());
                let (claim, applies) =
                    (Substitution::new(pairs).apply(terms, claim), terms.and([holds, walk.call]));
                if walk.age <= NODE || !terms.has_binder(claim) {
                    self.add(applies, claim, aged(walk.age.max(NODE) + 1));
                }
            }
        }
    }
}
