//! `{ s \with .x = v }` and `{ a \with [i] = v }`. Like an array, such a value never reaches the typed
//! program: it is taken apart wherever it is compared, or a part of it is read.

use source::Span;

use super::build;
use super::term::Operand;
use crate::acsl::{Designator, Formula};
use crate::checker::Checker;
use crate::refusal::{Result, refuse};
use crate::{CompareOp, LogicType, StructId, Term, TermKind, Type};

/// A struct is copied into each of its uses, so it must stay small.
const MOST_NODES: usize = 2000;

/// A struct, member by member. Each has been read.
#[derive(Clone)]
pub struct Record {
    pub id: StructId,
    pub members: Vec<Operand>,
    pub span: Span,
}

impl Record {
    pub fn limited(self) -> Result<Operand> {
        if self.members.iter().map(Operand::nodes).sum::<usize>() > MOST_NODES {
            refuse!(self.span, "this struct takes more than the limit of {MOST_NODES} terms to describe"; "speak of its members one by one");
        }
        Ok(Operand::Record(self))
    }
}

/// A step into a value.
enum Way {
    Member(usize),
    Element(Term),
}

impl Checker<'_> {
    pub(super) fn updated(
        &mut self,
        whole: &Formula,
        path: &[Designator],
        value: &Formula,
        span: Span,
    ) -> Result<Operand> {
        let whole = self.logic_value(whole)?;
        let (mut ty, mut ways, mut int) = (whole.ty(), Vec::new(), None);
        for designator in path {
            match (designator, &ty) {
                (Designator::Member(name), LogicType::C(outer)) => {
                    for (index, member) in self.member_steps(&outer.clone(), name)? {
                        ways.push(Way::Member(index));
                        (int, ty) = (member.as_int(), member.into());
                    }
                }
                (Designator::Index(index), LogicType::C(Type::Array(element, _))) => {
                    (int, ty) = (element.as_int(), (**element).clone().into());
                    ways.push(Way::Element(self.term_of(index, &LogicType::Integer)?));
                }
                _ => return self.refuse_change(&ty, span),
            }
        }
        let value = match self.logic_value(value)? {
            value if value.ty() == ty => value,
            value => {
                let mut value = self.read(value)?;
                if ty == LogicType::Integer && value.ty == LogicType::Bool {
                    value = build::indicator(value);
                }
                Operand::Value(self.coerce(value, &ty)?)
            }
        };
        let value = match (value, int.filter(|&it| it != crate::IntType::Bool)) {
            (Operand::Value(number), Some(int)) => {
                let span = number.span;
                Operand::Value(Term { kind: TermKind::Convert(int, number.into()), ty, span })
            }
            (other, _) => other,
        };
        self.replaced(whole, &ways, value, span)
    }

    fn refuse_change(&self, ty: &LogicType, span: Span) -> Result<Operand> {
        refuse!(
            span,
            "`\\with` changes a member of a struct or an element of an array, but this is {}",
            self.logic_type_name(ty)
        )
    }

    fn replaced(
        &mut self,
        whole: Operand,
        ways: &[Way],
        value: Operand,
        span: Span,
    ) -> Result<Operand> {
        match (ways.split_first(), self.rvalue(whole)?) {
            (None, _) => Ok(value),
            (Some((Way::Member(index), rest)), whole) => {
                let mut record = self.taken_apart(whole)?;
                let old = record.members[*index].clone();
                record.members[*index] = self.replaced(old, rest, value, span)?;
                Record { span, ..record }.limited()
            }
            (Some((Way::Element(index), rest)), Operand::Array(array)) => {
                let old = self.element(array.clone(), index.clone(), span)?;
                let new = self.replaced(old, rest, value, span)?;
                array.with(index.clone(), new, span).map(Operand::Array)
            }
            (Some(_), other) => self.refuse_change(&other.ty(), span),
        }
    }

    fn taken_apart(&mut self, whole: Operand) -> Result<Record> {
        if let Operand::Record(record) = whole {
            return Ok(record);
        }
        let whole = self.read(whole)?;
        let span = whole.span;
        let LogicType::C(Type::Struct(id)) = whole.ty else {
            refuse!(span, "expected a struct, but this is {}", self.logic_type_name(&whole.ty));
        };
        let definition = self.program[id].clone();
        if definition.is_union {
            refuse!(span, "comparing or changing what holds a union is not supported in an annotation"; "speak of its members one by one");
        } else if definition.members.len() * whole.walk().count() > MOST_NODES {
            refuse!(span, "this struct takes more than the limit of {MOST_NODES} terms to describe"; "speak of its members one by one");
        }
        let member = |(index, member): (usize, crate::Member)| {
            let kind = TermKind::Member(Box::new(whole.clone()), index);
            self.rvalue(Operand::Value(Term { kind, ty: member.ty.into(), span }))
        };
        let members =
            definition.members.into_iter().enumerate().map(member).collect::<Result<_>>()?;
        Ok(Record { id, members, span })
    }

    /// The members of two structs of one type, in pairs.
    fn paired(
        &mut self,
        left: Operand,
        right: Operand,
    ) -> Result<(StructId, Vec<(Operand, Operand)>)> {
        let (left, right) = (self.taken_apart(left)?, self.taken_apart(right)?);
        if left.id != right.id {
            let [one, other] =
                [left.id, right.id].map(|id| self.program.type_name(&Type::Struct(id)));
            refuse!(right.span, "expected `{one}`, but this is `{other}`");
        }
        Ok((left.id, left.members.into_iter().zip(right.members).collect()))
    }

    pub(super) fn equal_records(
        &mut self,
        left: Operand,
        right: Operand,
        span: Span,
    ) -> Result<Term> {
        if matches!(&left.ty(), LogicType::C(ty) if self.compared_members(ty, &mut { MOST_NODES }).is_none())
        {
            refuse!(
                span,
                "these structs are too large to compare: the limit is {MOST_NODES} members"
            );
        }
        let pairs = self.paired(left, right)?.1.into_iter();
        let parts = pairs.map(|(left, right)| self.relation(CompareOp::Eq, left, right, span));
        Ok(build::all(parts.collect::<Result<_>>()?, span))
    }

    /// Counts the members at any depth against a budget. An array counts as one element.
    fn compared_members(&self, ty: &Type, budget: &mut usize) -> Option<()> {
        *budget = budget.checked_sub(1)?;
        let members = ty.as_struct().into_iter().flat_map(|id| &self.program[id].members);
        members
            .map(|member| &member.ty)
            .chain(ty.element())
            .try_for_each(|part| self.compared_members(part, budget))
    }

    pub(super) fn record_choice(
        &mut self,
        test: Term,
        then: Operand,
        otherwise: Operand,
        span: Span,
    ) -> Result<Operand> {
        let (id, pairs) = self.paired(then, otherwise)?;
        let choose = |(then, otherwise)| self.logic_choice(test.clone(), then, otherwise, span);
        Record { id, members: pairs.into_iter().map(choose).collect::<Result<_>>()?, span }
            .limited()
    }
}
