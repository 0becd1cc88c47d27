//! Operators, reads and calls.

use c::{
    BinaryOp, BoundId, CompareOp, LogicId, LogicType, Primitive, State, Term, TermKind, TermPlace,
    TermPlaceKind, Type,
};

use super::{Evaluator, LogicValue, Source, View, decide, reals};
use crate::gauges::truths_of;
use crate::layout::{Home, Part, Relation, relate};
use crate::memory::{BlockId, Contents, Pointer, Value};

pub fn logic_value(value: &Value, ty: &LogicType) -> Option<LogicValue> {
    match value {
        Value::Int(_) | Value::Large(_) => match ty {
            LogicType::Integer => value.as_int().map(LogicValue::Int),
            LogicType::Bool => Some(LogicValue::Bool(*value != Value::ZERO)),
            LogicType::C(Type::Pointer(_)) => Some(
                value.as_int().filter(|&it| it != 0).map_or(LogicValue::Null, LogicValue::Address),
            ),
            LogicType::Real => reals::whole(value.as_int()?.into()),
            LogicType::C(_) => None,
        },
        Value::Pointer(pointer) => {
            (!pointer.has(Pointer::UNTYPED)).then_some(LogicValue::Pointer(*pointer))
        }
        Value::Dangling => Some(LogicValue::Dangling),
        Value::Record(cells) => Some(LogicValue::Record(cells.clone(), 0)),
        Value::Float(bits) if *ty == LogicType::Real => reals::of_float(f64::from_bits(*bits)),
        Value::Float(bits) => Some(LogicValue::Float(f64::from_bits(*bits))),
        Value::Blank | Value::Unset => None,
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
            TermKind::Result | TermKind::Parameter(_) => self.given(term, None, &term.ty),
            TermKind::Bound(variable) => {
                self.note(Source::Bound(*variable));
                self.binding(*variable)?.clone()
            }
            TermKind::Read(place, state) => self.read(place, *state, &term.ty),
            TermKind::AddressOf(place) | TermKind::Decay(place) => self.address(place),
            TermKind::Member(..) | TermKind::Element(..) => self.part(term),
            TermKind::Negate(inner) if term.ty == LogicType::Real => self.real_negation(inner),
            TermKind::Binary(op, left, right) if term.ty == LogicType::Real => {
                self.real_binary(*op, left, right)
            }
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
            TermKind::Memory(query, pointer, state) => self.memory_query(*query, pointer, *state),
            TermKind::Number(op, operands) => self.number(*op, operands),
            TermKind::Function(callee) => logic_value(&Value::function(*callee), &term.ty),
        }
    }

    #[inline(never)]
    #[expect(clippy::wildcard_enum_match_arm, reason = "`dispatch` lists the kinds that come here")]
    fn predicate(&mut self, term: &Term) -> Option<bool> {
        match &term.kind {
            TermKind::Bool(truth) => Some(*truth),
            TermKind::Compare(op, left, right) if left.ty == LogicType::Real => {
                self.real_comparison(*op, left, right)
            }
            TermKind::Compare(op, left, right) => self.compare(*op, left, right),
            TermKind::Not(inner) => self.truth(inner).map(|truth| !truth),
            TermKind::And(parts) => match term.as_valid_string() {
                // Then its length is unknown, and no length would do.
                Some((text, state)) if self.string_length(text, state) == Some(None) => Some(false),
                Some(_) | None => decide(parts.iter().map(|part| self.truth(part)), false),
            },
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
    fn primitive(&mut self, id: LogicId, arguments: &[Term]) -> Option<LogicValue> {
        let program = self.layout.program;
        let (_, primitive) = program.primitives.iter().find(|(known, _)| *known == id)?;
        let (value, ty) = (self.evaluate(arguments.first()?)?, &program[id].result);
        match (primitive, value, ty) {
            (
                Primitive::Cast,
                LogicValue::Pointer(pointer),
                LogicType::C(Type::Pointer(target)),
            ) => {
                self.was_lenient |= **target != Type::Void;
                logic_value(
                    &Value::Pointer(self.layout.cast(self.environment.memory, pointer, target)),
                    ty,
                )
            }
            (Primitive::Cast, other, _) => Some(other),
            (Primitive::Block, LogicValue::Pointer(pointer), _) => {
                let is_own = !pointer.has(Pointer::SHAREABLE)
                    && !self.environment.memory.is_freed(pointer.block);
                is_own.then_some(LogicValue::Int(pointer.block.0.into()))
            }
            (Primitive::Block, other, _) => {
                matches!(other, LogicValue::Null).then_some(LogicValue::Int(-1))
            }
        }
    }

    /// The size of what a pointer points to.
    pub(super) fn stride(&self, pointer: &Term) -> Option<u32> {
        let LogicType::C(Type::Pointer(element)) = &pointer.ty else { return None };
        self.size(element).filter(|&size| size > 0)
    }

    /// In bytes, with the present lengths of variable arrays.
    pub(super) fn size(&self, ty: &Type) -> Option<u32> {
        Some(self.layout.size_in(self.environment.registers, ty)?.min(i32::MAX as u64) as u32)
    }

    #[inline(never)]
    fn offset(&mut self, pointer: &Term, by: &Term) -> Option<LogicValue> {
        let stride = self.stride(pointer)?;
        match (self.evaluate(pointer)?, self.integer(by)?) {
            (pointer, 0) => Some(pointer),
            (LogicValue::Pointer(pointer), by) => {
                pointer.moved(by, stride).map(LogicValue::Pointer)
            }
            _ => None,
        }
    }

    #[inline(never)]
    fn distance(&mut self, to: &Term, from: &Term) -> Option<LogicValue> {
        let stride = i128::from(self.stride(to)?);
        match (self.evaluate(to)?, self.evaluate(from)?) {
            (LogicValue::Null, LogicValue::Null) => Some(LogicValue::Int(0)),
            (LogicValue::Pointer(to), LogicValue::Pointer(from)) if to.shares_array_with(&from) => {
                Some(LogicValue::Int((i128::from(to.offset) - i128::from(from.offset)) / stride))
            }
            _ => None,
        }
    }

    #[inline(never)]
    fn compare(&mut self, op: CompareOp, left: &Term, right: &Term) -> Option<bool> {
        let place = left;
        let relation = match (self.evaluate(left)?, self.evaluate(right)?) {
            (LogicValue::Int(left), LogicValue::Int(right)) => {
                self.clues.iter_mut().for_each(|clues| clues.compared(left, right));
                if let Some(gauges) = &self.gauges {
                    gauges.note(place, truths_of(op), left.saturating_sub(right));
                }
                Relation::Ordered(left.cmp(&right))
            }
            (LogicValue::Pointer(left), LogicValue::Pointer(right)) => {
                let memory = self.environment.memory;
                self.was_lenient |= left.block == right.block && !left.shares_array_with(&right);
                (!memory.is_freed(left.block) && !memory.is_freed(right.block))
                    .then(|| relate(memory, &left, &right))?
            }
            (LogicValue::Null, LogicValue::Null) => Relation::Ordered(std::cmp::Ordering::Equal),
            (LogicValue::Address(left), LogicValue::Address(right)) if op.is_equality() => {
                Relation::Ordered(left.cmp(&right))
            }
            (LogicValue::Address(_), LogicValue::Null)
            | (LogicValue::Null, LogicValue::Address(_)) => Relation::Apart,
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
        let Some(body) = &function.body else { return self.primitive(id, arguments) };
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

    /// The result or a parameter, or a part of it.
    #[inline(never)]
    fn given(&mut self, whole: &Term, part: Option<Part>, ty: &LogicType) -> Option<LogicValue> {
        let offset = part.map_or(0, |part| part.offset);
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
        if let (Value::Record(contents), Some(part)) = (value, part) {
            piece(contents, part, ty)
        } else {
            logic_value(value, ty)
        }
    }

    /// A member or an element of a value that is no object.
    #[inline(never)]
    fn part(&mut self, term: &Term) -> Option<LogicValue> {
        let (mut whole, mut route) = (term, Vec::new());
        while let TermKind::Member(outer, _) | TermKind::Element(outer, _) = &whole.kind {
            route.insert(
                0,
                if let TermKind::Element(_, index) = &whole.kind {
                    self.integer(index)?.try_into().ok()?
                } else if let TermKind::Member(_, member) = whole.kind {
                    member as u32
                } else {
                    return None;
                },
            );
            self.was_lenient |= matches!(&outer.ty, LogicType::C(ty) if self.layout.is_union(ty));
            whole = outer;
        }
        let LogicType::C(ty) = &whole.ty else { return None };
        let part = self.layout.follow(ty, &route)?;
        if let TermKind::Result | TermKind::Parameter(_) = whole.kind {
            return self.given(whole, Some(part), &term.ty);
        }
        let LogicValue::Record(contents, start) = self.evaluate(whole)? else { return None };
        piece(&contents, Part { offset: start + part.offset, ..part }, &term.ty)
    }

    /// The object that a place lies in, and which part of it that is.
    fn resolve<'p>(&mut self, mut place: &'p TermPlace) -> Option<(Root, Part<'p>)>
    where
        's: 'p,
    {
        let mut route = Vec::new();
        let root = loop {
            match &place.kind {
                TermPlaceKind::Member(outer, member) => {
                    route.insert(0, *member as u32);
                    self.was_lenient |= self.layout.is_union(&outer.ty);
                    place = outer;
                }
                TermPlaceKind::Variable(id) => match self.layout.home(*id) {
                    Home::Register(register) => break Root::Register(register),
                    Home::Static(_) | Home::Stack(_) => break Root::Memory(self.variable(*id)?),
                },
                TermPlaceKind::Deref(term) => {
                    let stride = self.stride(term)?;
                    let LogicValue::Pointer(pointer) = self.evaluate(term)? else { return None };
                    if !pointer.reaches(stride.into()) {
                        self.clues.iter_mut().for_each(|clues| clues.want(pointer, stride, 0, 0));
                        return None;
                    }
                    break Root::Memory(pointer);
                }
            }
        };
        Some((root, self.layout.follow(&place.ty, &route)?))
    }

    /// A pointer to a variable that lives in memory.
    pub(super) fn variable(&self, id: c::VarId) -> Option<Pointer> {
        let base =
            if self.layout.program[id].is_static() { 0 } else { self.environment.frame?.base };
        let object = self.layout.object(id, base)?;
        Some(Pointer::whole(object.block, self.size(object.ty)?.max(1), object.marks))
    }

    #[inline(never)]
    fn address(&mut self, place: &TermPlace) -> Option<LogicValue> {
        let (Root::Memory(outer), part) = self.resolve(place)? else { return None };
        let marks = u8::from(part.is_const) * Pointer::READ_ONLY;
        outer.narrowed(part.offset, self.size(part.ty)?, marks).map(LogicValue::Pointer)
    }

    #[inline(never)]
    fn read(&mut self, place: &TermPlace, state: State, ty: &LogicType) -> Option<LogicValue> {
        let view = self.view(state)?;
        self.spent += u64::from(self.layout.size(&place.ty) / 16);
        let value = match self.resolve(place)? {
            (Root::Register(register), _) => view.registers.get(register as usize)?.clone(),
            (Root::Memory(outer), part) => {
                let offset = outer.offset as u32 + part.offset;
                if view.is_here {
                    self.note(Source::Memory(outer.block, offset));
                }
                view.memory.get(outer.block, offset, part.shape)
            }
        };
        let may_be_stale =
            !view.is_here && value.targets().into_iter().any(|it| self.is_mortal(it));
        logic_value(&value, ty).filter(|_| !may_be_stale)
    }

    /// It may have been born or died between the states of the environment: it is a local of this
    /// call. The numbers of the heap's blocks are never used again.
    pub(super) fn is_mortal(&self, block: BlockId) -> bool {
        let is_local = self.environment.frame.is_some_and(|frame| block.0 >= frame.base);
        !block.is_heap() && is_local && !self.is_guessing
    }
}

fn piece(contents: &std::rc::Rc<Contents>, part: Part, ty: &LogicType) -> Option<LogicValue> {
    match part.ty.is_scalar() {
        true => logic_value(&contents.get(part.offset, part.shape), ty),
        false => Some(LogicValue::Record(contents.clone(), part.offset)),
    }
}
