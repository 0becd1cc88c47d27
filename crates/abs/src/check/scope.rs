//! What a piece of code or a specification can name.

use rustc_hash::FxHashMap;
use source::{Diagnostic, Span};

use super::{Checker, fail_with_hint};
use crate::error::{Outcome, fail};
use crate::program::*;
use crate::syntax::{self, Name};

#[derive(Clone)]
pub enum Variable {
    Local(LocalId),
    Bound(BoundId, Type),
}

/// Names that come and go with blocks, and may hide each other.
pub struct Nested<'t, T> {
    visible: FxHashMap<&'t str, T>,
    hidden: Vec<(&'t str, Option<T>)>,
}

impl<T> Default for Nested<'_, T> {
    fn default() -> Self {
        Nested { visible: FxHashMap::default(), hidden: Vec::new() }
    }
}

impl<'t, T> Nested<'t, T> {
    pub fn get(&self, name: &str) -> Option<&T> {
        self.visible.get(name)
    }

    pub fn add(&mut self, name: &'t str, meaning: T) {
        self.hidden.push((name, self.visible.insert(name, meaning)));
    }

    pub fn mark(&self) -> usize {
        self.hidden.len()
    }

    /// Forgets all that was added since `mark`.
    pub fn reset(&mut self, mark: usize) {
        for (name, earlier) in self.hidden.drain(mark..).rev() {
            match earlier {
                Some(meaning) => self.visible.insert(name, meaning),
                None => self.visible.remove(name),
            };
        }
    }
}

/// What a specification may use beyond what code may.
#[derive(Clone)]
pub struct InSpec {
    pub tag: Tag,
    /// The type of `result`, in an `Ensures`.
    pub result: Option<Type>,
    /// Whether there are earlier states for `old` and `last` to read.
    pub has_past: bool,
}

#[derive(Default)]
pub struct Scope<'t> {
    pub module: usize,
    pub type_params: &'t [Name],
    type_param_indices: FxHashMap<&'t str, u32>,
    /// `None` in a function and in the main block.
    pub this: Option<Reference>,
    /// The fields from this one on are not yet initialised.
    pub unset_from: Option<FieldId>,
    /// The object is not yet made: this is the `Requires` of its class.
    pub before_creation: bool,
    pub in_init_block: bool,
    pub in_function: bool,
    pub locals: Vec<Local>,
    pub variables: Nested<'t, Variable>,
    /// Each label, and how many locals were declared before it.
    pub labels: Nested<'t, (LabelId, usize)>,
    /// Within `At`, how many locals its label has recorded.
    pub recorded_locals: Option<usize>,
    pub spec: Option<InSpec>,
}

impl<'t> Scope<'t> {
    pub fn of_module(module: usize) -> Scope<'t> {
        Scope { module, ..Scope::default() }
    }

    pub fn set_type_params(&mut self, names: &'t [Name]) {
        self.type_params = names;
        self.type_param_indices = names.iter().map(|name| name.text.as_str()).zip(0..).collect();
    }

    pub fn type_param(&self, name: &str) -> Option<u32> {
        self.type_param_indices.get(name).copied()
    }

    pub fn set_params(&mut self, written: &'t [syntax::Param], checked: Vec<Local>) {
        self.locals = checked;
        for (index, param) in written.iter().enumerate() {
            self.variables.add(&param.name.text, Variable::Local(LocalId::new(index)));
        }
    }

    pub fn class(&self) -> Option<ClassId> {
        match self.this {
            Some(Reference::Class(class)) => Some(class),
            _ => None,
        }
    }

    pub fn in_chain(&self) -> bool {
        self.spec.as_ref().is_some_and(|spec| spec.tag == Tag::Chain)
    }
}

impl<'t> Checker<'t> {
    pub(super) fn next_serial(&mut self) -> usize {
        self.serial += 1;
        self.serial
    }

    pub(super) fn bind(&mut self, name: &'t str, ty: Type) -> Binder {
        let id = BoundId::new(self.next_serial());
        self.scope.variables.add(name, Variable::Bound(id, ty.clone()));
        Binder { id, name: name.into(), ty }
    }

    fn own_field(&self, name: &str) -> Option<FieldId> {
        self.fields.get(&(self.scope.class()?, name)).copied()
    }

    pub(super) fn is_in_scope(&self, name: &str) -> bool {
        self.scope.variables.get(name).is_some() || self.own_field(name).is_some()
    }

    /// What a bare name means.
    #[inline(never)]
    pub(super) fn variable(&self, name: &str, span: Span) -> Outcome<Expr> {
        let result = self.scope.spec.as_ref().and_then(|spec| spec.result.as_ref());
        let (kind, ty) = match (self.scope.variables.get(name), result) {
            (Some(Variable::Bound(id, ty)), _) => (ExprKind::Bound(*id), ty),
            (_, Some(ty)) if name == "result" => (ExprKind::Result, ty),
            (Some(Variable::Local(id)), _) => {
                if self.scope.recorded_locals.is_some_and(|count| id.index() >= count) {
                    return fail(span, format!("`{name}` is declared after the label"));
                }
                (ExprKind::Local(*id), &self.scope.locals[id.index()].ty)
            }
            _ if self.own_field(name).is_some() => return self.field(name, span),
            _ => match self.global_field(name) {
                Some(id) if self.scope.in_chain() => {
                    (ExprKind::GlobalField(id), &self.program[id].ty)
                }
                _ => return Err(Box::new(self.unknown_variable(name, span))),
            },
        };
        Ok(Expr::new(kind, ty.clone(), span))
    }

    fn global_field(&self, name: &str) -> Option<FieldId> {
        let global = self.program.global.filter(|_| !self.scope.in_function)?;
        self.fields.get(&(global, name)).copied()
    }

    fn field_names(&self) -> impl Iterator<Item = &str> {
        let fields = self.scope.class().into_iter().flat_map(|class| &self.program[class].fields);
        fields.map(|&field| self.program[field].name.as_str())
    }

    fn unknown_variable(&self, name: &str, span: Span) -> Diagnostic {
        let error = Diagnostic::error(span, format!("unknown variable `{name}`"));
        let in_spec = self.scope.spec.is_some();
        let is_field = self.program.fields.iter().any(|field| field.name == name);
        if name == "result" && in_spec {
            error.with_hint("`result` has a meaning in `Ensures` only")
        } else if is_field && matches!(self.scope.this, Some(Reference::Interface(_))) {
            error.with_hint(
                "an interface has no fields: write this clause on the method in the class",
            )
        } else {
            let variables = self.scope.variables.visible.keys().copied();
            let words = ["True", "False"].into_iter().chain(in_spec.then_some("result"));
            error.suggesting(name, variables.chain(self.field_names()).chain(words))
        }
    }

    #[inline(never)]
    pub(super) fn field(&self, name: &str, span: Span) -> Outcome<Expr> {
        let Some(class) = self.scope.class() else {
            return fail(
                span,
                format!("`this.{name}` stands outside a class, so there is no such field"),
            );
        };
        let Some(id) = self.own_field(name) else {
            let message = format!("`{}` has no field `{name}`", self.program[class].name);
            return Err(Diagnostic::error(span, message)
                .suggesting(name, self.field_names())
                .into());
        };
        if self.scope.unset_from.is_some_and(|first| id >= first) {
            let hint = match self.scope.before_creation {
                true => "the `Requires` of a class may name only its parameters",
                false => "an initialiser may name only the fields above it",
            };
            return fail_with_hint(span, format!("`{name}` has no value yet"), hint);
        }
        Ok(Expr::new(ExprKind::Field(id), self.program[id].ty.clone(), span))
    }

    pub(super) fn this(&self, span: Span) -> Outcome<Expr> {
        match self.scope.this.filter(|_| !self.scope.before_creation) {
            Some(this) => Ok(Expr::new(ExprKind::This, Type::Reference(this), span)),
            None => fail(span, "there is no `this` here"),
        }
    }
}
