//! Reading indices and ranges off linear terms.

use rustc_hash::FxHashMap;
use smt::{Division, Op, Sort, Substitution, Term, Terms};

/// A remainder by a number of more bits than this is taken for a wrap-around.
const WRAP_BITS: u64 = 16;

pub fn depends(terms: &Terms, term: Term, variable: Term) -> bool {
    terms.free(term).contains(&variable)
}

pub fn replaced(terms: &mut Terms, term: Term, from: Term, to: Term) -> Term {
    Substitution::new([(from, to)]).apply(terms, term)
}

pub fn plus(terms: &mut Terms, term: Term, constant: i32) -> Term {
    let constant = terms.int(constant);
    terms.sum(&[term, constant])
}

/// `offset + k` if it rises, and else `offset - k`.
#[derive(Clone, Copy)]
pub struct Slope {
    pub rises: bool,
    pub offset: Term,
}

impl Slope {
    pub fn of(terms: &mut Terms, term: Term, k: Term) -> Option<Slope> {
        if terms.sort(term) != Sort::INT {
            return None;
        }
        let ways = [(true, terms.subtract(term, k)), (false, terms.sum(&[term, k]))];
        let (rises, offset) = ways.into_iter().find(|&(_, rest)| !depends(terms, rest, k))?;
        Some(Slope { rises, offset })
    }

    /// The `k` at which the term is `value`.
    pub fn solve(self, terms: &mut Terms, value: Term) -> Term {
        match self.rises {
            true => terms.subtract(value, self.offset),
            false => terms.subtract(self.offset, value),
        }
    }
}

/// The one integer in the key of a read that depends on `k`, if nothing else in the read does.
pub fn index_of(terms: &Terms, read: Term, k: Term) -> Option<Term> {
    let (Op::Select, &[array, mut key]) = terms.view(read) else { return None };
    while let (Op::Construct(_), parts) = terms.view(key) {
        let mut moving = parts.iter().filter(|&&part| depends(terms, part, k));
        key = *moving.next().filter(|_| moving.next().is_none())?;
    }
    (!depends(terms, array, k) && depends(terms, key, k)).then_some(key)
}

pub fn is_read(terms: &Terms, term: Term) -> bool {
    *terms.op(term) == Op::Select && !terms.is_array(term)
}

/// The reads in a term that depend on `k`, inner ones first.
pub fn reads_at(terms: &Terms, term: Term, k: Term) -> Vec<Term> {
    let mut found = terms.walk(&[term], |it| depends(terms, it, k));
    found.retain(|&it| is_read(terms, it));
    found
}

/// The outermost map of nested reads, and their keys.
pub fn peeled(terms: &Terms, mut term: Term) -> (Term, Vec<Term>) {
    let mut keys = Vec::new();
    while let (Op::Select, &[array, key]) = terms.view(term) {
        keys.insert(0, key);
        term = array;
    }
    (term, keys)
}

/// What some conditions, all of which hold, say of `k`.
#[derive(Default)]
pub struct Range {
    /// Those that do not depend on it.
    pub fixed: Vec<Term>,
    /// It is at least each of these,
    pub lows: Vec<Term>,
    /// less than each of these,
    pub highs: Vec<Term>,
    /// equal to each of these,
    pub points: Vec<Term>,
    /// and none of these.
    pub holes: Vec<Term>,
    /// They say more than that.
    pub has_others: bool,
}

impl Range {
    pub fn of(terms: &mut Terms, condition: Term, k: Term) -> Range {
        let (mut range, mut pending) = (Range::default(), terms.conjuncts(condition));
        while let Some(literal) = pending.pop() {
            let (holds, atom) = match terms.view(literal) {
                (Op::Not, &[atom]) => (false, atom),
                _ => (true, literal),
            };
            match (terms.op(atom).clone(), &terms.shared_args(atom)[..]) {
                _ if !depends(terms, atom, k) => range.fixed.push(literal),
                (Op::Equal, &[left, right])
                    if holds && terms.record(terms.sort(left)).is_some() =>
                {
                    pending.extend(fieldwise(terms, left, right));
                }
                (op @ (Op::Equal | Op::AtMost), &[left, right])
                    if terms.sort(left) == Sort::INT =>
                {
                    let (gap, zero) = (terms.subtract(left, right), terms.int(0));
                    let Some(slope) = Slope::of(terms, gap, k) else {
                        range.has_others = true;
                        continue;
                    };
                    let root = slope.solve(terms, zero);
                    let edge = plus(terms, root, slope.rises.into());
                    match op {
                        Op::Equal if holds => range.points.push(root),
                        Op::Equal => range.holes.push(root),
                        _ if slope.rises == holds => range.highs.push(edge),
                        _ => range.lows.push(edge),
                    }
                }
                _ => range.has_others = true,
            }
        }
        range
    }

    pub fn ends(&self, terms: &mut Terms) -> [Option<Term>; 2] {
        [(&self.lows, true), (&self.highs, false)].map(|(all, takes_greater)| {
            all.iter().copied().reduce(|one, other| {
                let rises = terms.at_most(one, other);
                if takes_greater {
                    terms.ite(rises, other, one)
                } else {
                    terms.ite(rises, one, other)
                }
            })
        })
    }
}

fn fieldwise(terms: &mut Terms, left: Term, right: Term) -> Vec<Term> {
    let Some(record) = terms.record(terms.sort(left)) else { return Vec::new() };
    let fields = (0..terms.fields(record).len() as u32).flat_map(|index| {
        let [one, other] = [left, right].map(|it| terms.field(record, index, it));
        let same = terms.equal(one, other);
        terms.conjuncts(same)
    });
    fields.collect()
}

/// The term as it is if no unsigned index in it wraps around. That is a guess, and need not equal it.
pub fn unwrapped(terms: &mut Terms, root: Term) -> Term {
    let mut images = FxHashMap::default();
    for term in terms.walk(&[root], |it| !terms.is_array(it) && !terms.has_binder(it)) {
        let image = |it: &Term| images.get(it).copied().unwrap_or(*it);
        let args = Vec::from_iter(terms.args(term).iter().map(image));
        let is_large = |it: &Term| terms.as_int(*it).is_some_and(|it| it.bits() > WRAP_BITS);
        let plain = match (terms.op(term), &args[..]) {
            (Op::Divide(Division::Mod), [whole, by])
                if is_large(by) && !terms.args(*whole).iter().any(is_large) =>
            {
                *whole
            }
            _ if args == terms.args(term) => continue,
            (op, _) => terms.build(op.clone(), &args, terms.sort(term)),
        };
        images.insert(term, plain);
    }
    images.get(&root).copied().unwrap_or(root)
}
