//! Tables of constants. Given one fact for each cell, the solver tries the cells one by one.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use num_bigint::BigInt;
use rustc_hash::FxHashSet;

use crate::terms::{Op, Sort, Term, Terms};

const LEAST_CELLS: usize = 32;

/// Of the reads of one table at unknown places, only the latest are looked up.
const MOST_READS: usize = 12;

/// A key with more parts belongs to no table.
const KEY_PARTS: usize = 64;

struct Cell {
    indices: Vec<BigInt>,
    value: Term,
    /// That the cell holds the value.
    equation: Term,
}

/// The equations that give a cell at a known place a known value: by array, and then by place.
type Tables = IndexMap<Term, IndexMap<Term, Term>>;

pub fn equations(terms: &Terms, all: &[Term]) -> Tables {
    let mut arrays = Tables::new();
    for &term in all {
        if let (Op::Equal, &[read, value]) = terms.view(term)
            && let (Op::Select, &[array, key]) = terms.view(read)
            && terms.as_int(value).is_some()
            && terms.is_value(key)
            && terms.is_closed(array)
        {
            arrays.entry(array).or_default().entry(key).or_insert(term);
        }
    }
    arrays.retain(|_, cells| cells.len() >= LEAST_CELLS);
    arrays
}

/// The constructors of a key, and its integers. None if it has any other part.
fn shape(terms: &Terms, key: Term) -> Option<(Vec<Op>, Vec<Term>)> {
    let (mut constructors, mut indices, mut pending) = (Vec::new(), Vec::new(), vec![key]);
    while let Some(part) = pending.pop() {
        match terms.view(part) {
            _ if constructors.len() + indices.len() > KEY_PARTS => return None,
            _ if terms.sort(part) == Sort::INT => indices.push(part),
            (op @ Op::Construct(_), fields) => {
                constructors.push(op.clone());
                pending.extend(fields.iter().rev());
            }
            _ => return None,
        }
    }
    Some((constructors, indices))
}

/// For each read of a table: if the cells hold their values, a search finds its value, between the
/// least and the greatest.
pub fn facts(terms: &mut Terms, assertions: &[Term]) -> Vec<Term> {
    let all = terms.subterms(assertions);
    let lookups = lookups(terms, &all, &equations(terms, &all));
    let facts = lookups.iter().map(|lookup| {
        let value = lookup.search(terms, &|terms, cell| terms.equal(lookup.read, cell.value));
        let searches = [lookup.bounds(terms), value];
        let holds = terms.and(lookup.cells.iter().map(|it| it.equation));
        let follows = terms.and(searches);
        terms.implies(holds, follows)
    });
    facts.collect()
}

/// What follows from the assertions, with the tables that they state cut down to the bounds of each
/// read. None if they state no table.
pub fn by_bounds(terms: &mut Terms, assertions: &[Term]) -> Option<Vec<Term>> {
    let mut rest = Vec::from_iter(assertions.iter().flat_map(|&it| terms.conjuncts(it)));
    let tables = Some(equations(terms, &rest)).filter(|it| !it.is_empty())?;
    let cells = FxHashSet::from_iter(tables.values().flat_map(IndexMap::values));
    rest.retain(|it| !cells.contains(it));
    let all = terms.subterms(&rest);
    let named = all.iter().filter_map(|&read| {
        let (Op::Select, [array, key]) = terms.view(read) else { return None };
        tables.get(array)?.get(key).copied()
    });
    let mut facts = Vec::from_iter(named);
    facts.extend(lookups(terms, &all, &tables).iter().map(|it| it.bounds(terms)));
    Some([facts, rest].concat())
}

/// A read at an unknown place, and the cells that it may mean. There is at least one.
struct Lookup {
    read: Term,
    indices: Vec<Term>,
    cells: Vec<Cell>,
}

fn lookups(terms: &Terms, all: &[Term], tables: &Tables) -> Vec<Lookup> {
    let of_table = |(&array, equations)| {
        let is_read = move |&&it: &&Term| {
            matches!(terms.view(it), (Op::Select, &[from, key]) if from == array && !terms.is_value(key))
                && terms.is_closed(it)
        };
        let reads = all.iter().rev().filter(is_read).take(MOST_READS);
        reads.filter_map(move |&read| Lookup::of(terms, read, equations))
    };
    tables.iter().flat_map(of_table).collect()
}

impl Lookup {
    fn of(terms: &Terms, read: Term, equations: &IndexMap<Term, Term>) -> Option<Lookup> {
        let (constructors, indices) = shape(terms, terms.args(read)[1])?;
        let cells = equations.iter().filter_map(|(&key, &equation)| {
            let (_, own) = shape(terms, key).filter(|(own, _)| *own == constructors)?;
            let may_be_read = own.iter().zip(&indices).all(|(a, b)| a == b || !terms.is_value(*b));
            let indices = own.iter().map(|&it| terms.as_int(it).cloned()).collect::<Option<_>>()?;
            may_be_read.then(|| Cell { indices, value: terms.args(equation)[1], equation })
        });
        let cells = Vec::from_iter(cells);
        (!cells.is_empty()).then_some(Lookup { read, indices, cells })
    }

    fn search(&self, terms: &mut Terms, fact: &dyn Fn(&mut Terms, &Cell) -> Term) -> Term {
        search(terms, &Vec::from_iter(&self.cells), &self.indices, fact)
    }

    /// If it reads one of the cells, it lies between the least of them and the greatest.
    fn bounds(&self, terms: &mut Terms) -> Term {
        let mut values = Vec::from_iter(self.cells.iter().map(|it| it.value));
        values.sort_by_key(|&it| terms.as_int(it));
        let (least, most) = (values[0], values[values.len() - 1]);
        let bounds = [terms.at_most(least, self.read), terms.at_most(self.read, most)];
        let bounds = terms.and(bounds);
        self.search(terms, &|_, _| bounds)
    }
}

/// If the `indices` are the last ones of a cell, `fact` holds of that cell.
fn search(
    terms: &mut Terms,
    cells: &[&Cell],
    indices: &[Term],
    fact: &dyn Fn(&mut Terms, &Cell) -> Term,
) -> Term {
    let Some((&index, inner)) = indices.split_first() else { return fact(terms, cells[0]) };
    let mut rows = BTreeMap::<&BigInt, Vec<&Cell>>::new();
    for &cell in cells {
        rows.entry(&cell.indices[cell.indices.len() - indices.len()]).or_default().push(cell);
    }
    let mut runs: Vec<([&BigInt; 2], Term)> = Vec::new();
    for (at, row) in rows {
        let holds = search(terms, &row, inner, fact);
        match runs.last_mut() {
            Some(([_, last], same)) if *same == holds && *last + 1 == *at => *last = at,
            _ => runs.push(([at, at], holds)),
        }
    }
    let cases = runs.into_iter().map(|(ends, holds)| {
        let [first, last] = ends.map(|it| terms.int(it.clone()));
        let sides = [terms.at_most(first, index), terms.at_most(index, last)];
        let is_there = terms.and(sides);
        terms.implies(is_there, holds)
    });
    let cases = Vec::from_iter(cases);
    terms.and(cases)
}
