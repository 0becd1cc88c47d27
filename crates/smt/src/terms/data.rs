//! Data types.

use super::Lift;
use super::{Constructor, Op, Sort, Term, Terms};

/// Records nested deeper than this stay whole.
const SPLIT_DEPTH: usize = 3;

impl Terms {
    pub fn construct(&mut self, constructor: Constructor, args: &[Term]) -> Term {
        let whole = self.reassembled(constructor, args);
        whole.unwrap_or_else(|| self.intern(Op::Construct(constructor), args, constructor.sort))
    }

    /// The record whose fields `args` are.
    fn reassembled(&self, constructor: Constructor, args: &[Term]) -> Option<Term> {
        self.record(constructor.sort)?;
        let whole = *self.args(*args.first()?).first()?;
        let is_field = |(index, &arg): (usize, &Term)| {
            self.view(arg) == (&Op::Field(constructor, index as u32), &[whole][..])
        };
        args.iter().enumerate().all(is_field).then_some(whole)
    }

    /// On data with another constructor, it is some function of that data.
    pub fn field(&mut self, constructor: Constructor, index: u32, data: Term) -> Term {
        match self.view(data) {
            (Op::Construct(found), args) if *found == constructor => args[index as usize],
            _ if self.is_choice(data) => self.distribute(Lift::Field(constructor, index), data),
            _ => {
                let sort = self.fields(constructor)[index as usize].1;
                self.intern(Op::Field(constructor, index), &[data], sort)
            }
        }
    }

    /// A term that equals the field wherever `data` has this constructor.
    pub fn field_if_matched(&mut self, constructor: Constructor, index: u32, data: Term) -> Term {
        let mut fields = rustc_hash::FxHashMap::<Term, Option<Term>>::default();
        for term in
            self.walk(&[data], |term| self.is_choice(term) && self.sort(term) == constructor.sort)
        {
            let &[test, then, otherwise] = self.args(term) else { continue };
            let arms = [then, otherwise].map(|arm| match self.view(arm) {
                (Op::Construct(found), args) => {
                    (*found == constructor).then(|| args[index as usize])
                }
                _ => fields.get(&arm).copied().flatten(),
            });
            let field = match arms {
                [Some(then), Some(otherwise)] => Some(self.ite(test, then, otherwise)),
                [one, other] => one.or(other),
            };
            fields.insert(term, field);
        }
        fields.get(&data).copied().flatten().unwrap_or_else(|| self.field(constructor, index, data))
    }

    pub fn test(&mut self, constructor: Constructor, data: Term) -> Term {
        match (self.op(data), self.variants(constructor.sort).len()) {
            (Op::Construct(found), _) => Term::truth(*found == constructor),
            (_, 1) => Term::TRUE,
            (_, 2) if constructor.index == 1 => {
                let is_first = self.test(Constructor { index: 0, ..constructor }, data);
                self.not(is_first)
            }
            _ if self.is_choice(data) => self.distribute(Lift::Test(constructor), data),
            _ => self.intern(Op::Test(constructor), &[data], Sort::BOOL),
        }
    }

    /// Chooses field by field, so that the fields on which two records agree stay in sight.
    pub(super) fn ite_of_records(&mut self, test: Term, one: Term, other: Term) -> Option<Term> {
        let record = self.record(self.sort(one))?;
        let is_constructed = |term| matches!(self.op(term), Op::Construct(_));
        if !is_constructed(one) && !is_constructed(other) {
            return None;
        }
        let mut fields = Vec::new();
        for index in 0..self.fields(record).len() as u32 {
            let [then, otherwise] = [one, other].map(|arm| self.field(record, index, arm));
            let sort = self.sort(then);
            fields.push(match self.record(sort) {
                Some(_) if then != otherwise => {
                    self.intern(Op::Ite, &[test, then, otherwise], sort)
                }
                _ => self.ite(test, then, otherwise),
            });
        }
        Some(self.construct(record, &fields))
    }

    /// Any value of `sort`, with a record split into its fields. `leaf` makes each part.
    pub fn split(
        &mut self,
        name: &str,
        sort: Sort,
        leaf: &mut dyn FnMut(&mut Terms, &str, Sort) -> Term,
    ) -> Term {
        self.split_to(SPLIT_DEPTH, name, sort, leaf)
    }

    fn split_to(
        &mut self,
        depth: usize,
        name: &str,
        sort: Sort,
        leaf: &mut dyn FnMut(&mut Terms, &str, Sort) -> Term,
    ) -> Term {
        let Some(record) = self.record(sort).filter(|_| depth > 0) else {
            return leaf(self, name, sort);
        };
        let fields = self.fields(record).to_vec();
        let mut parts = Vec::new();
        for (field, sort) in &fields {
            let name = if fields.len() == 1 { name.into() } else { format!("{name}.{field}") };
            parts.push(self.split_to(depth - 1, &name, *sort, leaf));
        }
        self.construct(record, &parts)
    }

    /// Any value of `sort`, made of new symbols.
    pub fn fresh(&mut self, name: &str, sort: Sort) -> Term {
        self.split(name, sort, &mut Terms::symbol)
    }

    /// The parts that [`Terms::split`] put together.
    pub fn leaves(&self, split: Term) -> Vec<Term> {
        let parts = self.subterms(&[split]).into_iter();
        parts.filter(|&part| matches!(self.op(part), Op::Symbol(_) | Op::Variable(_))).collect()
    }
}
