//! Patterns, and the branches of `case`, `switch` and `catch`.

use source::Span;

use super::expr::literal;
use super::names::{Entity, Space};
use super::{Checker, arity};
use crate::error::{Outcome, fail};
use crate::program::{Branch, Expr, Pattern, Type};
use crate::syntax::{self, Name, PatternKind};

impl<'t> Checker<'t> {
    pub(super) fn branches<Written, Body>(
        &mut self,
        subject: &Type,
        branches: &'t [syntax::Branch<Written>],
        body: fn(&mut Self, &'t Written) -> Outcome<Body>,
    ) -> Outcome<Vec<Branch<Body>>> {
        let mut checked = Vec::with_capacity(branches.len());
        for branch in branches {
            let mark = self.scope.variables.mark();
            let pattern = self.pattern(&branch.pattern, subject)?;
            checked.push(Branch {
                pattern,
                span: branch.pattern.span,
                body: body(self, &branch.body)?,
            });
            self.scope.variables.reset(mark);
        }
        Ok(checked)
    }

    fn pattern(&mut self, pattern: &'t syntax::Pattern, subject: &Type) -> Outcome<Pattern> {
        let span = pattern.span;
        match &pattern.kind {
            PatternKind::Wildcard => Ok(Pattern::Wildcard),
            PatternKind::Literal(value) => self.compared(literal(value, span), subject),
            PatternKind::Variable(name) if self.is_in_scope(name) => {
                self.compared(self.variable(name, span), subject)
            }
            PatternKind::Variable(name) => Ok(Pattern::Bind(self.bind(name, subject.clone()))),
            PatternKind::Construct(name, args) => {
                self.constructor_pattern(name, args, subject, span)
            }
        }
    }

    #[inline(never)]
    fn compared(&self, value: Outcome<Expr>, subject: &Type) -> Outcome<Pattern> {
        let mut value = value?;
        // Any two references can be compared, whatever their interfaces.
        if !matches!((&value.ty, subject), (Type::Reference(_), Type::Reference(_))) {
            self.fit(&mut value, subject)?;
        }
        Ok(Pattern::Equal(value))
    }

    fn constructor_pattern(
        &mut self,
        name: &'t Name,
        args: &'t [syntax::Pattern],
        subject: &Type,
        span: Span,
    ) -> Outcome<Pattern> {
        let entity = self.find(Space::Constructor, name)?;
        let Entity::Constructor(id) = entity else {
            arity(name, "argument", 0, args.len())?;
            return self.compared(self.constructed(entity, name, Vec::new(), span), subject);
        };
        if !matches!(subject, Type::Data(data, _) if *data == self.program[id].data) {
            return self.foreign_constructor(name, subject);
        }
        arity(name, "argument", self.program[id].args.len(), args.len())?;
        let mut checked = Vec::with_capacity(args.len());
        for (position, arg) in args.iter().enumerate() {
            let ty = self.program[id].args[position].substitute(subject.args());
            checked.push(self.pattern(arg, &ty.within_limit(arg.span)?)?);
        }
        Ok(Pattern::Construct(id, checked))
    }

    #[cold]
    fn foreign_constructor(&self, name: &Name, subject: &Type) -> Outcome<Pattern> {
        fail(name.span, format!("`{}` is not a constructor of `{}`", name.text, self.show(subject)))
    }
}
