//! A term as the user would write it at a site.

use c::{
    BinaryOp, BoundId, CompareOp, LogicType, Quantifier, State, Term, TermKind, TermPlace,
    TermPlaceKind, Type, VarId,
};
use num_traits::Signed;

use super::Site;
use super::names::is_before;
use crate::terms::memory::as_string;

/// How tightly a form binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Binder,
    Implication,
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Prefix,
    Atom,
}

use Level::*;

type Printed = (String, Level);

struct Printer<'a> {
    site: &'a Site<'a>,
    /// The state in which a plain name would be read.
    state: State,
    bound: Vec<(BoundId, String)>,
}

impl Site<'_> {
    /// None if it names what is out of scope here, or has a form that is never guessed.
    pub fn print(&self, term: &Term) -> Option<String> {
        Printer { site: self, state: State::Here, bound: Vec::new() }.at_least(Binder, term)
    }

    pub fn print_locations(&self, set: &c::Locations) -> Option<String> {
        Printer { site: self, state: State::Here, bound: Vec::new() }.locations(set)
    }
}

fn enclosed(least: Level, (text, level): Printed) -> String {
    if level < least { format!("({text})") } else { text }
}

impl Printer<'_> {
    fn at_least(&mut self, least: Level, term: &Term) -> Option<String> {
        Some(enclosed(least, self.term(term)?))
    }

    fn infix(
        &mut self,
        level: Level,
        left: (Level, &Term),
        symbol: &str,
        right: (Level, &Term),
    ) -> Option<Printed> {
        let (left, right) = (self.at_least(left.0, left.1)?, self.at_least(right.0, right.1)?);
        Some((format!("{left} {symbol} {right}"), level))
    }

    fn term(&mut self, term: &Term) -> Option<Printed> {
        let program = self.site.program;
        Some(match &term.kind {
            TermKind::Bool(value) => (format!("\\{value}"), Atom),
            TermKind::Int(value) => {
                (value.to_string(), if value.is_negative() { Prefix } else { Atom })
            }
            TermKind::Null => ("\\null".into(), Atom),
            TermKind::Result if self.site.is_return() && self.state == State::Here => {
                ("\\result".into(), Atom)
            }
            TermKind::Parameter(id) if self.site.is_return() => self.name(*id)?,
            TermKind::Bound(id) => (self.bound.iter().rfind(|it| it.0 == *id)?.1.clone(), Atom),
            TermKind::Read(place, state) => self.read(place, *state)?,
            TermKind::Decay(place) => self.place(place)?,
            TermKind::AddressOf(place) => {
                (format!("&{}", enclosed(Atom, self.place(place)?)), Prefix)
            }
            TermKind::Negate(inner) => (format!("-{}", self.at_least(Atom, inner)?), Prefix),
            TermKind::Not(inner) => (format!("!{}", self.at_least(Atom, inner)?), Prefix),
            TermKind::Convert(to, inner) => {
                (format!("({}){}", to.name(), self.at_least(Atom, inner)?), Prefix)
            }
            TermKind::Binary(op, left, right) => match op {
                BinaryOp::Add | BinaryOp::Sub => {
                    self.infix(Sum, (Sum, left), op.symbol(), (Product, right))?
                }
                BinaryOp::Mul | BinaryOp::Div | BinaryOp::Rem => {
                    self.infix(Product, (Product, left), op.symbol(), (Prefix, right))?
                }
                _ => self.infix(Binder, (Prefix, left), op.symbol(), (Prefix, right))?,
            },
            TermKind::PointerAdd(left, right) => {
                self.infix(Sum, (Sum, left), "+", (Product, right))?
            }
            TermKind::PointerDiff(left, right) => {
                self.infix(Sum, (Sum, left), "-", (Product, right))?
            }
            TermKind::Compare(op, left, right) => {
                self.infix(Comparison, (Sum, left), op.symbol(), (Sum, right))?
            }
            TermKind::And(parts) => match as_string(parts) {
                Some(text) => self.string_function("valid_read_string", text, State::Here)?,
                None => self.conjunction(parts)?,
            },
            TermKind::Memory(c::MemoryQuery::StringLength, text, state) => {
                self.string_function("strlen", text, *state)?
            }
            TermKind::Memory(c::MemoryQuery::Freeable, pointer, state) if *state == self.state => {
                (format!("\\freeable({})", self.at_least(Binder, pointer)?), Atom)
            }
            TermKind::Valid { locations, write: true, state } if *state == self.state => {
                (format!("\\valid(&{})", self.locations(locations)?), Atom)
            }
            TermKind::Initialized(set, state) if *state == self.state => {
                (format!("\\initialized(&{})", self.locations(set)?), Atom)
            }
            TermKind::Or(parts) => (self.list(And, parts)?.join(" || "), Or),
            TermKind::Implies(left, right) => {
                self.infix(Implication, (Or, left), "==>", (Implication, right))?
            }
            TermKind::Iff(left, right) => self.infix(Binder, (Or, left), "<==>", (Or, right))?,
            TermKind::Conditional(test, then, otherwise) => {
                let (arms, _) = self.infix(Binder, (Or, then), ":", (Or, otherwise))?;
                (format!("{} ? {arms}", self.at_least(Or, test)?), Binder)
            }
            TermKind::Quantified(quantifier, ids, body) => {
                self.quantified(*quantifier, ids, body)?
            }
            TermKind::Call { function, states, arguments } => {
                let function =
                    Some(&program[*function]).filter(|it| is_before(it.span, self.site.span))?;
                let mut text = function.name.clone();
                if states.iter().any(|&it| it != self.state) {
                    let labels: Option<Vec<_>> = states.iter().map(|&it| self.label(it)).collect();
                    text += &format!("{{{}}}", labels?.join(", "));
                }
                if !arguments.is_empty() {
                    text += &format!("({})", self.list(Implication, arguments)?.join(", "));
                }
                (text, Atom)
            }
            TermKind::Result
            | TermKind::Parameter(_)
            | TermKind::Member(..)
            | TermKind::Element(..)
            | TermKind::Let(..)
            | TermKind::Valid { .. }
            | TermKind::Initialized(..)
            | TermKind::Memory(..)
            | TermKind::Number(..)
            | TermKind::Function(_)
            | TermKind::Separated(_) => return None,
        })
    }

    /// Unless the program has given the name another meaning.
    fn string_function(&mut self, name: &str, text: &Term, state: State) -> Option<Printed> {
        let Site { program, macros, .. } = self.site;
        if macros.contains(name) || program.logic_functions.iter().any(|it| it.name == name) {
            return None;
        }
        let outer = std::mem::replace(&mut self.state, state);
        let text = self.at_least(Level::Binder, text);
        self.state = outer;
        let call = format!("{name}({})", text?);
        let label = self.label(state)?;
        Some((if state == outer { call } else { format!("\\at({call}, {label})") }, Level::Atom))
    }

    fn locations(&mut self, set: &c::Locations) -> Option<String> {
        let program = self.site.program;
        let (mut text, mut ty) = match &set.root {
            c::LocationRoot::Variable(id) => (self.name(*id)?.0, &program[*id].ty),
            c::LocationRoot::Pointer(pointer, indices) => {
                let LogicType::C(Type::Pointer(target)) = &pointer.ty else { return None };
                (self.at_least(Level::Atom, pointer)? + &self.indices(indices)?, &**target)
            }
        };
        for step in &set.steps {
            match (step, ty) {
                (c::LocationStep::Member(index), Type::Struct(id)) => {
                    let member = &program[*id].members[*index];
                    (text, ty) = (format!("{text}.{}", member.name), &member.ty);
                }
                (c::LocationStep::Index(indices), _) => {
                    (text, ty) = (text + &self.indices(indices)?, ty.element()?);
                }
                _ => return None,
            }
        }
        Some(text)
    }

    fn indices(&mut self, indices: &c::Indices) -> Option<String> {
        let ends: Option<Vec<_>> =
            indices.terms().iter().map(|it| self.at_least(Sum, it)).collect();
        Some(format!("[{}]", ends?.join(" .. ")))
    }

    fn list(&mut self, least: Level, parts: &[Term]) -> Option<Vec<String>> {
        parts.iter().map(|it| self.at_least(least, it)).collect()
    }

    /// `a <= b && b < c` is written `a <= b < c`.
    fn conjunction(&mut self, parts: &[Term]) -> Option<Printed> {
        let (mut text, mut level, mut last) = (String::new(), Comparison, None);
        for part in parts {
            let rising = match &part.kind {
                TermKind::Compare(op @ (CompareOp::Lt | CompareOp::Le), left, right) => {
                    Some((self.at_least(Sum, left)?, op.symbol(), self.at_least(Sum, right)?))
                }
                _ => None,
            };
            match &rising {
                Some((left, symbol, right)) if last.as_ref() == Some(left) => {
                    text += &format!(" {symbol} {right}")
                }
                _ if text.is_empty() => text = self.at_least(Comparison, part)?,
                _ => {
                    (text, level) = (format!("{text} && {}", self.at_least(Comparison, part)?), And)
                }
            }
            last = rising.map(|(_, _, right)| right);
        }
        Some((text, level))
    }

    fn quantified(
        &mut self,
        quantifier: Quantifier,
        ids: &[BoundId],
        body: &Term,
    ) -> Option<Printed> {
        let (program, outer) = (self.site.program, self.bound.len());
        for &id in ids {
            let is_free = |name: &String| {
                self.bound.iter().all(|it| it.1 != *name)
                    && !self.site.macros.contains(name)
                    && program.variables.iter().all(|it| it.name != *name)
            };
            let stem = Some(&program[id]).filter(|it| it.ty == LogicType::Integer)?.name.clone();
            let numbered = (1..).map(|number| format!("k{number}"));
            let name = [stem, "k".into(), "j".into(), "m".into()]
                .into_iter()
                .chain(numbered)
                .find(is_free)?;
            self.bound.push((id, name));
        }
        let body = self.at_least(Binder, body);
        let names = Vec::from_iter(self.bound.drain(outer..).map(|it| it.1)).join(", ");
        let word = if quantifier == Quantifier::Forall { "forall" } else { "exists" };
        Some((format!("\\{word} integer {names}; {}", body?), Binder))
    }

    fn name(&self, id: VarId) -> Option<Printed> {
        self.site.visible.contains(&id).then(|| (self.site.program[id].name.clone(), Atom))
    }

    fn label(&self, state: State) -> Option<&'static str> {
        match state {
            State::Here => Some("Here"),
            State::Pre => Some("Pre"),
            State::LoopEntry(_) if state == self.site.start() => Some("LoopEntry"),
            State::LoopEntry(_) | State::Label(_) | State::LoopCurrent(_) | State::Formal(_) => {
                None
            }
        }
    }

    fn read(&mut self, place: &TermPlace, state: State) -> Option<Printed> {
        let (site, named) = (self.site, place.variable());
        let is_within_loop = [state, self.state].iter().all(|&it| it != State::Pre);
        let is_same = |id| site.is_stable(id) || is_within_loop && !site.changes(id);
        if named.is_some_and(|id| site.is_return() && !site.program[id].is_static()) {
            return None;
        }
        if state == self.state || named.is_some_and(is_same) && self.label(state).is_some() {
            return self.place(place);
        }
        let outer = std::mem::replace(&mut self.state, state);
        let inner = self.place(place);
        self.state = outer;
        Some(match (inner?.0, self.label(state)?) {
            (text, "Pre") if site.is_return() => (format!("\\old({text})"), Atom),
            (text, label) => (format!("\\at({text}, {label})"), Atom),
        })
    }

    fn place(&mut self, place: &TermPlace) -> Option<Printed> {
        match &place.kind {
            TermPlaceKind::Variable(id) => self.name(*id),
            TermPlaceKind::Deref(pointer) => Some(match &pointer.kind {
                TermKind::PointerAdd(array, index) => (
                    format!("{}[{}]", self.at_least(Atom, array)?, self.at_least(Binder, index)?),
                    Atom,
                ),
                _ => (format!("*{}", self.at_least(Atom, pointer)?), Prefix),
            }),
            TermPlaceKind::Member(outer, index) => {
                let Type::Struct(id) = outer.ty else { return None };
                let name = &self.site.program[id].members[*index].name;
                let whole = match &outer.kind {
                    TermPlaceKind::Deref(pointer)
                        if !matches!(pointer.kind, TermKind::PointerAdd(..)) =>
                    {
                        self.at_least(Atom, pointer)? + "->"
                    }
                    _ => enclosed(Atom, self.place(outer)?) + ".",
                };
                Some((whole + name, Atom))
            }
        }
    }
}
