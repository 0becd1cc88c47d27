//! `<`, which orders every type.

use abs::program::{DataId, Type};
use smt::{Op, RealOp, Sort, Term};

use super::Logic;

/// Constructors that one comparison may look through. Beyond them the order is some unknown one.
const COMPARED_CONSTRUCTORS: usize = 256;

/// How deep it looks into two values of which neither shows its constructor.
const BLIND_DEPTH: usize = 2;

impl Logic<'_> {
    pub(super) fn less(&mut self, left: Term, right: Term, ty: &Type) -> Term {
        self.less_within([left, right], ty, BLIND_DEPTH, &mut { COMPARED_CONSTRUCTORS })
    }

    fn less_within(&mut self, pair: [Term; 2], ty: &Type, blind: usize, fuel: &mut usize) -> Term {
        let [left, right] = pair;
        let at_least = match ty {
            _ if left == right => Term::TRUE,
            Type::Int => self.terms.at_most(right, left),
            Type::Rat | Type::Float => self.terms.real(RealOp::AtMost, &[right, left]),
            Type::String => self.terms.string_at_most(right, left),
            Type::Bool => self.terms.implies(right, left),
            _ => match self.data_less(pair, ty, blind, fuel) {
                Some(less) => return less,
                None => {
                    let [left, right] = pair.map(|it| self.unknown("rank", &[it], Sort::REAL));
                    self.terms.real(RealOp::AtMost, &[right, left])
                }
            },
        };
        self.terms.not(at_least)
    }

    /// By the name of the constructor, then by the arguments.
    fn data_less(
        &mut self,
        pair: [Term; 2],
        ty: &Type,
        blind: usize,
        fuel: &mut usize,
    ) -> Option<Term> {
        let (program, Type::Data(id, args)) = (self.analysis.program, ty) else { return None };
        let is_visible = pair.iter().any(|&it| matches!(self.terms.op(it), Op::Construct(_)));
        let is_open = |&it: &Term| !matches!(self.terms.op(it), Op::Construct(_));
        if *id == DataId::EXCEPTION && pair.iter().any(is_open) {
            return None;
        }
        let blind = if is_visible { blind } else { blind.checked_sub(1)? };
        let sorted = self.terms.constructors(self.terms.sort(pair[0]));
        let mut all: Vec<_> =
            program[*id].constructors.iter().map(|&it| &program[it]).zip(sorted).collect();
        all.sort_by_key(|(declared, _)| &declared.name);
        // Exceptions of two modules may share a name, and then have no known order.
        if all.is_empty() || all.windows(2).any(|two| two[0].0.name == two[1].0.name) {
            return None;
        }
        *fuel = fuel.checked_sub(all.len())?;
        let (mut ways, mut is_earlier) = (Vec::new(), Term::FALSE);
        for (declared, constructor) in all {
            let [is_left, is_right] = pair.map(|it| self.terms.test(constructor, it));
            ways.push(self.terms.and([is_earlier, is_right]));
            is_earlier = self.terms.or([is_earlier, is_left]);
            let mut tied = self.terms.and([is_left, is_right]);
            for (index, part) in (0..).zip(&declared.args) {
                if tied == Term::FALSE {
                    break;
                }
                let parts = pair.map(|it| self.terms.field(constructor, index, it));
                let less = self.less_within(parts, &part.substitute(args), blind, fuel);
                ways.push(self.terms.and([tied, less]));
                let equal = self.terms.equal(parts[0], parts[1]);
                tied = self.terms.and([tied, equal]);
            }
        }
        Some(self.terms.or(ways))
    }
}
