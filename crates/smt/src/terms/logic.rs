//! Connectives, `ite` and equality.

use super::Lift;
use super::{Op, Sort, Term, Terms};

/// A wider operand stays nested, so that a chain of `n` conjunctions takes linear space.
const FLATTENED_OPERANDS: usize = 12;

impl Terms {
    pub fn not(&mut self, term: Term) -> Term {
        match self.view(term) {
            (Op::Bool(value), _) => Term::truth(!value),
            (Op::Not, &[inner]) => inner,
            _ => self.intern(Op::Not, &[term], Sort::BOOL),
        }
    }

    pub fn and(&mut self, operands: impl IntoIterator<Item = Term>) -> Term {
        self.connect(Op::And, Term::FALSE, operands.into_iter().collect())
    }

    pub fn or(&mut self, operands: impl IntoIterator<Item = Term>) -> Term {
        self.connect(Op::Or, Term::TRUE, operands.into_iter().collect())
    }

    pub fn implies(&mut self, premise: Term, conclusion: Term) -> Term {
        let denied = self.not(premise);
        self.or([denied, conclusion])
    }

    /// `decisive` is the constant that settles the connective `op`.
    fn connect(&mut self, op: Op, decisive: Term, operands: Vec<Term>) -> Term {
        let neutral = self.not(decisive);
        let mut flat = Vec::with_capacity(operands.len());
        for operand in operands {
            match self.view(operand) {
                _ if operand == decisive => return decisive,
                _ if operand == neutral => {}
                (inner, args) if *inner == op && args.len() <= FLATTENED_OPERANDS => {
                    flat.extend(args);
                }
                _ => flat.push(operand),
            }
        }
        flat.sort_unstable();
        flat.dedup();
        let has = |term: &Term| flat.binary_search(term).is_ok();
        let clashes = |&operand: &Term| match self.view(operand) {
            (Op::Not, [inner]) => {
                has(inner) || *self.op(*inner) == op && self.args(*inner).iter().all(has)
            }
            _ => false,
        };
        match flat[..] {
            [] => neutral,
            [only] => only,
            _ if flat.iter().any(clashes) => decisive,
            _ => self.intern(op, &flat, Sort::BOOL),
        }
    }

    /// The operands of a conjunction, however nested. Any other term is its own one conjunct.
    pub fn conjuncts(&self, term: Term) -> Vec<Term> {
        self.operands(&Op::And, Term::TRUE, term)
    }

    fn operands(&self, op: &Op, neutral: Term, term: Term) -> Vec<Term> {
        let mut found = Vec::new();
        self.walk(&[term], |inner| {
            let is_nested = self.op(inner) == op;
            if !is_nested && inner != neutral {
                found.push(inner);
            }
            is_nested
        });
        found
    }

    pub fn ite(&mut self, test: Term, then: Term, otherwise: Term) -> Term {
        let (test, then, otherwise) = match self.view(test) {
            (Op::Bool(true), _) => return then,
            (Op::Bool(false), _) => return otherwise,
            (Op::Not, &[inner]) => (inner, otherwise, then),
            _ => (test, then, otherwise),
        };
        let (then, otherwise) = (self.arm(test, then, 1), self.arm(test, otherwise, 2));
        if then == otherwise {
            return then;
        }
        let folded = match self.sort(then) {
            Sort::BOOL => self.ite_as_connective(test, then, otherwise),
            Sort::INT => (self.ite_as_mod(test, then, otherwise))
                .or_else(|| self.ite_as_wrap(test, then, otherwise)),
            _ => self.ite_of_records(test, then, otherwise),
        };
        folded.unwrap_or_else(|| self.intern(Op::Ite, &[test, then, otherwise], self.sort(then)))
    }

    /// The arm of `term` at `position` if it makes the same test again, and else `term`.
    fn arm(&self, test: Term, term: Term, position: usize) -> Term {
        match self.view(term) {
            (Op::Ite, args) if args[0] == test => args[position],
            _ if term == test => Term::truth(position == 1),
            _ => term,
        }
    }

    fn ite_as_connective(&mut self, test: Term, then: Term, otherwise: Term) -> Option<Term> {
        Some(match (then, otherwise) {
            (Term::TRUE, _) => self.or([test, otherwise]),
            (_, Term::FALSE) => self.and([test, then]),
            (_, Term::TRUE) => self.implies(test, then),
            (Term::FALSE, _) => {
                let denied = self.not(test);
                self.and([denied, otherwise])
            }
            _ => return None,
        })
    }

    pub fn equal(&mut self, left: Term, right: Term) -> Term {
        let (mut pending, mut parts) = (vec![(left, right)], Vec::new());
        let mut seen = rustc_hash::FxHashSet::default();
        while let Some((left, right)) = pending.pop() {
            match (self.view(left), self.view(right)) {
                _ if left == right => {}
                _ if self.is_value(left) && self.is_value(right) => return Term::FALSE,
                ((Op::Construct(one), lefts), (Op::Construct(other), rights)) => {
                    if one != other {
                        return Term::FALSE;
                    }
                    if seen.insert((left, right)) {
                        pending.extend(lefts.iter().copied().zip(rights.iter().copied()).rev());
                    }
                }
                _ => parts.push(self.equal_unlike(left, right)),
            }
        }
        self.and(parts)
    }

    pub fn distinct(&mut self, left: Term, right: Term) -> Term {
        let equal = self.equal(left, right);
        self.not(equal)
    }

    /// The two differ, and are neither both values nor both constructed.
    fn equal_unlike(&mut self, left: Term, right: Term) -> Term {
        for (one, other) in [(left, right), (right, left)] {
            match self.view(other) {
                (Op::Bool(true), _) => return one,
                (Op::Bool(false), _) => return self.not(one),
                (Op::Not, &[inner]) if inner == one => return Term::FALSE,
                (&Op::Construct(constructor), []) => return self.test(constructor, one),
                (Op::Int(_) | Op::String(_), _) if self.is_choice(one) => {
                    return self.distribute(Lift::Equal(other), one);
                }
                _ => {}
            }
        }
        if self.sort(left) == Sort::INT {
            return self.equal_integers(left, right);
        }
        self.intern(Op::Equal, &[left.min(right), left.max(right)], Sort::BOOL)
    }
}
