//! Initialisers: designators and elided braces become paths (C11 6.7.9).

use std::collections::BTreeMap;

use lang_c::ast;
use lang_c::span::Node;
use source::Span;

use super::Checker;
use super::convert::{discard, int};
use super::types::Qualified;
use crate::refusal::{Result, refuse};
use crate::{Builtin, Expr, ExprKind, Initializer, IntType, Path, Step, Type, VarId, literal};

/// The object being initialised, and its parts so far.
pub struct Target {
    /// An open array has a length that no index reaches.
    whole: Qualified,
    pub items: BTreeMap<Path, Expr>,
    /// Those with effects that a later one has replaced.
    overridden: Vec<(Path, Expr)>,
    /// One more than the greatest index used at the top level.
    length: u64,
    /// The size of all that ranges have copied.
    pub repeated: u64,
}

/// Whether an overridden initialiser is evaluated is left open (6.7.9p19).
fn perhaps(value: Expr) -> Expr {
    let span = value.span;
    let either = Expr {
        kind: ExprKind::Builtin(Builtin::Either, Vec::new()),
        ty: Type::INT,
        span,
        node: None,
    };
    let [then, otherwise] = [value, int(0, IntType::Int, span)].map(|arm| Box::new(discard(arm)));
    Expr {
        kind: ExprKind::Conditional(Box::new(either), then, otherwise),
        ty: Type::Void,
        span,
        node: None,
    }
}

impl Target {
    pub fn inside(&self, path: &[Step]) -> impl Iterator<Item = &Path> {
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
    pub(super) fn claim_part(&self, target: &mut Target, path: &[Step], span: Span) -> Result<()> {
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
    pub(super) fn part(&self, target: &Target, path: &[Step]) -> Qualified {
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
