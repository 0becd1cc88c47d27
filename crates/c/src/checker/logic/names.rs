//! What names and labels mean in an annotation.

use source::{Diagnostic, Span};

use super::build::number;
use super::heap::STRING_FUNCTIONS;
use super::term::Operand;
use super::{Moment, Site};
use crate::acsl::{Application, Formula};
use crate::checker::Checker;
use crate::checker::jumps::EnclosingKind;
use crate::checker::lengths::without_lengths;
use crate::checker::scope::Entity;
use crate::refusal::{Result, counted, misspelt, refuse};
use crate::token::{Kind, Token};
use crate::{
    Callee, Library, LogicId, LogicType, LoopId, State, Storage, Term, TermKind, TermPlace,
    TermPlaceKind, VarId,
};

const BUILT_IN_LABELS: [&str; 6] = ["Here", "Pre", "Old", "Post", "LoopEntry", "LoopCurrent"];

impl Checker<'_> {
    pub(super) fn application(&mut self, applied: &Application, span: Span) -> Result<Operand> {
        let name = &applied.name;
        if name.kind == Kind::Backslashed {
            return self.builtin(applied, span);
        } else if applied.arguments.is_none()
            && applied.labels.is_empty()
            && let Some(operand) = self.logic_variable(name)?
        {
            return Ok(operand);
        }
        self.logic_call(applied, span).map(Operand::Value)
    }

    /// What a C name means at the present site.
    fn c_entity(&self, name: &str) -> Option<Entity> {
        match &self.logic.context.site {
            Site::AbsDefinition => None,
            Site::Contract(parameters, _) | Site::Assumes(parameters) => parameters
                .get(name)
                .map(|id| Entity::Variable(*id))
                .or_else(|| self.scopes.get_global(name).cloned()),
            _ => self.scopes.get(name).cloned(),
        }
    }

    fn logic_variable(&mut self, name: &Token) -> Result<Option<Operand>> {
        let (context, span) = (&self.logic.context, name.span);
        if let Some(&(_, id)) = context.bound.iter().rfind(|(bound, _)| *bound == name.text) {
            if let Some(value) = context.aggregates.get(&id) {
                return Ok(Some(value.clone().at(span)));
            }
            return Ok(Some(Operand::Value(Term {
                kind: TermKind::Bound(id),
                ty: self.program[id].ty.clone(),
                span,
            })));
        }
        let id = match self.c_entity(&name.text) {
            Some(Entity::Variable(id)) => id,
            Some(Entity::Enumerator(value)) => {
                return Ok(Some(Operand::Value(number(value, span))));
            }
            _ if self.logic.overloads.contains_key(&name.text) => return Ok(None),
            Some(Entity::Function(id)) => {
                return self.function_term(Callee::Declared(id), name).map(Some);
            }
            Some(Entity::Library) => {
                let function = Library::named(&name.text).map(Callee::Library);
                return function.map(|it| self.function_term(it, name)).transpose();
            }
            _ => return Ok(None),
        };
        let ty = self.program[id].ty.clone();
        if matches!(
            (&context.site, self.program[id].storage),
            (Site::Contract(..), Storage::Parameter(_))
        ) {
            return Ok(Some(Operand::Value(Term {
                kind: TermKind::Parameter(id),
                ty: without_lengths(&ty).into(),
                span,
            })));
        }
        self.require_alive(id, name)?;
        Ok(Some(Operand::Place(TermPlace { kind: TermPlaceKind::Variable(id), ty, span })))
    }

    fn function_term(&mut self, callee: Callee, name: &Token) -> Result<Operand> {
        let ty = LogicType::C(self.function_pointer(callee, name)?.expr.ty);
        Ok(Operand::Value(Term { kind: TermKind::Function(callee), ty, span: name.span }))
    }

    fn loops(&self) -> impl Iterator<Item = (LoopId, usize)> {
        self.body.jumps.enclosing.iter().rev().filter_map(|outer| match outer.kind {
            EnclosingKind::Loop(id, variables) => Some((id, variables)),
            EnclosingKind::Switch(_) => None,
        })
    }

    /// A local has no value in a state from before its declaration.
    fn require_alive(&self, id: VarId, name: &Token) -> Result<()> {
        let declared_before = match self.logic.context.state {
            Some(State::Pre) => 0,
            Some(State::Label(label)) => self.variables_before(label),
            Some(State::LoopEntry(_) | State::LoopCurrent(_)) => {
                self.loops().next().map_or(0, |(_, variables)| variables)
            }
            _ => usize::MAX,
        };
        if matches!(self.program[id].storage, Storage::Local(_)) && id.index() >= declared_before {
            let text = &name.text;
            refuse!(name.span, "the local `{text}` does not exist yet in the state that `\\at` names";
                format!("for its present value, write `\\at({text}, Here)`"));
        }
        Ok(())
    }

    /// The state that a read at `span` sees.
    pub(super) fn state(&mut self, span: Span) -> Result<State> {
        self.logic.context.reads_state = true;
        match self.logic.context.state {
            Some(state) => Ok(self.seen_as(state)),
            None => {
                refuse!(span, "this definition has several labels, so it must say which state this reads"; "write `\\at(..., Label)`")
            }
        }
    }

    /// Inside a `\lambda`, a state is a label of the function that is made for it.
    pub(super) fn seen_as(&mut self, state: State) -> State {
        self.logic.context.closures.last_mut().map_or(state, |closure| closure.label_for(state))
    }

    pub(super) fn state_named(&mut self, label: &Token) -> Result<State> {
        let name = &*label.text;
        if let Site::Code { .. } = self.logic.context.site
            && let Some(id) = self.find_label(name)
        {
            return self.observe(id, label.span).map(|()| State::Label(id));
        }
        let innermost_loop = self.loops().next().map(|(id, _)| id);
        let state = match (&self.logic.context.site, name) {
            (Site::Definition(labels), _) => {
                let implicit = (name == "Here" && labels.len() < 2).then_some(0);
                labels.iter().position(|known| known == name).or(implicit).map(State::Formal)
            }
            (Site::Assumes(_), "Here" | "Pre") => Some(State::Pre),
            (_, "Here") | (Site::Contract(_, Moment::Entry), "Pre") => Some(State::Here),
            (Site::Contract(_, Moment::Frame), "Pre" | "Old") => Some(State::Here),
            (Site::Contract(_, Moment::Return(_) | Moment::Exit), "Pre" | "Old") => {
                Some(State::Pre)
            }
            (
                Site::Contract(_, Moment::Return(_) | Moment::Exit) | Site::Code { old: Some(_) },
                "Post",
            ) => Some(State::Here),
            (Site::Code { .. }, "Pre") => Some(State::Pre),
            (&Site::Code { old: Some(id) }, "Old") => {
                self.observe(id, label.span).map(|()| Some(State::Label(id)))?
            }
            (Site::Code { .. }, "LoopEntry") => innermost_loop.map(State::LoopEntry),
            (Site::Code { .. }, "LoopCurrent") if self.logic.at_loop_head => Some(State::Here),
            (Site::Code { .. }, "LoopCurrent") => innermost_loop.map(State::LoopCurrent),
            _ => None,
        };
        state.ok_or_else(|| self.unknown_label(label))
    }

    fn unknown_label(&self, label: &Token) -> Box<Diagnostic> {
        let name = &*label.text;
        let hint = match (&self.logic.context.site, name) {
            (Site::Definition(labels), _) => {
                let message = format!("`{name}` is not a label of this definition");
                let mut error =
                    misspelt(label.span, message, name, labels.iter().map(String::as_str));
                error.hint = Some(
                    "declare labels after the name, as in `same{Before, After}(...)`".to_owned(),
                );
                return error;
            }
            (Site::Code { .. }, "Old") => {
                "for the value on entry to the function, write `\\at(..., Pre)`"
            }
            (_, "Old" | "Post" | "Pre") => {
                "only `ensures` compares the states before and after a call"
            }
            (_, "LoopEntry" | "LoopCurrent") => "it needs a loop around it",
            (_, "Init") => "the label `Init` is not supported",
            _ => {
                let message = format!("no label `{name}` stands before this point");
                return misspelt(
                    label.span,
                    message,
                    name,
                    self.label_names().chain(BUILT_IN_LABELS),
                );
            }
        };
        let shown = if name == "Old" {
            "`\\old` and the label `Old` have".to_owned()
        } else {
            format!("the label `{name}` has")
        };
        Box::new(Diagnostic::error(label.span, format!("{shown} no meaning here")).with_hint(hint))
    }

    /// Runs `check` with `label` as the state that is read.
    pub(super) fn at<T>(
        &mut self,
        label: &Token,
        check: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let state = self.state_named(label)?;
        self.in_state(Some(state), check)
    }

    pub(super) fn in_state<T>(
        &mut self,
        state: Option<State>,
        check: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outer = std::mem::replace(&mut self.logic.context.state, state);
        let checked = check(self);
        self.logic.context.state = outer;
        checked
    }

    fn logic_call(&mut self, applied: &Application, span: Span) -> Result<Term> {
        let written: &[Formula] = applied.arguments.as_deref().unwrap_or_default();
        if !self.logic.overloads.contains_key(&applied.name.text) {
            return self.undefined_application(applied, span);
        }
        let arguments =
            written.iter().map(|argument| self.term(argument)).collect::<Result<Vec<_>>>()?;
        self.apply(applied, arguments, span)
    }

    fn apply(&mut self, applied: &Application, arguments: Vec<Term>, span: Span) -> Result<Term> {
        let function = self.overload(&applied.name, &arguments, span)?;
        let states = self.states_for(function, applied, span)?;
        let parameters = self.program[function].parameters.clone();
        let coerced = arguments
            .into_iter()
            .zip(parameters)
            .map(|(argument, id)| self.coerce(argument, &self.program[id].ty.clone()));
        let kind = TermKind::Call { function, states, arguments: coerced.collect::<Result<_>>()? };
        Ok(Term { kind, ty: self.program[function].result.clone(), span })
    }

    fn states_for(
        &mut self,
        function: LogicId,
        applied: &Application,
        span: Span,
    ) -> Result<Vec<State>> {
        let needed = self.program[function].states.len();
        let states = applied
            .labels
            .iter()
            .map(|label| self.state_named(label))
            .collect::<Result<Vec<_>>>()?;
        self.logic.context.reads_state |= needed > 0;
        match (needed, states.len()) {
            (1, 0) => return Ok(vec![self.state(span)?]),
            (0, 1) => return Ok(Vec::new()),
            (needed, given) if needed != given => {
                refuse!(span, "`{}` takes {}, but is given {given}", applied.name.text, counted(needed, "label");
                    "labels follow the name, as in `same{Pre, Here}(...)`")
            }
            _ => {}
        }
        Ok(states.into_iter().map(|state| self.seen_as(state)).collect())
    }

    /// ABS's `abs`, `min` and `max`, and the functions on strings, need no definition. Any other name is an error.
    fn undefined_application(&mut self, applied: &Application, span: Span) -> Result<Term> {
        let name = &applied.name;
        let (text, entity) = (&*name.text, self.c_entity(&name.text));
        let is_own_function = matches!(entity, Some(Entity::Function(_)));
        if name.is_any(&["abs", "min", "max"])
            && applied.arguments.is_some()
            && applied.labels.is_empty()
            && !is_own_function
        {
            return self.extremum(applied, span);
        } else if name.is_any(STRING_FUNCTIONS) && applied.arguments.is_some() {
            return self.string_function(applied, span);
        }
        let backslashed = format!("\\{text}");
        match entity {
            Some(Entity::Function(_) | Entity::Library) => {
                refuse!(name.span, "`{text}` is a C function, which an annotation cannot call"; "define a `logic` function instead")
            }
            Some(Entity::Typedef(_)) => refuse!(name.span, "`{text}` is a type, not a value"),
            Some(_) => refuse!(name.span, "`{text}` is not a logic function or a predicate"),
            None if super::builtins::NAMES.contains(&&*backslashed)
                || matches!(text, "forall" | "exists" | "let") =>
            {
                refuse!(name.span, "`{text}` is not declared; did you mean `{backslashed}`?")
            }
            None => Err(self.undeclared_in_logic(name)),
        }
    }

    fn undeclared_in_logic(&self, name: &Token) -> Box<Diagnostic> {
        let context = &self.logic.context;
        let mut known: Vec<&str> = self
            .logic
            .overloads
            .keys()
            .chain(context.bound.iter().map(|(name, _)| name))
            .map(|name| &**name)
            .collect();
        known.extend(self.scopes.names());
        let mut hint = crate::headers::declaring(&name.text)
            .map(|header| format!("add `#include <{header}>`"));
        if let Site::Contract(parameters, _) = &context.site {
            known.extend(parameters.keys().map(|name| &**name));
            hint.get_or_insert(
                "a contract sees the parameters and what is declared above it, but no locals"
                    .to_owned(),
            );
        }
        let mut error =
            misspelt(name.span, format!("`{}` is not declared", name.text), &name.text, known);
        error.hint = hint;
        error
    }
}
