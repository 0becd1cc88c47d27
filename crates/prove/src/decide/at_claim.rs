//! Which variables and cells to ask the solver for, to show the state where a claim is owed.

use abs::program::Type;
use indexmap::IndexSet;
use rustc_hash::FxHashSet;
use smt::{Op, Term, Terms};

use crate::conditions::{Valuation, Variable};
use crate::logic::Read;
use crate::run::Run;

const MOST_CELLS: usize = 64;

/// How many reads before a claim are looked at.
const RECENT_READS: usize = 1_024;

pub struct Shown {
    pub when: Term,
    pub locals: Vec<Variable>,
    pub fields: Vec<Variable>,
    pub cells: Vec<ShownCell>,
}

pub struct ShownCell {
    pub keys: Vec<(Term, Type)>,
    /// It has the name of the field.
    pub content: Variable,
    pub at_entry: bool,
}

impl Shown {
    pub fn terms(&self) -> impl Iterator<Item = Term> {
        let contents = self.cells.iter().map(|cell| &cell.content);
        let values = self.locals.iter().chain(&self.fields).chain(contents).map(|it| it.value);
        let keys = self.cells.iter().flat_map(|cell| &cell.keys).map(|&(key, _)| key);
        values.chain(keys).chain([self.when])
    }
}

/// The reads in a skolemised `violation` that `original` makes only under a quantifier.
pub fn instances(terms: &Terms, original: Term, violation: Term) -> Vec<Term> {
    let old: FxHashSet<_> = terms.subterms(&[original]).into_iter().collect();
    let mut new = terms.walk(&[violation], |term| !old.contains(&term));
    new.retain(|&it| *terms.op(it) == Op::Select && terms.is_closed(it) && !terms.is_array(it));
    new
}

pub fn shown(run: &mut Run, valuation: &Valuation, instances: &[Term]) -> Shown {
    let (mut locals, mut fields) = run.variables(valuation);
    let (terms, reads) = (&mut run.logic.terms, &run.logic.reads.log[..valuation.reads.end]);
    let parts: FxHashSet<_> = terms.subterms(&[valuation.claim]).into_iter().collect();
    let mut places = IndexSet::new();
    for (at, read) in reads.iter().enumerate().rev().take(RECENT_READS).rev() {
        let is_own = valuation.reads.contains(&at);
        if !is_own && (terms.is_value(read.value) || !parts.contains(&read.value)) {
            continue;
        }
        let Some(now) = fields.get(read.slot).map(|field| field.value) else { continue };
        let is_old = is_own && run.start.entry_fields.get(read.slot) == Some(&read.map);
        for keys in closed_keys(terms, read, instances) {
            let at_entry =
                is_old && terms.select_nested(read.map, &keys) != terms.select_nested(now, &keys);
            places.insert((read.slot, if at_entry { read.map } else { now }, keys, at_entry));
        }
    }
    let cell = |(slot, map, keys, at_entry): (usize, Term, Vec<Term>, bool)| {
        let Variable { name, ty, .. } = &fields[slot];
        let (value, mut ty, mut typed_keys) = (terms.select_nested(map, &keys), ty, Vec::new());
        for key in keys {
            let [key_type, value_type] = ty.args() else { return None };
            typed_keys.push((key, key_type.clone()));
            ty = value_type;
        }
        let content = Variable { name: name.clone(), ty: ty.clone(), value };
        Some(ShownCell { keys: typed_keys, content, at_entry })
    };
    let cells = places.into_iter().take(MOST_CELLS).filter_map(cell).collect();
    locals.retain(|it| !terms.is_array(it.value));
    fields.retain(|it| !terms.is_array(it.value));
    Shown { when: valuation.when, locals, fields, cells }
}

/// The keys of a read, or of those of the `instances` that it may stand for.
fn closed_keys(terms: &Terms, read: &Read, instances: &[Term]) -> Vec<Vec<Term>> {
    if read.keys.iter().all(|&key| terms.is_closed(key)) {
        return vec![read.keys.clone()];
    }
    let keys_of = |&instance: &Term| {
        let (mut place, mut keys) = (instance, Vec::new());
        while let (Op::Select, &[array, key]) = terms.view(place) {
            keys.insert(0, key);
            place = array;
        }
        let agrees = |(&found, &own)| found == own || !terms.is_closed(own);
        let is_alike = terms.sort(place) == terms.sort(read.map) && keys.len() == read.keys.len();
        (is_alike && keys.iter().zip(&read.keys).all(agrees)).then_some(keys)
    };
    instances.iter().filter_map(keys_of).collect()
}
