//! Designators in initialisers (C11 6.7.9p6-7).

use lang_c::ast;
use lang_c::span::Node;
use source::Span;
use source::limits::OBJECT_CELLS;

use super::Checker;
use super::initializer::Target;
use crate::refusal::{Result, refuse};
use crate::{Expr, Path, Step, Type};

/// The elements that all the ranges of one initialiser may fill.
const MOST_REPEATED: u64 = 1 << 16;

impl Checker<'_> {
    /// Copies an element up to the index `last`, for gcc's `[1 ... 9] =`.
    pub(super) fn repeat(
        &self,
        target: &mut Target,
        element: &[Step],
        last: u64,
        span: Span,
    ) -> Result<()> {
        let Some((&Step::Index(first), array)) = element.split_last() else { return Ok(()) };
        let parts = Vec::from_iter(
            target
                .inside(element)
                .map(|path| (path[element.len()..].to_vec(), target.items[path].clone())),
        );
        let nodes = parts.iter().map(|(_, value)| value.walk().count() as u64).sum::<u64>().max(1);
        target.repeated += nodes * (last - first);
        if target.repeated > MOST_REPEATED
            || parts.iter().any(|(_, value)| value.walk().any(Expr::acts))
        {
            refuse!(
                span,
                "a range of designators may fill up to {MOST_REPEATED} scalars, with values that have no effect"
            );
        }
        for index in first + 1..=last {
            let copy = [array, &[Step::Index(index)]].concat();
            self.claim_part(target, &copy, span)?;
            target.items.extend(
                parts.iter().map(|(inner, value)| ([&copy[..], inner].concat(), value.clone())),
            );
        }
        Ok(())
    }

    fn designated_index(
        &mut self,
        written: &Node<ast::Expression>,
        from: u64,
        length: u64,
        span: Span,
    ) -> Result<u64> {
        let index = self.constant_integer(written, "a designator")?;
        if !(from.into()..length.min(OBJECT_CELLS as u64).into()).contains(&index) {
            refuse!(span, "the index {index} is outside the array");
        }
        Ok(index as u64)
    }

    /// If it ends in a range, `last` gets the end of that.
    pub(super) fn designated(
        &mut self,
        target: &Target,
        base: &[Step],
        designators: &[Node<ast::Designator>],
        last: &mut Option<u64>,
    ) -> Result<Path> {
        let mut path = base.to_vec();
        for designator in designators {
            let span = self.span(designator);
            match (&designator.node, self.part(target, &path).ty) {
                _ if last.is_some() => refuse!(span, "no designator can follow a range"),
                (ast::Designator::Member(name), ty) => path.extend(
                    self.member_path(&ty, self.fragment.first_token(name))?
                        .1
                        .into_iter()
                        .map(Step::Member),
                ),
                (ast::Designator::Index(index), Type::Array(_, length)) => {
                    path.push(Step::Index(self.designated_index(index, 0, length, span)?))
                }
                (ast::Designator::Range(range), Type::Array(_, length)) => {
                    let first = self.designated_index(&range.node.from, 0, length, span)?;
                    *last = Some(self.designated_index(&range.node.to, first, length, span)?);
                    path.push(Step::Index(first));
                }
                _ => refuse!(span, "an index can designate only an element of an array"),
            }
        }
        Ok(path)
    }
}
