//! Initialisers: designators and elided braces become paths (C11 6.7.9).

use std::collections::BTreeMap;

use lang_c::ast;
use lang_c::span::Node;
use source::Span;
use source::limits::OBJECT_CELLS;

use super::Checker;
use super::convert::{discard, int};
use super::types::Qualified;
use crate::refusal::{Result, refuse};
use crate::{Builtin, Expr, ExprKind, Initializer, IntType, Path, Step, Type, VarId, literal};

/// The object being initialised, and its parts so far.
struct Target {
    /// An open array has a length that no index reaches.
    whole: Qualified,
    items: BTreeMap<Path, Expr>,
    /// Those with effects that a later one has replaced.
    overridden: Vec<(Path, Expr)>,
    /// One more than the greatest index used at the top level.
    length: u64,
    /// The size of all that ranges have copied.
    repeated: u64,
}

/// The elements that all the ranges of one initialiser may fill.
const MOST_REPEATED: u64 = 1 << 16;

/// Whether an overridden initialiser is evaluated is left open (6.7.9p19).
fn perhaps(value: Expr) -> Expr {
    let span = value.span;
    let either = Expr { kind: ExprKind::Builtin(Builtin::Either, Vec::new()), ty: Type::INT, span };
    let [then, otherwise] = [value, int(0, IntType::Int, span)].map(|arm| Box::new(discard(arm)));
    Expr { kind: ExprKind::Conditional(Box::new(either), then, otherwise), ty: Type::Void, span }
}

impl Target {
    fn inside(&self, path: &[Step]) -> impl Iterator<Item = &Path> {
        self.items
            .range(path.to_vec()..)
            .map(|(other, _)| other)
            .take_while(move |other| other.starts_with(path))
    }

    fn clear(&mut self, path: &[Step]) {
        for old in Vec::from_iter(self.inside(path).cloned()) {
            let value = self.items.remove(&old).filter(|value| value.walk().any(Expr::acts));
            self.overridden.extend(value.map(|value| (old, perhaps(value))));
        }
    }
}

fn first_step(ty: &Type) -> Option<Step> {
    match ty {
        Type::Array(..) => Some(Step::Index(0)),
        Type::Struct(_) => Some(Step::Member(0)),
        _ => None,
    }
}

/// Whether a string with elements of this type can fill it.
fn holds_string(ty: &Type, string: Option<IntType>) -> bool {
    let element = ty.element().and_then(Type::as_int).filter(|&element| element != IntType::Bool);
    element.zip(string).is_some_and(|(element, string)| element.bits() == string.bits())
}

impl Checker<'_> {
    /// The type of the elements, if this is a string literal.
    fn string_type(&self, written: &Node<ast::Expression>) -> Option<IntType> {
        let is_string = matches!(written.node, ast::Expression::StringLiteral(_));
        is_string.then(|| literal::element_type(self.fragment.tokens_of(written)))
    }

    /// Notes that the part at `path` gets a value, in place of any that it had.
    fn claim_part(&self, target: &mut Target, path: &[Step], span: Span) -> Result<()> {
        if let Some(Step::Index(index)) = path.first() {
            target.length = target.length.max(index + 1);
        }
        if (1..path.len()).any(|length| target.items.contains_key(&path[..length])) {
            refuse!(
                span,
                "this overrides an earlier initialiser, and C leaves open what remains of that one"
            );
        }
        for length in 0..=path.len() {
            let (outer, ty) = (&path[..length], self.part(target, &path[..length]).ty);
            if let Type::Array(_, 0) = ty {
                refuse!(span, "a flexible array member cannot have an initialiser");
            }
            let is_union = ty.as_struct().is_some_and(|id| self.program[id].is_union);
            if length == path.len()
                || (is_union
                    && target
                        .inside(outer)
                        .next()
                        .is_some_and(|old| old.get(length) != path.get(length)))
            {
                target.clear(outer);
            }
        }
        Ok(())
    }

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
        if holds_string(ty, self.string_type(only)) {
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
        let mut target = Target {
            whole,
            items: BTreeMap::new(),
            overridden: Vec::new(),
            length: 0,
            repeated: 0,
        };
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
            None => Initializer::List(target.items.into_iter().chain(target.overridden).collect()),
        })
    }

    /// The type at a path that is known to fit.
    fn part(&self, target: &Target, path: &[Step]) -> Qualified {
        path.iter().fold(target.whole.clone(), |outer, step| match (&outer.ty, *step) {
            (Type::Struct(id), Step::Member(index)) => self.member_type(*id, index),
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
        self.claim_part(target, base, span)?;
        let ty = self.part(target, base).ty;
        if items.is_empty() && ty.is_scalar() {
            refuse!(span, "the braces around the value of a scalar cannot be empty"; "write `0`");
        }
        let mut next = Some(Path::from_iter(base.iter().copied().chain(first_step(&ty))));
        for (index, item) in items.iter().enumerate() {
            let (span, designation) = (self.span(item), &item.node.designation);
            let mut last = None;
            if !designation.is_empty() {
                next = Some(self.designated(target, base, designation, &mut last)?);
            }
            let Some(mut path) = next.clone() else {
                let message = format!(
                    "there are more initialisers than `{}` has room for",
                    self.program.type_name(&ty)
                );
                self.warn(span, message, "those that are left over have no effect");
                continue;
            };
            let element = path.clone();
            match &item.node.initializer.node {
                ast::Initializer::List(inner) => self.braces(target, &path, inner, span)?,
                ast::Initializer::Expression(only) => {
                    if index == 0
                        && designation.is_empty()
                        && holds_string(&ty, self.string_type(only))
                    {
                        path.pop();
                    }
                    self.item(target, &mut path, only)?;
                }
            }
            if let Some(last) = last {
                self.repeat(target, &element, last, span)?;
                path[element.len() - 1] = Step::Index(last);
            }
            next = self.after(target, base.len(), path);
        }
        self.depth -= 1;
        Ok(())
    }

    /// Copies an element up to the index `last`, for gcc's `[1 ... 9] =`.
    fn repeat(&self, target: &mut Target, element: &[Step], last: u64, span: Span) -> Result<()> {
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
    fn designated(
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
        let string = self.string_type(written);
        if string.is_some() && holds_string(&enter(self, &|ty| holds_string(ty, string)).ty, string)
        {
            return self.string_cells(target, path, written);
        }
        let value = self.value(written)?;
        let wanted = enter(self, &|ty| *ty == value.expr.ty);
        let value = self.assignable(value, &wanted)?;
        self.claim_part(target, path, value.span)?;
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
        let (bytes, _) = self.stored_string(written)?;
        self.claim_part(target, path, span)?;
        if path.is_empty() {
            target.length = bytes.len() as u64 + 1;
        }
        if let Type::Array(element, length) = self.part(target, path).ty
            && let Type::Int(ty) = *element
        {
            if bytes.len() as u64 > length {
                let message =
                    format!("this string of {} bytes is too long for the array", bytes.len());
                self.warn(span, message, "it is cut off, and has no zero at its end");
            }
            for (index, byte) in (0..length).zip(bytes) {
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
                    if index + 1 < self.program[id].members.len() && !self.program[id].is_union =>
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
