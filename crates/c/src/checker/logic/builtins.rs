//! The words of ACSL that start with a backslash.

use source::Span;

use super::build::{self, boolean, number};
use super::locations::{first_range, members};
use super::term::{Operand, Shared};
use super::{Moment, Site};
use crate::acsl::{Application, Form, Formula};
use crate::checker::{Checker, call};
use crate::refusal::{Result, misspelt, refuse};
use crate::token::{Kind, Token};
use crate::{BinaryOp, CompareOp, Locations, LogicType, Quantifier, State, Term, TermKind, Type};

pub const NAMES: &[&str] = &[
    "\\true",
    "\\false",
    "\\null",
    "\\result",
    "\\exit_status",
    "\\old",
    "\\at",
    "\\valid",
    "\\valid_read",
    "\\initialized",
    "\\separated",
    "\\abs",
    "\\min",
    "\\max",
    "\\nothing",
    "\\sum",
    "\\product",
    "\\numof",
    "\\fresh",
    "\\freeable",
    "\\is_finite",
    "\\is_NaN",
    "\\is_infinite",
    "\\is_plus_infinity",
    "\\is_minus_infinity",
];

const MEMORY_PREDICATES: [&str; 3] = ["\\valid", "\\valid_read", "\\initialized"];

const UNSUPPORTED: &[&str] = &[
    "\\allocable",
    "\\allocation",
    "\\dangling",
    "\\object_pointer",
    "\\subset",
    "\\inter",
    "\\empty",
    "\\union",
    "\\sqrt",
    "\\exp",
    "\\log",
    "\\length",
    "\\nth",
    "\\Nil",
    "\\Cons",
    "\\concat",
    "\\repeat",
    "\\typeof",
    "\\type",
    "\\everything",
    "\\ghost",
];

/// Each is copied for each other one.
const SEPARATED_SETS: usize = 32;

pub fn arguments<const N: usize>(applied: &Application, span: Span) -> Result<&[Formula; N]> {
    let given = applied.arguments.as_deref().unwrap_or_default();
    call::require_count(&applied.name, N, given.len(), span)?;
    given
        .try_into()
        .map_err(|_| crate::refusal::error(span, format_args!("wrong number of arguments"), None))
}

/// The operand and the label of `\old(e)` or `\at(e, L)`.
fn operand_and_label(applied: &Application, span: Span) -> Result<(&Formula, Token)> {
    if applied.name.is("\\old") {
        let [operand] = arguments(applied, span)?;
        return Ok((operand, Token::new(Kind::Word, "Old", applied.name.span)));
    }
    let [operand, label] = arguments(applied, span)?;
    match label.bare_name() {
        Some(label) => Ok((operand, label.clone())),
        None => refuse!(label.span, "the second argument of `\\at` must be a label, such as `Pre`"),
    }
}

impl Checker<'_> {
    pub(super) fn builtin(&mut self, applied: &Application, span: Span) -> Result<Operand> {
        if !applied.name.is_any(&["\\old", "\\at"]) || !applied.labels.is_empty() {
            return self.builtin_term(applied, span).map(Operand::Value);
        }
        let (operand, label) = operand_and_label(applied, span)?;
        Ok(self.at(&label, |checker| checker.logic_value(operand))?.at(span))
    }

    fn builtin_term(&mut self, applied: &Application, span: Span) -> Result<Term> {
        let name = &*applied.name.text;
        match name {
            _ if MEMORY_PREDICATES.contains(&name) => self.memory_predicate(applied, span),
            "\\valid_index" | "\\valid_range" => self.valid_elements(applied, span),
            "\\freeable" => self.freeable(applied, span),
            "\\fresh" => self.fresh(applied, span),
            _ if !applied.labels.is_empty() => refuse!(span, "`{name}` takes no label"),
            "\\valid_function" => self.valid_function(applied, span),
            "\\pow" => self.power(applied, span),
            "\\separated" => self.separated(applied, span),
            "\\sum" | "\\product" | "\\numof" => self.series(applied, span),
            "\\min" | "\\max" if applied.arguments.as_ref().is_some_and(|all| all.len() == 3) => {
                self.series(applied, span)
            }
            "\\abs" | "\\min" | "\\max" => self.extremum(applied, span),
            _ => self
                .real_builtin(applied, span)?
                .map_or_else(|| self.builtin_constant(applied, span), Ok),
        }
    }

    fn builtin_constant(&self, applied: &Application, span: Span) -> Result<Term> {
        let name = &*applied.name.text;
        let moment = if let Site::Contract(_, moment) = &self.logic.context.site {
            Some(moment)
        } else {
            None
        };
        let (kind, ty) = match (name, moment) {
            ("\\true" | "\\false", _) => (TermKind::Bool(name == "\\true"), LogicType::Bool),
            ("\\null", _) => (TermKind::Null, LogicType::C(Type::Void.pointer_to())),
            ("\\result", Some(Moment::Return(Type::Void))) => {
                refuse!(span, "a `void` function has no `\\result`")
            }
            ("\\result", Some(Moment::Return(ty))) => {
                self.require_complete(ty, span)?;
                (TermKind::Result, ty.clone().into())
            }
            ("\\result", _) => {
                refuse!(span, "`\\result` can be used only in the `ensures` of a function")
            }
            ("\\exit_status", Some(Moment::Exit)) => (TermKind::Result, LogicType::Integer),
            ("\\exit_status", _) => refuse!(span, "`\\exit_status` can be used only in `exits`"),
            ("\\nothing", _) => refuse!(
                span,
                "`\\nothing` can stand only alone, after `assigns`, `allocates`, `frees`, `\\from` or `reads`"
            ),
            ("\\base_addr", _) => refuse!(
                span,
                "`{name}` is supported only as `{name}(p) == {name}(q)`, or with `!=`"
            ),
            ("\\offset" | "\\block_length", _) => {
                refuse!(applied.name.span, "`{name}` is not supported"; "say with `\\valid` which elements are there")
            }
            _ if UNSUPPORTED.contains(&name) => {
                refuse!(applied.name.span, "`{name}` is not supported")
            }
            _ => {
                let known = NAMES.iter().copied().chain(["\\forall", "\\exists", "\\let"]);
                return Err(misspelt(
                    applied.name.span,
                    format!("`{name}` is not a word of ACSL"),
                    name,
                    known,
                ));
            }
        };
        if applied.arguments.is_some() {
            refuse!(span, "`{name}` takes no arguments");
        }
        Ok(Term { kind, ty, span })
    }

    /// The state that a function with one label reads.
    pub(super) fn labelled_state(&mut self, applied: &Application, span: Span) -> Result<State> {
        match &applied.labels[..] {
            [] => self.state(span),
            [label] => self.at(label, |checker| checker.state(span)),
            _ => refuse!(span, "`{}` takes one label at most", applied.name.text),
        }
    }

    fn memory_predicate(&mut self, applied: &Application, span: Span) -> Result<Term> {
        let ([pointers], state) = (arguments(applied, span)?, self.labelled_state(applied, span)?);
        let parts = members(pointers)
            .into_iter()
            .map(|set| self.holds_of_each(&applied.name, set, state, span));
        Ok(build::all(parts.collect::<Result<_>>()?, span))
    }

    /// A range that goes on through a pointer, as in `m[0 .. n-1] + (0 .. k-1)`, becomes a quantifier.
    fn holds_of_each(
        &mut self,
        name: &Token,
        pointers: &Formula,
        state: State,
        span: Span,
    ) -> Result<Term> {
        let outer = self.logic.context.bound.len();
        let refusal = match self.pointed(pointers).map(Box::new) {
            Ok(locations) if name.is("\\initialized") => {
                return Ok(boolean(TermKind::Initialized(locations, state), span));
            }
            Ok(locations) => {
                return Ok(boolean(
                    TermKind::Valid { locations, write: name.is("\\valid"), state },
                    span,
                ));
            }
            Err(refusal) => refusal,
        };
        // A second reading at each level of nested predicates would take exponential time.
        let (mut each, is_nested) =
            (pointers.clone(), pointers.mentions(&|word| word.is_any(&MEMORY_PREDICATES)));
        let Some(range) = first_range(&mut each).filter(|_| !is_nested) else {
            return Err(refusal);
        };
        let Form::Range(Some(low), Some(high)) = (*range.form).clone() else { return Err(refusal) };
        self.logic.context.bound.truncate(outer);
        let (low, high) =
            (self.term_of(&low, &LogicType::Integer)?, self.term_of(&high, &LogicType::Integer)?);
        // No annotation can spell this name.
        let variable = Token::new(Kind::Word, &format!("row {outer}"), range.span);
        let (id, index) = self.new_bound("row", LogicType::Integer, range.span);
        self.logic.context.bound.push((variable.text.clone(), id));
        *range.form =
            Form::Name(Application { name: variable, labels: Vec::new(), arguments: None });
        let body = self.holds_of_each(name, &each, state, span).map_err(|_| refusal)?;
        self.logic.context.bound.truncate(outer);
        let body =
            build::implies(build::all(build::within(low, index, high, span), span), body, span);
        Ok(boolean(TermKind::Quantified(Quantifier::Forall, vec![id], Box::new(body)), span))
    }

    /// `\valid_index(a, i)` and `\valid_range(a, i, j)`, of older texts.
    fn valid_elements(&mut self, applied: &Application, span: Span) -> Result<Term> {
        let (base, index) = if applied.name.is("\\valid_index") {
            let [base, index] = arguments(applied, span)?;
            (base, index.clone())
        } else {
            let [base, low, high] = arguments(applied, span)?;
            (base, Formula::new(Form::Range(Some(low.clone()), Some(high.clone())), span)?)
        };
        let state = self.labelled_state(applied, span)?;
        let locations = self
            .pointed(&Formula::new(Form::Binary(BinaryOp::Add, base.clone(), index), span)?)?
            .into();
        Ok(boolean(TermKind::Valid { locations, write: true, state }, span))
    }

    /// A pointer to a function is null or valid.
    fn valid_function(&mut self, applied: &Application, span: Span) -> Result<Term> {
        let [pointer] = arguments(applied, span)?;
        let pointer = self.term(pointer)?;
        if !matches!(&pointer.ty, LogicType::C(Type::Pointer(target)) if target.as_function().is_some())
        {
            refuse!(
                pointer.span,
                "expected a pointer to a function, but this is {}",
                self.logic_type_name(&pointer.ty)
            );
        }
        self.coerce(pointer, &LogicType::Bool)
    }

    fn separated(&mut self, applied: &Application, span: Span) -> Result<Term> {
        let written = applied.arguments.as_deref().unwrap_or_default();
        if written.len() < 2 {
            refuse!(span, "`\\separated` needs at least two arguments");
        }
        let was_open = std::mem::replace(&mut self.logic.context.open_ranges, true);
        let groups: Vec<_> =
            written.iter().map(|pointers| self.pointed_sets(pointers)).collect::<Result<_>>()?;
        self.logic.context.open_ranges = was_open;
        if groups.iter().all(|group| group.len() == 1) {
            return Ok(boolean(TermKind::Separated(groups.concat()), span));
        } else if groups.iter().map(Vec::len).sum::<usize>() > SEPARATED_SETS {
            refuse!(span, "with a union, `\\separated` has a limit of {SEPARATED_SETS} sets");
        }
        // The sets of one union may overlap.
        let mut parts = Vec::new();
        for (count, group) in groups.iter().enumerate() {
            for earlier in groups[..count].iter().flatten() {
                let apart =
                    |set: &Locations| TermKind::Separated(vec![earlier.clone(), set.clone()]);
                parts.extend(group.iter().map(|set| boolean(apart(set), span)));
            }
        }
        Ok(build::all(parts, span))
    }

    /// `abs`, `min` or `max`, with or without the backslash.
    pub(super) fn extremum(&mut self, applied: &Application, span: Span) -> Result<Term> {
        if !applied.name.text.ends_with("abs") {
            let [left, right] = arguments(applied, span)?;
            let (left, right) = (self.numeric(left)?, self.numeric(right)?);
            let (left, right) = self.unify(left, right)?;
            let mut shared = Shared::default();
            let (left, right) = (self.share(left, &mut shared), self.share(right, &mut shared));
            let choice = build::extreme(applied.name.text.ends_with("min"), left, right, span);
            return Ok(self.widened(shared.around(choice)));
        }
        let ([only], mut shared) = (arguments(applied, span)?, Shared::default());
        let only = self.numeric(only)?;
        let only = self.share(only, &mut shared);
        let zero = self.coerce(number(0, span), &only.ty)?;
        let negative = build::compare(CompareOp::Lt, only.clone(), zero, span);
        let choice = build::conditional(negative, build::negate(only.clone(), span), only, span);
        Ok(self.widened(shared.around(choice)))
    }
}
