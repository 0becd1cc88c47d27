//! Initialisers: designators and elided braces become paths (C11 6.7.9).

#![warn(clippy::wildcard_enum_match_arm)]

use std::collections::BTreeMap;

use lang_c::ast;
use lang_c::span::Node;
use source::Span;
use source::limits::OBJECT_CELLS;

use super::Checker;
use super::convert::int;
use super::types::Qualified;
use crate::refusal::{Result, refuse};
use crate::{Expr, Initializer, Path, Step, Type, VarId};

/// The object being initialised, and its parts so far.
struct Target {
    /// An open array has a length that no index reaches.
    whole: Qualified,
    items: BTreeMap<Path, Expr>,
    /// One more than the greatest index used at the top level.
    length: u64,
}

impl Target {
    /// Notes that the part at `path` gets a value, in place of any that it had.
    fn claim(&mut self, path: &[Step], span: Span) -> Result<()> {
        if let Some(Step::Index(index)) = path.first() {
            self.length = self.length.max(index + 1);
        }
        let inside =
            self.items.range(path.to_vec()..).take_while(|(other, _)| other.starts_with(path));
        let replaced: Vec<Path> = inside.map(|(other, _)| other.clone()).collect();
        let has_effect = |old: Expr| old.walk().any(Expr::acts);
        let splits_struct = (1..path.len()).any(|length| self.items.contains_key(&path[..length]));
        if splits_struct || replaced.iter().filter_map(|old| self.items.remove(old)).any(has_effect)
        {
            refuse!(
                span,
                "this overrides an earlier initialiser, and C leaves open what remains of that one"
            );
        }
        Ok(())
    }
}

fn first_step(ty: &Type) -> Option<Step> {
    match ty {
        Type::Array(..) => Some(Step::Index(0)),
        Type::Struct(_) => Some(Step::Member(0)),
        _ => None,
    }
}

fn is_char_array(ty: &Type) -> bool {
    matches!(ty, Type::Array(element, _) if element.as_int().is_some_and(|int| int.bits() == 8))
}

fn is_string(expression: &Node<ast::Expression>) -> bool {
    matches!(expression.node, ast::Expression::StringLiteral(_))
}

impl Checker<'_> {
    /// Gives an `open` array its length, too.
    pub(super) fn initializer(
        &mut self,
        id: VarId,
        open: bool,
        written: &Node<ast::Initializer>,
    ) -> Result<Initializer> {
        let ty = &self.program[id].ty;
        let only = match &written.node {
            ast::Initializer::List(items) => {
                return self.initializer_list(id, open, items, self.span(written));
            }
            ast::Initializer::Expression(only) => only,
        };
        if is_char_array(ty) && is_string(only) {
            return self.fill(id, open, self.span(only), |checker, target| {
                checker.string_cells(target, &[], only)
            });
        } else if let Type::Array(..) = ty {
            refuse!(self.span(only), "an array is initialised by a list in braces");
        }
        let wanted = Qualified { ty: ty.clone(), marks: self.variable_marks[id.index()] };
        let value = self.value(only)?;
        Ok(Initializer::Value(self.assignable(value, &wanted)?))
    }

    pub(super) fn initializer_list(
        &mut self,
        id: VarId,
        open: bool,
        items: &[Node<ast::InitializerListItem>],
        span: Span,
    ) -> Result<Initializer> {
        self.fill(id, open, span, |checker, target| checker.braces(target, &[], items, span))
    }

    fn fill(
        &mut self,
        id: VarId,
        open: bool,
        span: Span,
        read: impl FnOnce(&mut Self, &mut Target) -> Result<()>,
    ) -> Result<Initializer> {
        let mut whole =
            Qualified { ty: self.program[id].ty.clone(), marks: self.variable_marks[id.index()] };
        if let (true, Type::Array(_, length)) = (open, &mut whole.ty) {
            *length = u64::MAX;
        }
        let mut target = Target { whole, items: BTreeMap::new(), length: 0 };
        read(self, &mut target)?;
        if let (true, Type::Array(element, _)) = (open, &target.whole.ty) {
            if target.length == 0 {
                refuse!(span, "an array needs at least one element");
            }
            let array =
                self.array_of(Qualified::plain((**element).clone()), target.length, span)?;
            self.complete_array(id, array.ty);
        }
        Ok(match target.items.remove(&Path::new()) {
            Some(scalar) => Initializer::Value(scalar),
            None => Initializer::List(target.items.into_iter().collect()),
        })
    }

    /// The type at a path that is known to fit.
    fn part(&self, target: &Target, path: &[Step]) -> Qualified {
        path.iter().fold(target.whole.clone(), |outer, step| match (&outer.ty, *step) {
            (Type::Struct(id), Step::Member(index)) => Qualified {
                ty: self.program[*id].members[index].ty.clone(),
                marks: self.layouts[id.index()].member_marks[index],
            },
            (Type::Array(element, _), _) => Qualified { ty: (**element).clone(), ..outer },
            _ => outer,
        })
    }

    /// A list in braces for the part at `base`.
    fn braces(
        &mut self,
        target: &mut Target,
        base: &[Step],
        items: &[Node<ast::InitializerListItem>],
        span: Span,
    ) -> Result<()> {
        self.descend(span)?;
        target.claim(base, span)?;
        let ty = self.part(target, base).ty;
        if items.is_empty() && ty.is_scalar() {
            refuse!(span, "the braces around the value of a scalar cannot be empty"; "write `0`");
        }
        let mut next = Some(Path::from_iter(base.iter().copied().chain(first_step(&ty))));
        for (index, item) in items.iter().enumerate() {
            let (span, designation) = (self.span(item), &item.node.designation);
            if !designation.is_empty() {
                next = Some(self.designated(target, base, designation)?);
            }
            let Some(mut path) = next else {
                refuse!(
                    span,
                    "there are more initialisers than `{}` has room for",
                    self.program.type_name(&ty)
                );
            };
            match &item.node.initializer.node {
                ast::Initializer::List(inner) => self.braces(target, &path, inner, span)?,
                ast::Initializer::Expression(only) => {
                    if index == 0 && designation.is_empty() && is_char_array(&ty) && is_string(only)
                    {
                        path.pop();
                    }
                    self.item(target, &mut path, only)?;
                }
            }
            next = self.after(target, base.len(), path);
        }
        self.depth -= 1;
        Ok(())
    }

    fn designated(
        &mut self,
        target: &Target,
        base: &[Step],
        designators: &[Node<ast::Designator>],
    ) -> Result<Path> {
        let mut path = base.to_vec();
        for designator in designators {
            let span = self.span(designator);
            let step = match (&designator.node, self.part(target, &path).ty) {
                (ast::Designator::Member(name), ty) => {
                    Step::Member(self.member_of(&ty, self.fragment.first_token(name))?.0)
                }
                (ast::Designator::Index(index), Type::Array(_, length)) => {
                    let index = self.constant_integer(index, "a designator")?;
                    if !(0..length.min(OBJECT_CELLS as u64).into()).contains(&index) {
                        refuse!(span, "the index {index} is outside the array");
                    }
                    Step::Index(index as u64)
                }
                (ast::Designator::Index(_), _) => {
                    refuse!(span, "an index can designate only an element of an array")
                }
                (ast::Designator::Range(_), _) => {
                    refuse!(span, "a range of designators is not supported")
                }
            };
            path.push(step);
        }
        Ok(path)
    }

    /// Extends `path` past any braces that were left out.
    fn item(
        &mut self,
        target: &mut Target,
        path: &mut Path,
        written: &Node<ast::Expression>,
    ) -> Result<()> {
        let mut enter = |checker: &Self, fits: &dyn Fn(&Type) -> bool| loop {
            let part = checker.part(target, path);
            match first_step(&part.ty) {
                Some(step) if !fits(&part.ty) => path.push(step),
                _ => return part,
            }
        };
        if is_string(written) && is_char_array(&enter(self, &is_char_array).ty) {
            return self.string_cells(target, path, written);
        }
        let value = self.value(written)?;
        let wanted = enter(self, &|ty| *ty == value.expr.ty);
        let value = self.assignable(value, &wanted)?;
        target.claim(path, value.span)?;
        target.items.insert(path.clone(), value);
        Ok(())
    }

    fn string_cells(
        &mut self,
        target: &mut Target,
        path: &[Step],
        written: &Node<ast::Expression>,
    ) -> Result<()> {
        let span = self.span(written);
        let bytes = self.stored_string(written)?;
        target.claim(path, span)?;
        if path.is_empty() {
            target.length = bytes.len() as u64 + 1;
        }
        if let Type::Array(element, length) = self.part(target, path).ty
            && let Type::Int(ty) = *element
        {
            if bytes.len() as u64 > length.min(OBJECT_CELLS as u64) {
                refuse!(span, "this string of {} bytes is too long for the array", bytes.len());
            }
            for (index, byte) in (0..).zip(bytes) {
                target.items.insert(
                    [path, &[Step::Index(index)]].concat(),
                    int(ty.convert(byte.into()), ty, span),
                );
            }
        }
        Ok(())
    }

    /// The part that follows `path` inside the braces that are `depth` steps deep.
    fn after(&self, target: &Target, depth: usize, mut path: Path) -> Option<Path> {
        while path.len() > depth {
            let following = match (path.pop()?, self.part(target, &path).ty) {
                (Step::Index(index), Type::Array(_, length)) if index + 1 < length => {
                    Step::Index(index + 1)
                }
                (Step::Member(index), Type::Struct(id))
                    if index + 1 < self.program[id].members.len() =>
                {
                    Step::Member(index + 1)
                }
                _ => continue,
            };
            path.push(following);
            return Some(path);
        }
        None
    }
}
