//! Operators, reads and calls.

use c::{
    BinaryOp, BoundId, CompareOp, LogicId, LogicType, State, Term, TermKind, TermPlace,
    TermPlaceKind, Type,
};

use super::{Evaluator, LogicValue, Source, View, decide};
use crate::layout::Home;
use crate::relation::Relation;
use crate::value::{Cast, Pointer, Value};

pub fn logic_value(value: &Value, ty: &LogicType) -> Option<LogicValue> {
    match value {
        Value::Int(_) | Value::Large(_) => match ty {
            LogicType::Integer => value.as_int().map(LogicValue::Int),
            LogicType::Bool => Some(LogicValue::Bool(*value != Value::ZERO)),
            LogicType::C(Type::Pointer(_)) => (*value == Value::NULL).then_some(LogicValue::Null),
            LogicType::C(Type::Void | Type::Int(_) | Type::Array(..) | Type::Struct(_)) => None,
        },
        Value::Pointer(pointer) => {
            (pointer.cast == Cast::Exact).then_some(LogicValue::Pointer(*pointer))
        }
        Value::Dangling => Some(LogicValue::Dangling),
        Value::Record(cells) => Some(LogicValue::Record(cells.clone(), 0)),
        Value::Unset => None,
    }
}

fn arithmetic(op: BinaryOp, left: i128, right: i128) -> Option<i128> {
    match op {
        BinaryOp::Add => left.checked_add(right),
        BinaryOp::Sub => left.checked_sub(right),
        BinaryOp::Mul => left.checked_mul(right),
        BinaryOp::Div => left.checked_div(right),
        BinaryOp::Rem => left.checked_rem(right),
        BinaryOp::Shl => left.checked_mul(2i128.checked_pow(right.try_into().ok()?)?),
        BinaryOp::Shr => left.checked_shr(right.try_into().ok()?),
        BinaryOp::BitAnd => Some(left & right),
        BinaryOp::BitOr => Some(left | right),
        BinaryOp::BitXor => Some(left ^ right),
    }
}

/// The whole object that a place is a member of.
enum Root {
    Register(u32),
    Memory(Pointer),
}

impl<'s> Evaluator<'s> {
    /// Each arm that recurses is a function of its own, to keep this frame small.
    pub(super) fn dispatch(&mut self, term: &Term) -> Option<LogicValue> {
        match &term.kind {
            TermKind::Int(number) => i128::try_from(number).ok().map(LogicValue::Int),
            TermKind::Null => Some(LogicValue::Null),
            TermKind::Result | TermKind::Parameter(_) => self.given(term, 0, &term.ty),
            TermKind::Bound(variable) => {
                self.note(Source::Bound(*variable));
                self.binding(*variable)?.clone()
            }
            TermKind::Read(place, state) => self.read(place, *state, &term.ty),
            TermKind::AddressOf(place) => self.address(place, false),
            TermKind::Decay(place) => self.address(place, true),
            TermKind::Member(..) | TermKind::Element(..) => self.part(term),
            TermKind::Negate(inner) => self.integer(inner)?.checked_neg().map(LogicValue::Int),
            TermKind::Binary(op, left, right) => self.binary(*op, left, right),
            TermKind::Convert(ty, inner) => Some(LogicValue::Int(ty.convert(self.integer(inner)?))),
            TermKind::PointerAdd(pointer, by) => self.offset(pointer, by),
            TermKind::PointerDiff(to, from) => self.distance(to, from),
            TermKind::Conditional(test, then, otherwise) => {
                let taken = if self.truth(test)? { then } else { otherwise };
                self.evaluate(taken)
            }
            TermKind::Let(variable, value, body) => self.with(*variable, value, body),
            TermKind::Call { function, states, arguments } => {
                self.call(*function, states, arguments)
            }
            TermKind::Bool(_)
            | TermKind::Compare(..)
            | TermKind::Not(_)
            | TermKind::And(_)
            | TermKind::Or(_)
            | TermKind::Implies(..)
            | TermKind::Iff(..)
            | TermKind::Quantified(..)
            | TermKind::Valid { .. }
            | TermKind::Initialized(..)
            | TermKind::Separated(_) => self.predicate(term).map(LogicValue::Bool),
        }
    }

    #[inline(never)]
    #[expect(clippy::wildcard_enum_match_arm, reason = "`dispatch` lists the kinds that come here")]
    fn predicate(&mut self, term: &Term) -> Option<bool> {
        match &term.kind {
            TermKind::Bool(truth) => Some(*truth),
            TermKind::Compare(op, left, right) => self.compare(*op, left, right),
            TermKind::Not(inner) => self.truth(inner).map(|truth| !truth),
            TermKind::And(parts) => decide(parts.iter().map(|part| self.truth(part)), false),
            TermKind::Or(parts) => decide(parts.iter().map(|part| self.truth(part)), true),
            TermKind::Implies(premise, conclusion) => match self.truth(premise) {
                Some(false) => Some(true),
                Some(true) => self.truth(conclusion),
                None => self.truth(conclusion).filter(|&holds| holds),
            },
            TermKind::Iff(left, right) => Some(self.truth(left)? == self.truth(right)?),
            TermKind::Quantified(quantifier, variables, body) => {
                self.quantified(*quantifier, variables, body)
            }
            TermKind::Valid { locations, write, state } => self.valid(locations, *write, *state),
            TermKind::Initialized(locations, state) => self.initialized(locations, *state),
            TermKind::Separated(sets) => self.separated(sets),
            _ => None,
        }
    }

    #[inline(never)]
    fn binary(&mut self, op: BinaryOp, left: &Term, right: &Term) -> Option<LogicValue> {
        arithmetic(op, self.integer(left)?, self.integer(right)?).map(LogicValue::Int)
    }

    #[inline(never)]
    fn offset(&mut self, pointer: &Term, by: &Term) -> Option<LogicValue> {
        match (self.evaluate(pointer)?, self.integer(by)?) {
            (pointer, 0) => Some(pointer),
            (LogicValue::Pointer(pointer), by) => pointer.moved(by).map(LogicValue::Pointer),
            _ => None,
        }
    }

    #[inline(never)]
    fn distance(&mut self, to: &Term, from: &Term) -> Option<LogicValue> {
        match (self.evaluate(to)?, self.evaluate(from)?) {
            (LogicValue::Null, LogicValue::Null) => Some(LogicValue::Int(0)),
            (LogicValue::Pointer(to), LogicValue::Pointer(from)) if to.shares_array_with(&from) => {
                Some(LogicValue::Int(i128::from(to.index) - i128::from(from.index)))
            }
            _ => None,
        }
    }

    #[inline(never)]
    fn compare(&mut self, op: CompareOp, left: &Term, right: &Term) -> Option<bool> {
        let relation = match (self.evaluate(left)?, self.evaluate(right)?) {
            (LogicValue::Int(left), LogicValue::Int(right)) => {
                self.clues.iter_mut().for_each(|clues| clues.compared(left, right));
                Relation::Ordered(left.cmp(&right))
            }
            (LogicValue::Pointer(left), LogicValue::Pointer(right)) => {
                self.layout.relate(self.environment.memory, &left, &right)
            }
            (LogicValue::Null, LogicValue::Null) => Relation::Ordered(std::cmp::Ordering::Equal),
            (LogicValue::Pointer(pointer), LogicValue::Null)
            | (LogicValue::Null, LogicValue::Pointer(pointer))
                if pointer.is_within_or_just_past() =>
            {
                Relation::Apart
            }
            _ => return None,
        };
        relation.satisfies(op)
    }

    /// None if the variable is not bound; `Some(None)` if its value is unknown.
    pub(super) fn binding(&self, variable: BoundId) -> Option<&Option<LogicValue>> {
        let mut visible = self.bindings[self.floor..].iter().rev();
        visible.find(|(bound, _)| *bound == variable).map(|(_, value)| value)
    }

    #[inline(never)]
    fn with(&mut self, variable: BoundId, value: &Term, body: &Term) -> Option<LogicValue> {
        let value = self.evaluate(value);
        self.bindings.push((variable, value));
        let result = self.evaluate(body);
        self.bindings.pop();
        result
    }

    #[inline(never)]
    fn call(&mut self, id: LogicId, states: &[State], arguments: &[Term]) -> Option<LogicValue> {
        let function = &self.layout.program[id];
        let body = function.body.as_ref()?;
        self.spent += 4;
        let arguments: Vec<_> = arguments.iter().map(|argument| self.evaluate(argument)).collect();
        let number = |argument: &Option<LogicValue>| {
            if let Some(LogicValue::Int(n)) = argument { Some(*n) } else { None }
        };
        let numbers: Option<Vec<i128>> = arguments.iter().map(number).collect();
        let key = numbers.filter(|_| states.is_empty()).map(|numbers| (id, numbers));
        if let Some(known) = key.as_ref().and_then(|key| self.known_calls.get(key)) {
            return Some(known.clone());
        }
        let views = states.iter().map(|&state| self.view(state)).collect();
        let outer_formals = std::mem::replace(&mut self.formals, views);
        let outer_floor = std::mem::replace(&mut self.floor, self.bindings.len());
        self.bindings.extend(function.parameters.iter().copied().zip(arguments));
        let result = self.evaluate(body);
        self.bindings.truncate(self.floor);
        (self.formals, self.floor) = (outer_formals, outer_floor);
        self.known_calls.extend(key.zip(result.clone()));
        result
    }

    pub(super) fn view(&self, state: State) -> Option<View<'s>> {
        match state {
            State::Formal(index) if !self.formals.is_empty() => *self.formals.get(index)?,
            State::Formal(_)
            | State::Here
            | State::Pre
            | State::Label(_)
            | State::LoopEntry(_)
            | State::LoopCurrent(_) => self.environment.view(state),
        }
    }

    fn note(&mut self, source: Source) {
        self.clues.iter_mut().for_each(|clues| clues.read(source));
    }

    /// The part at `offset` of the result or of a parameter.
    #[inline(never)]
    fn given(&mut self, whole: &Term, offset: u32, ty: &LogicType) -> Option<LogicValue> {
        let (value, source) = if let TermKind::Parameter(id) = whole.kind {
            let position =
                self.environment.parameters.iter().position(|&parameter| parameter == id)?;
            (self.environment.arguments.get(position)?, Source::Parameter(position as u32, offset))
        } else {
            let (_, result) = self.environment.exit?;
            self.missed_result |= *result == Value::Unset;
            (result, Source::Result(offset))
        };
        self.note(source);
        if let Value::Record(cells) = value {
            piece(cells, offset, ty)
        } else {
            logic_value(value, ty)
        }
    }

    /// A member or an element of a value that is no object.
    #[inline(never)]
    fn part(&mut self, term: &Term) -> Option<LogicValue> {
        let (mut whole, mut offset) = (term, 0);
        while let TermKind::Member(outer, _) | TermKind::Element(outer, _) = &whole.kind {
            let LogicType::C(ty) = &outer.ty else { return None };
            let number = if let TermKind::Element(_, index) = &whole.kind {
                self.integer(index)?.try_into().ok()?
            } else if let TermKind::Member(_, member) = whole.kind {
                member as u32
            } else {
                return None;
            };
            offset += self.layout.follow(ty, &[number])?.0;
            whole = outer;
        }
        if let TermKind::Result | TermKind::Parameter(_) = whole.kind {
            return self.given(whole, offset, &term.ty);
        }
        let LogicValue::Record(cells, start) = self.evaluate(whole)? else { return None };
        piece(&cells, start + offset, &term.ty)
    }

    /// The object that a place lies in, and its offset there.
    fn resolve(&mut self, mut place: &TermPlace) -> Option<(Root, u32)> {
        let mut offset = 0;
        let root = loop {
            match &place.kind {
                TermPlaceKind::Member(outer, member) => {
                    offset += self.layout.member_offset(&outer.ty, *member);
                    place = outer;
                }
                TermPlaceKind::Variable(id) => match self.layout.home(*id) {
                    Home::Register(start) => break Root::Register(start),
                    Home::Static(_) | Home::Stack(_) => break Root::Memory(self.variable(*id)?),
                },
                TermPlaceKind::Deref(pointer) => match self.evaluate(pointer)? {
                    LogicValue::Pointer(pointer) if pointer.is_within() => {
                        break Root::Memory(pointer);
                    }
                    LogicValue::Pointer(pointer) => {
                        self.clues.iter_mut().for_each(|clues| clues.want(pointer, 0, 0));
                        return None;
                    }
                    LogicValue::Null
                    | LogicValue::Dangling
                    | LogicValue::Bool(_)
                    | LogicValue::Int(_)
                    | LogicValue::Record(..) => return None,
                },
            }
        };
        Some((root, offset))
    }

    /// A pointer to a variable that lives in memory.
    pub(super) fn variable(&self, id: c::VarId) -> Option<Pointer> {
        let base =
            if self.layout.program[id].is_static() { 0 } else { self.environment.frame?.base };
        self.layout.pointer(self.layout.object(id, base)?, &[])
    }

    #[inline(never)]
    fn address(&mut self, place: &TermPlace, decay: bool) -> Option<LogicValue> {
        let (Root::Memory(outer), offset) = self.resolve(place)? else { return None };
        Some(LogicValue::Pointer(self.layout.narrow(&outer, offset, &place.ty, decay)))
    }

    #[inline(never)]
    fn read(&mut self, place: &TermPlace, state: State, ty: &LogicType) -> Option<LogicValue> {
        let (view, count) = (self.view(state)?, self.layout.cells(&place.ty));
        self.spent += u64::from(count / 4);
        let value = match self.resolve(place)? {
            (Root::Register(start), offset) => {
                let cells =
                    view.registers.get((start + offset) as usize..)?.get(..count as usize)?;
                Value::from_cells(cells.iter().cloned(), place.ty.is_scalar())
            }
            (Root::Memory(outer), offset) => {
                let start = self.layout.address(&outer) as u32 + offset;
                if view.is_here {
                    self.note(Source::Memory(start));
                }
                Value::from_cells(view.memory.read(start..start + count), place.ty.is_scalar())
            }
        };
        let may_die = |cell: &Value| matches!(cell, Value::Pointer(it) if self.is_mortal(it));
        let may_be_stale = !view.is_here && value.cells().iter().any(may_die);
        logic_value(&value, ty).filter(|_| !may_be_stale)
    }

    /// It may have been born or died between the states of the environment: it is a local of this call.
    pub(super) fn is_mortal(&self, pointer: &Pointer) -> bool {
        self.environment.frame.is_some_and(|frame| pointer.object >= frame.base)
    }
}

fn piece(cells: &std::rc::Rc<[Value]>, offset: u32, ty: &LogicType) -> Option<LogicValue> {
    match ty {
        LogicType::C(Type::Struct(_) | Type::Array(..)) => {
            Some(LogicValue::Record(cells.clone(), offset))
        }
        LogicType::Bool
        | LogicType::Integer
        | LogicType::C(Type::Void | Type::Int(_) | Type::Pointer(_)) => {
            logic_value(cells.get(offset as usize)?, ty)
        }
    }
}
