//! Expressions. A full expression posts all its tasks, and then awaits them all.

use std::ops::Range;

use c::{BinaryOp, ExprKind, IntType, Type, UnaryOp, Undefined};
use source::Span;

use super::access::Change;
use super::local_writes::LocalWrite;
use super::races::Access;
use super::tasks::{Form, Operand, Step};
use super::{Body, pointers};
use crate::Rule;
use crate::analysis::layout::{Home, Slot};
use crate::analysis::unions;
use crate::arithmetic::{self, Operation, comparison, int_type, operator_name, short_name};
use crate::build::*;
use crate::cells::null_pointer;
use crate::code::chain;
use crate::floats;

/// What is gathered while one full expression is translated.
#[derive(Default)]
pub struct Full {
    pub posted: Vec<String>,
    /// The tests that the operand at hand is under, innermost last. Each includes those before it.
    gates: Vec<Operand>,
    /// Numbers those of them that may be false.
    pub conditions: Vec<usize>,
    gates_made: usize,
    pub accesses: Vec<Access>,
    /// Those of the accesses that write.
    pub writes: Vec<usize>,
    /// How many pairs of them are checked.
    pub pairs: usize,
    pub local_writes: Vec<LocalWrite>,
    /// Those of the local writes that are sequenced before the operand at hand.
    pub visible: Vec<Range<usize>>,
    /// The operand at hand feeds a store that a strong invariant watches.
    pub feeds_watched_store: bool,
    /// A callee's frame is all the memory of some type.
    pub forgets_constants: bool,
    /// The futures of the pointers whose blocks may be freed before they are used.
    pub perishable: Vec<String>,
}

impl Full {
    pub fn guard(&self) -> Option<Operand> {
        self.gates.last().cloned()
    }
}

/// The side effects of an operand, which may be pending until the next sequence point.
#[derive(Default)]
pub struct SideEffects {
    pub futures: Vec<Operand>,
    /// Indices of accesses.
    pub writes: Vec<usize>,
}

impl SideEffects {
    pub fn wait_for(&mut self, operand: Operand) {
        self.futures.extend(operand.is_future().then_some(operand));
    }
}

/// What follows the first operand of `&&`, `||`, the comma or `?:`.
#[derive(Clone, Copy)]
enum Then<'e> {
    IfTrue(&'e c::Expr),
    IfFalse(&'e c::Expr),
    Always(&'e c::Expr),
    Either([&'e c::Expr; 2]),
}

fn unit() -> Operand {
    Operand::plain(constant("Unit"), ty("Unit"))
}

/// With a literal in place of `arg` where the operator is simple only for a known operand.
pub fn literal_or(op: BinaryOp, operand: &Operand) -> impl Fn(&Expr) -> Expr + use<> {
    let is_linear = matches!(op, BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul);
    let literal = operand.as_plain().and_then(as_int).filter(|_| !is_linear);
    move |arg| literal.map_or_else(|| arg.clone(), int)
}

/// `op_plus`, and `op_plus_long` for any type but `int`.
pub fn typed_stem(stem: &str, of: IntType) -> String {
    if of == IntType::Int { stem.to_owned() } else { format!("{stem}_{}", short_name(of)) }
}

impl Body<'_> {
    /// Whether an expression needs no task, and writes nothing.
    pub(super) fn is_plain(&self, expr: &c::Expr) -> bool {
        let is_own = |place: &c::Place| {
            place.variable().is_some_and(|id| {
                matches!(self.cx.layout.home(id), Home::Local | Home::Constant(_))
            })
        };
        expr.walk()
            .all(|it| !it.acts() && !matches!(&it.kind, ExprKind::Read(place) if !is_own(place)))
    }

    /// Evaluates a full expression. A future that it returns has been awaited.
    pub(super) fn evaluate(&mut self, expr: &c::Expr, is_used: bool) -> Operand {
        let value = self.operand(expr, is_used, &mut SideEffects::default());
        let mut results = Vec::from_iter(is_used.then(|| value.clone()));
        self.sequence_point(&mut results, expr.span);
        results.pop().unwrap_or(value)
    }

    pub(super) fn sequence_point(&mut self, results: &mut [Operand], span: Span) {
        let full = std::mem::take(&mut self.full);
        if let Some(claim) = self.claim.filter(|_| !full.posted.is_empty()) {
            let seen = self.cx.layout.streams.seen().map(|it| self.cx.shared(&Slot::Stream(it)));
            let args = [int(claim.number)].into_iter().chain(seen);
            self.code.note(chain("Independent", args, self.cx.mark(Rule::SequencePoint, span)));
        }
        self.code.await_all(&full.posted, self.cx.mark(Rule::SequencePoint, span));
        if full.forgets_constants {
            self.assume_constants();
        }
        self.write_back(full.local_writes, results);
    }

    /// Operands that nothing orders.
    pub(super) fn unsequenced<'e>(
        &mut self,
        operands: impl IntoIterator<Item = &'e c::Expr>,
        pending: &mut SideEffects,
    ) -> Vec<Operand> {
        let (first, mut values) = (self.full.accesses.len(), Vec::new());
        for operand in operands {
            let start = self.full.accesses.len();
            values.push(self.operand(operand, true, pending));
            self.race_between(first..start, start);
        }
        values
    }

    pub(super) fn operand(
        &mut self,
        expr: &c::Expr,
        is_used: bool,
        pending: &mut SideEffects,
    ) -> Operand {
        let value = self.bare_operand(expr, is_used, pending);
        if is_used {
            self.note_perishable(&value, &expr.ty);
        }
        value
    }

    #[inline(never)]
    fn note_perishable(&mut self, value: &Operand, of: &Type) {
        let frees = !self.cx.effects[self.id.index()].heap.mortal.is_empty();
        if let (Form::Future(name), true) =
            (&value.form, frees && self.cx.dangling.may_be_freed(of))
        {
            self.full.perishable.push(name.clone());
        }
    }

    fn bare_operand(
        &mut self,
        expr: &c::Expr,
        is_used: bool,
        pending: &mut SideEffects,
    ) -> Operand {
        match &expr.kind {
            ExprKind::Int(value) => Operand::plain(int(*value), ty("Int")),
            ExprKind::Null => Operand::plain(null_pointer(), ty("Ptr")),
            ExprKind::Read(place) => self.value_of(place, expr.span, pending),
            ExprKind::AddressOf(place) => self.pointer_to(place, pending),
            ExprKind::Decay(array) => self.decay(array, expr.span, pending),
            ExprKind::Assign(place, value, store) => {
                self.assignment(place, Change::Store(value, *store), expr.span, is_used, pending)
            }
            ExprKind::CompoundAssign { place, update, operand } => self.assignment(
                place,
                Change::Update(*update, operand),
                expr.span,
                is_used,
                pending,
            ),
            &ExprKind::Increment { ref place, update, postfix: is_postfix } => self.assignment(
                place,
                Change::Step { update, is_postfix },
                expr.span,
                is_used,
                pending,
            ),
            ExprKind::Call(id, _) => self.call(*id, expr, is_used),
            ExprKind::Builtin(builtin, arguments) => {
                self.builtin(builtin, arguments, expr, is_used)
            }
            ExprKind::And(_, right) => self.sequenced(expr, Then::IfTrue(right), is_used, pending),
            ExprKind::Or(_, right) => self.sequenced(expr, Then::IfFalse(right), is_used, pending),
            ExprKind::Comma(_, right) => {
                self.sequenced(expr, Then::Always(right), is_used, pending)
            }
            ExprKind::Conditional(_, then, otherwise) => {
                self.sequenced(expr, Then::Either([then, otherwise]), is_used, pending)
            }
            ExprKind::Discard(inner) => {
                let value = self.operand(inner, false, pending);
                pending.wait_for(value);
                unit()
            }
            // It has more digits than the front end keeps.
            ExprKind::Float(_) if expr.ty == Type::Float(c::FloatType::LongDouble) => {
                self.any_value(expr)
            }
            ExprKind::Float(value) => Operand::plain(floats::literal(*value), floats::abs_type()),
            ExprKind::Function(callee) => {
                Operand::plain(self.cx.function_address(*callee), ty("Ptr"))
            }
            ExprKind::Measure(lengths) => self.measure(lengths, pending),
            ExprKind::PointerCast(inner) => self.cast(expr, inner, pending),
            ExprKind::IntOfPointer(_)
            | ExprKind::PointerOfInt(_)
            | ExprKind::CallThrough(..)
            | ExprKind::Literal(..) => {
                self.cx.cannot_read(Some(expr.span));
                Operand::plain(self.cx.zero(&expr.ty), self.cx.ty(&expr.ty))
            }
            ExprKind::Convert(_)
            | ExprKind::Member(..)
            | ExprKind::Unary(..)
            | ExprKind::Binary(..)
            | ExprKind::Compare(..)
            | ExprKind::PointerAdd { .. }
            | ExprKind::PointerDiff(..) => {
                let operands = self.unsequenced(expr.operands(), pending);
                match floats::operator(expr) {
                    Some((stem, apply)) => {
                        let step = self.step(&stem, Rule::Operator, expr.span, operands, &expr.ty);
                        self.operate(step, apply)
                    }
                    None => self.operator(expr, operands),
                }
            }
        }
    }

    #[inline(never)]
    fn operator(&mut self, expr: &c::Expr, mut operands: Vec<Operand>) -> Operand {
        let (cx, function, of) = (self.cx, self.id, || int_type(&expr.ty));
        type Apply<'f> = Box<dyn Fn(&[Expr]) -> Operation + 'f>;
        let (stem, apply): (String, Apply) = match &expr.kind {
            ExprKind::Convert(inner) if of().includes(int_type(&inner.ty)) => {
                return operands.remove(0);
            }
            ExprKind::Convert(_) => (
                format!("op_to_{}", short_name(of())),
                Box::new(|args| arithmetic::wrap(of(), args[0].clone()).into()),
            ),
            ExprKind::Member(whole, index) => {
                let Type::Struct(id) = whole.ty else { return operands.remove(0) };
                let member = move |args: &[Expr]| {
                    let is_unset = cx.is_unset(args[0].clone(), id, cx.cell_number(id, *index));
                    let is_set = if expr.ty.is_scalar() { not(is_unset) } else { boolean(true) };
                    let value = cx.member_of(args[0].clone(), id, *index);
                    let may_dangle = cx.dangling.when_stored(function, &expr.ty);
                    let read =
                        if may_dangle { pointers::undangling(cx, value) } else { value.into() };
                    match unions::is_in_union_value(cx.program, expr) {
                        true => cx.modelled_if(read, Undefined::Uninitialised, is_set),
                        false => read.unless(Undefined::Uninitialised, is_set),
                    }
                };
                ("op_member".into(), Box::new(member))
            }
            ExprKind::Unary(op, _) => {
                let stem = match op {
                    UnaryOp::Negate => "op_negate",
                    UnaryOp::BitNot => "op_bit_not",
                    UnaryOp::Not => "op_not",
                };
                (
                    typed_stem(stem, of()),
                    Box::new(|args| arithmetic::unary(*op, of(), args[0].clone())),
                )
            }
            ExprKind::Binary(op, ..) => {
                let (left, right) = (literal_or(*op, &operands[0]), literal_or(*op, &operands[1]));
                let apply = move |args: &[Expr]| {
                    arithmetic::on_integers(*op, of(), [left(&args[0]), right(&args[1])])
                };
                (typed_stem(&format!("op_{}", operator_name(*op)), of()), Box::new(apply))
            }
            ExprKind::Compare(op, left, right) => {
                let apply = |args: &[Expr]| match left.ty {
                    Type::Int(_) => {
                        to_int(binary(comparison(*op).1, args[0].clone(), args[1].clone())).into()
                    }
                    Type::Pointer(_) => pointers::compare(cx, *op, [left, right], args).map(to_int),
                    Type::Void
                    | Type::Float(_)
                    | Type::Array(..)
                    | Type::VariableArray(..)
                    | Type::Struct(_)
                    | Type::Function(_) => {
                        cx.cannot_read(Some(expr.span));
                        int(0).into()
                    }
                };
                (format!("op_{}", comparison(*op).0), Box::new(apply))
            }
            ExprKind::PointerAdd { pointer, offset, subtract } => {
                let may_stay = pointers::may_be_zero(offset) && pointers::may_be_null(cx, pointer);
                let apply = move |args: &[Expr]| {
                    pointers::moved(cx, [&args[0], &args[1]], *subtract, may_stay)
                };
                ("op_move".into(), Box::new(apply))
            }
            ExprKind::PointerDiff(to, from) => {
                let apply = |args: &[Expr]| pointers::difference(cx, [to, from], args);
                ("op_distance".into(), Box::new(apply))
            }
            ExprKind::Int(_)
            | ExprKind::Null
            | ExprKind::Read(_)
            | ExprKind::AddressOf(_)
            | ExprKind::Decay(_)
            | ExprKind::Discard(_)
            | ExprKind::And(..)
            | ExprKind::Or(..)
            | ExprKind::Conditional(..)
            | ExprKind::Comma(..)
            | ExprKind::Assign(..)
            | ExprKind::CompoundAssign { .. }
            | ExprKind::Increment { .. }
            | ExprKind::Call(..)
            | ExprKind::Float(_)
            | ExprKind::Function(_)
            | ExprKind::IntOfPointer(_)
            | ExprKind::PointerOfInt(_)
            | ExprKind::CallThrough(..)
            | ExprKind::Literal(..)
            | ExprKind::Measure(_)
            | ExprKind::PointerCast(_)
            | ExprKind::Builtin(..) => unreachable!("`operand` takes these itself"),
        };
        self.operate(self.step(&stem, Rule::Operator, expr.span, operands, &expr.ty), apply)
    }

    /// A test that follows `left` and all that lags behind it. It is false wherever the guard is.
    fn gate(
        &mut self,
        left: &Operand,
        pending: &SideEffects,
        test: fn(Expr) -> Expr,
        span: Span,
    ) -> Operand {
        let operands = self.full.guard().into_iter().chain([left.clone()]).collect();
        let step = Step { after: pending.futures.clone(), ..Step::logical("test", span, operands) };
        let gate = self.operate(step, |args| match args {
            [guard @ .., left] => and(guard.iter().cloned().chain([test(left.clone())])).into(),
            [] => boolean(true).into(),
        });
        self.share(gate)
    }

    fn under(
        &mut self,
        gate: &Operand,
        expr: &c::Expr,
        is_used: bool,
        pending: &mut SideEffects,
    ) -> Operand {
        self.full.gates_made += 1;
        self.full.conditions.push(self.full.gates_made);
        self.full.gates.push(gate.clone());
        let value = self.operand(expr, is_used, pending);
        self.full.gates.pop();
        self.full.conditions.pop();
        value
    }

    #[inline(never)]
    fn sequenced(
        &mut self,
        expr: &c::Expr,
        then: Then,
        is_used: bool,
        pending: &mut SideEffects,
    ) -> Operand {
        let (operands, span, is_comma) =
            (expr.operands(), expr.span, matches!(then, Then::Always(_)));
        let (first_write, mut settled) = (self.full.local_writes.len(), SideEffects::default());
        let feeds = std::mem::take(&mut self.full.feeds_watched_store);
        let mut left = self.operand(operands[0], !is_comma, &mut settled);
        self.full.feeds_watched_store = feeds;
        self.full.visible.push(first_write..self.full.local_writes.len());
        if is_comma {
            settled.wait_for(std::mem::replace(&mut left, unit()));
        } else if left.as_plain().is_some_and(|it| !is_small(it)) {
            let test = self.operate(Step::logical("test", span, vec![left]), |args| {
                to_bool(args[0].clone()).into()
            });
            let test = self.share(test);
            left = Operand::plain(
                to_int(test.as_plain().cloned().unwrap_or_else(|| boolean(true))),
                ty("Int"),
            );
        }
        let fails: fn(Expr) -> Expr = |it| not(to_bool(it));
        let (stem, values, pick): (_, _, fn(&[Expr]) -> Expr) = match then {
            Then::Always(right) if settled.futures.is_empty() => {
                let value = self.operand(right, is_used, pending);
                self.full.visible.pop();
                return value;
            }
            Then::Always(right) => {
                let step = Step {
                    after: settled.futures,
                    ..Step::logical("sequence", span, Vec::from_iter(self.full.guard()))
                };
                let gate = self.operate(step, |args| and(args.iter().cloned()).into());
                self.full.gates.push(gate.clone());
                let value = self.operand(right, is_used, pending);
                self.full.gates.pop();
                ("op_comma", vec![gate, value], |args| args[1].clone())
            }
            Then::IfTrue(right) => {
                let gate = self.gate(&left, &settled, to_bool, span);
                let value = self.under(&gate, right, true, pending);
                ("op_and", vec![gate, value], |args| {
                    to_int(and([args[0].clone(), to_bool(args[1].clone())]))
                })
            }
            Then::IfFalse(right) => {
                let gate = self.gate(&left, &settled, fails, span);
                let value = self.under(&gate, right, true, pending);
                ("op_or", vec![gate, value], |args| {
                    to_int(implies(args[0].clone(), to_bool(args[1].clone())))
                })
            }
            Then::Either(arms) => {
                let gates = [
                    self.gate(&left, &settled, to_bool, span),
                    self.gate(&left, &settled, fails, span),
                ];
                let arms = [0, 1].map(|at| self.under(&gates[at], arms[at], is_used, pending));
                let ([gate, _], [then, otherwise]) = (gates, arms);
                ("op_choose", vec![gate, then, otherwise], |args| {
                    when(args[0].clone(), args[1].clone(), args[2].clone())
                })
            }
        };
        self.full.visible.pop();
        self.operate(self.step(stem, Rule::ShortCircuit, span, values, &expr.ty), |args| {
            pick(args).into()
        })
    }
}
