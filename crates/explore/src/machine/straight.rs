//! Running straight code. It leaves the state as the same steps of the graphs would.

use c::{BinaryOp, IntType};

use super::Machine;
use super::access::counting;
use super::arithmetic::{binary, convert, floating, truncate, unary};
use super::pointers::compare;
use crate::code::{
    Access, Action, Address, Element, Instruction, Number, Plain, Scalar, Straight, Stride,
    TEMPORARIES, Test, Then, Word, plain_word,
};
use crate::footprint::{Footprint, Touch};
use crate::gauges::Gauges;
use crate::memory::{self, BlockId, Memory, Pointer, Shape, Value};
use crate::state::State;

/// So many steps of straight code take about as long as one of a graph.
pub const STEPS_PER_WORK: u64 = 4;

/// It reaches nothing, so no access needs to test for it.
const NULL: Pointer = Pointer { block: BlockId(u32::MAX), offset: 0, start: 1, end: 0, marks: 0 };

pub struct Temporaries {
    words: [i64; TEMPORARIES],
    pointers: [Pointer; TEMPORARIES],
    /// The registers that the instruction has changed, with their old values.
    undo: Vec<(u32, Value)>,
}

/// It is compiled twice, so that gauges cost nothing where there are none.
struct Run<'r, const IS_GAUGED: bool> {
    temporaries: &'r mut Temporaries,
    registers: &'r mut [Value],
    base: u32,
    memory: &'r mut Memory,
    footprint: &'r mut Option<Footprint>,
    gauges: Option<&'r Gauges>,
}

impl Machine<'_> {
    /// Runs whole instructions of the innermost call from left to right, for as long as they are
    /// straight and go well, and for at most `most` steps. It tells whether it ran any.
    #[inline]
    pub fn run_straight(&self, state: &mut State, most: u64) -> bool {
        let frame = state.top();
        !frame.has_begun
            && frame.instruction(self.code).straight.is_some()
            && match self.gauges {
                None => self.run_stretch::<false>(state, most),
                Some(_) => self.run_stretch::<true>(state, most),
            }
    }

    fn run_stretch<const IS_GAUGED: bool>(&self, state: &mut State, most: u64) -> bool {
        let mut temporaries = self.temporaries.borrow_mut();
        let temporaries = temporaries.get_or_insert_with(|| {
            Box::new(Temporaries {
                words: [0; TEMPORARIES],
                pointers: [NULL; TEMPORARIES],
                undo: Vec::new(),
            })
        });
        let instructions = &self.code.routine(state.top().function).instructions[..];
        let (mut position, mut steps, mut hidden) = (state.top().position, 0, 0);
        while let Some(frame) = state.frames.last_mut() {
            let (memory, footprint) = (&mut state.memory, &mut state.footprint);
            let mut run = Run::<IS_GAUGED> {
                temporaries,
                registers: &mut frame.registers,
                base: frame.base,
                memory,
                footprint,
                gauges: self.gauges.as_deref(),
            };
            let leaving = loop {
                let instruction = &instructions[position as usize];
                let straight =
                    instruction.straight.as_ref().filter(|it| steps + u64::from(it.steps) < most);
                let Some(straight) = straight else { break None };
                let Some((taken, next)) = run.instruction(instruction, straight, position) else {
                    run.undo();
                    break None;
                };
                steps += u64::from(taken) + 1;
                hidden += u64::from(straight.hidden);
                if straight.leaves[usize::from(next != position + 1)] {
                    break Some(next);
                }
                position = next;
            };
            let Some(next) = leaving else { break };
            frame.position = position;
            self.end_scopes(state, next);
            position = next;
        }
        if steps > 0 {
            (state.ticks, state.moments) = (state.ticks + steps, state.moments + steps - hidden);
            self.charge(steps.div_ceil(STEPS_PER_WORK));
            self.arrive(state, position);
        }
        steps > 0
    }
}

#[inline(always)]
fn number(word: i64, ty: IntType) -> i128 {
    if ty.is_signed() { word.into() } else { (word as u64).into() }
}

#[inline(always)]
fn real(word: i64) -> f64 {
    f64::from_bits(word as u64)
}

#[inline(always)]
fn on_two(op: BinaryOp, ty: Number, left: i64, right: i64) -> Option<i64> {
    let fits = |result: i64| (result == i64::from(result as i32)).then_some(result);
    match (ty, op) {
        (Number::Int(IntType::Int), BinaryOp::Add) => fits(left.wrapping_add(right)),
        (Number::Int(IntType::Int), BinaryOp::Sub) => fits(left.wrapping_sub(right)),
        (Number::Int(IntType::Int), BinaryOp::Mul) => fits(left.wrapping_mul(right)),
        (Number::Int(IntType::Int), BinaryOp::Div) => {
            (left as i32).checked_div(right as i32).map(i64::from)
        }
        (Number::Int(IntType::Int), BinaryOp::Rem) => {
            (left as i32).checked_rem(right as i32).map(i64::from)
        }
        (Number::Int(IntType::Long | IntType::LongLong), BinaryOp::Add) => left.checked_add(right),
        (Number::Int(IntType::Long | IntType::LongLong), BinaryOp::Mul) => left.checked_mul(right),
        (Number::Int(IntType::Long | IntType::LongLong), BinaryOp::Rem) => left.checked_rem(right),
        (Number::Int(IntType::UnsignedInt), BinaryOp::Add) => {
            Some(left.wrapping_add(right) & 0xffff_ffff)
        }
        (Number::Int(IntType::UnsignedLong), BinaryOp::Add) => Some(left.wrapping_add(right)),
        (Number::Int(int), _) => on_any_integers(op, int, left, right),
        (Number::Float(ty), _) => Some(floating(op, ty, real(left), real(right))?.to_bits() as i64),
    }
}

/// The count of a shift has a type of its own, but is out of range here if it is out of range there.
#[inline(never)]
fn on_any_integers(op: BinaryOp, ty: IntType, left: i64, right: i64) -> Option<i64> {
    Some(binary(op, ty, number(left, ty), number(right, ty)).ok()? as i64)
}

#[inline(always)]
fn converted(word: i64, from: Number, to: Number) -> Option<i64> {
    Some(match (from, to) {
        (Number::Int(_), Number::Int(IntType::Int)) => (word as i32).into(),
        (
            Number::Int(_),
            Number::Int(IntType::Long | IntType::UnsignedLong | IntType::LongLong),
        ) => word,
        (Number::Int(from), Number::Int(to)) => convert(to, number(word, from)) as i64,
        (Number::Int(from), Number::Float(to)) => to.of_int(number(word, from)).to_bits() as i64,
        (Number::Float(_), Number::Int(to)) => truncate(to, real(word)).ok()? as i64,
        (Number::Float(_), Number::Float(to)) => to.round(real(word)).to_bits() as i64,
    })
}

#[inline(always)]
fn value_of(pointer: Pointer) -> Value {
    if pointer.block == NULL.block { Value::NULL } else { Value::Pointer(pointer) }
}

impl<'r, const IS_GAUGED: bool> Run<'r, IS_GAUGED> {
    #[inline(always)]
    fn gauges(&self) -> Option<&'r Gauges> {
        if IS_GAUGED { self.gauges } else { None }
    }

    /// The steps that its graph would have taken, and where it goes on.
    #[inline(always)]
    fn instruction(
        &mut self,
        instruction: &Instruction,
        straight: &Straight,
        position: u32,
    ) -> Option<(u32, u32)> {
        if !self.temporaries.undo.is_empty() {
            self.temporaries.undo.clear();
        }
        let (mut moves, mut taken) = (&straight.moves[..], straight.steps);
        while let [plain, rest @ ..] = moves {
            moves = rest;
            if let Plain::Skip { unless, moves: skipped, steps } = plain {
                if !unless.as_ref().map_or(Some(false), |test| self.holds(test))? {
                    (moves, taken) = (moves.get(*skipped as usize..)?, taken - steps);
                }
            } else if let (Plain::Require(test, steps), Then::Branch(_, otherwise)) =
                (plain, &straight.then)
            {
                if !self.holds(test)? {
                    return Some((taken - steps, *otherwise));
                }
            } else {
                self.make(plain, rest.is_empty() && straight.ends_with_move)?;
            }
        }
        let next = match &straight.then {
            Then::Go(next) => *next,
            Then::Branch(test, otherwise) => {
                if self.holds(test)? {
                    position + 1
                } else {
                    *otherwise
                }
            }
            Then::Switch(value) => {
                let Action::Switch { cases, otherwise, .. } = &instruction.action else {
                    return None;
                };
                let value = self.word(*value)?.into();
                self.gauges().iter().for_each(|gauges| gauges.note_switch(cases, value));
                let found = cases.binary_search_by_key(&value, |&(case, _)| case);
                found.map_or(*otherwise, |case| cases[case].1)
            }
        };
        Some((taken, next))
    }

    #[inline(always)]
    fn holds(&self, test: &Test) -> Option<bool> {
        let (left, right) = (self.word(test.left)?, self.word(test.right)?);
        if let (Some(gauges), Number::Int(ty)) = (self.gauges(), test.ty) {
            gauges.note(test, test.truths, number(left, ty) - number(right, ty));
        }
        let ordering = match test.ty {
            Number::Int(IntType::UnsignedLong | IntType::UnsignedLongLong) => {
                (left as u64).cmp(&(right as u64)) as i8
            }
            Number::Int(_) => left.cmp(&right) as i8,
            Number::Float(_) => real(left).partial_cmp(&real(right)).map_or(2, |it| it as i8),
        };
        Some(test.truths >> (ordering as u8).wrapping_add(1) & 1 != 0)
    }

    #[inline(always)]
    fn element(&mut self, Element(address, index): &Element) -> Option<Pointer> {
        let pointer = self.pointer(address)?;
        let Some(index) = index else { return Some(pointer) };
        let by = self.word(index.by).filter(|&by| by >= 0 || !index.is_unsigned)?;
        let by = if index.plus == 0 { by } else { (by as i32).checked_add(index.plus)?.into() };
        let by = if index.subtract { by.checked_neg()? } else { by };
        pointer.moved(by.into(), self.stride(index.stride)?)
    }

    #[inline(always)]
    fn gauge_divisor(&self, plain: &Plain, op: BinaryOp, right: Word) {
        if let Some(gauges) = self.gauges()
            && matches!(op, BinaryOp::Div | BinaryOp::Rem)
            && !matches!(right, Word::Constant(_))
        {
            gauges.note_truth(plain, self.word(right).unwrap_or_default().into());
        }
    }

    fn undo(&mut self) {
        for (register, old) in self.temporaries.undo.drain(..).rev() {
            self.registers[register as usize] = old;
        }
    }

    #[inline(always)]
    fn word(&self, word: Word) -> Option<i64> {
        match word {
            Word::Constant(constant) => Some(constant),
            Word::Temporary(number) => Some(self.temporaries.words[usize::from(number)]),
            Word::Register(register) => plain_word(self.registers.get(register as usize)?),
        }
    }

    /// A pointer that is taken out of an object.
    #[inline(always)]
    fn loaded(&mut self, value: Option<Pointer>, is_null: bool) -> Option<Pointer> {
        let Some(pointer) = value else { return is_null.then_some(NULL) };
        if pointer.block.is_heap() {
            self.footprint.iter_mut().for_each(|it| it.note_life(pointer.block, Touch::Read));
            return (!self.memory.is_freed(pointer.block)).then_some(pointer);
        }
        Some(pointer)
    }

    #[inline(always)]
    fn pointer(&mut self, address: &Address) -> Option<Pointer> {
        match *address {
            Address::Null => Some(NULL),
            Address::Constant(pointer) => Some(pointer),
            Address::Local(it) => Some(Pointer { block: BlockId(self.base + it.block.0), ..it }),
            Address::Temporary(number) => Some(self.temporaries.pointers[usize::from(number)]),
            Address::Register(register) => {
                let value = self.registers.get(register as usize)?;
                self.loaded(value.as_pointer().copied(), matches!(value, Value::Int(0)))
            }
        }
    }

    #[inline(always)]
    fn value(&mut self, scalar: &Scalar) -> Option<Value> {
        Some(match *scalar {
            Scalar::Word(word, Number::Float(_)) => Value::Float(self.word(word)? as u64),
            Scalar::Word(word, Number::Int(IntType::UnsignedLong | IntType::UnsignedLongLong)) => {
                Value::int((self.word(word)? as u64).into())
            }
            Scalar::Word(word, Number::Int(_)) => Value::Int(self.word(word)?),
            Scalar::Address(ref address) => value_of(self.pointer(address)?),
        })
    }

    #[inline(always)]
    fn stride(&self, Stride(bytes, length): Stride) -> Option<u32> {
        let Some(register) = length else { return Some(bytes) };
        bytes.checked_mul(self.word(Word::Register(register))?.try_into().ok()?)
    }

    /// `doubtful` are the marks that only the graph can judge.
    #[inline(always)]
    fn reach(&mut self, access: &Access, doubtful: u8) -> Option<(BlockId, u32)> {
        let pointer = self.element(&access.through)?;
        (pointer.reaches(access.end.into())
            && pointer.offset as u32 & access.misalignment == 0
            && !pointer.has(doubtful))
        .then(|| (pointer.block, pointer.offset as u32 + access.offset))
    }

    #[inline(always)]
    fn load(&mut self, to: u8, access: &Access) -> Option<()> {
        let (block, offset) = self.reach(access, Pointer::UNTYPED)?;
        if let Some(footprint) = self.footprint.as_mut().filter(|_| !access.counts) {
            footprint.note(block, offset, access.shape.bytes(), Touch::Read);
        }
        let (word, byte) =
            (self.memory.block(block)?.contents.word(offset), offset % memory::Word::BYTES);
        if !word.admits(byte, access.tag) {
            return None;
        }
        let number = match access.shape {
            Shape::Int(IntType::Int) => (word.get_bits(8 * byte, 32)? as i32).into(),
            Shape::Int(IntType::Char) => (word.get_bits(8 * byte, 8)? as i8).into(),
            Shape::Float(c::FloatType::Double) => word.get_bits(0, 64)? as i64,
            Shape::Pointer => {
                let pointer =
                    self.loaded(word.pointer(), word.get(0, Shape::Pointer) == Value::NULL)?;
                self.temporaries.pointers[usize::from(to)] = pointer;
                return Some(());
            }
            Shape::Int(_) | Shape::Float(_) | Shape::Bits(..) | Shape::Record(_) => {
                plain_word(&word.get(byte, access.shape))?
            }
        };
        self.temporaries.words[usize::from(to)] = number;
        Some(())
    }

    #[inline(always)]
    fn store(&mut self, access: &Access, value: &Scalar) -> Option<()> {
        let (block, offset) = self.reach(access, Pointer::UNTYPED | Pointer::READ_ONLY)?;
        let value = self.value(value)?;
        if let Some(footprint) = self.footprint {
            let old = || self.memory.get(block, offset, access.shape);
            let touch = if access.counts { counting(&old(), &value) } else { Touch::Write };
            footprint.note(block, offset, access.shape.bytes(), touch);
        }
        // A shape that is known here saves most of the work.
        match access.shape {
            Shape::Int(IntType::Int) => {
                self.memory.set(block, offset, Shape::Int(IntType::Int), access.tag, &value)
            }
            Shape::Int(IntType::Char) => {
                self.memory.set(block, offset, Shape::Int(IntType::Char), access.tag, &value)
            }
            Shape::Int(_)
            | Shape::Bits(..)
            | Shape::Float(_)
            | Shape::Pointer
            | Shape::Record(_) => self.memory.set(block, offset, access.shape, access.tag, &value),
        }
        Some(())
    }

    #[inline(always)]
    fn set(&mut self, register: u32, value: Value, is_last: bool) -> Option<()> {
        let register_value = self.registers.get_mut(register as usize)?;
        if let (Value::Int(old), &Value::Int(new), true) = (&mut *register_value, &value, is_last) {
            *old = new;
            return Some(());
        }
        let old = std::mem::replace(register_value, value);
        if !is_last {
            self.temporaries.undo.push((register, old));
        }
        Some(())
    }

    /// If it `is_last`, nothing can go wrong after it.
    #[inline(always)]
    fn make(&mut self, plain: &Plain, is_last: bool) -> Option<()> {
        let (to, word) = match *plain {
            Plain::Load(to, ref access) => return self.load(to, access),
            Plain::Store(ref access, ref value) => return self.store(access, value),
            Plain::Set(register, ref value) => {
                let value = self.value(value)?;
                return self.set(register, value, is_last);
            }
            Plain::Unset(register) => return self.set(register, Value::Unset, is_last),
            Plain::Copy(to, Scalar::Word(word, _)) => (to, self.word(word)?),
            Plain::Convert(to, word, from, ty) => (to, converted(self.word(word)?, from, ty)?),
            Plain::Unary(to, op, Number::Int(ty), word) => {
                (to, unary(op, ty, number(self.word(word)?, ty)).ok()? as i64)
            }
            Plain::Unary(to, _, Number::Float(_), word) => {
                (to, (-real(self.word(word)?)).to_bits() as i64)
            }
            Plain::Binary(to, op, ty, left, right) => {
                self.gauge_divisor(plain, op, right);
                (to, on_two(op, ty, self.word(left)?, self.word(right)?)?)
            }
            Plain::Assign(to, register, op, left, right) => {
                self.gauge_divisor(plain, op, right);
                let result =
                    on_two(op, Number::Int(IntType::Int), self.word(left)?, self.word(right)?)?;
                self.set(register, Value::Int(result), is_last)?;
                (to, result)
            }
            Plain::Compare(to, ref test) => (to, self.holds(test)?.into()),
            Plain::ComparePointers(to, op, ref left, ref right) => {
                let (left, right) = (value_of(self.pointer(left)?), value_of(self.pointer(right)?));
                (to, compare(self.memory, op, &left, &right).ok()?.into())
            }
            Plain::Copy(to, Scalar::Address(ref address)) => {
                self.temporaries.pointers[usize::from(to)] = self.pointer(address)?;
                return Some(());
            }
            Plain::Offset(to, ref element) => {
                let moved = self.element(element);
                self.temporaries.pointers[usize::from(to)] =
                    moved.filter(Pointer::is_within_or_just_past)?;
                return Some(());
            }
            Plain::Locate { to, ref outer, offset, size, marks } => {
                let outer = self.element(outer).filter(|outer| !outer.has(Pointer::UNTYPED))?;
                self.temporaries.pointers[usize::from(to)] =
                    outer.narrowed(offset, self.stride(size)?, marks)?;
                return Some(());
            }
            Plain::Whole(to, number) => {
                let block = BlockId(self.base + number);
                self.temporaries.pointers[usize::from(to)] =
                    Pointer::whole(block, self.memory.size_of(block), 0);
                return Some(());
            }
            Plain::Skip { .. } | Plain::Require(..) => return None,
        };
        self.temporaries.words[usize::from(to)] = word;
        Some(())
    }
}
