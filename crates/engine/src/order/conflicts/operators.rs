//! What one node of an expression does, without its operands.

use std::collections::HashMap;

use c::plain::{Stepping, constant, whole_variable};
use c::{BinaryOp, Callee, Expr, ExprKind, FunctionId, Place, Type, UnaryOp};

use super::effects::{Channel, Effects, Mode};
use super::objects::{Base, Object};
use super::scope::Scope;
use super::syntax::operands::{Use, library_callee};
use super::syntax::updates;
use super::targets::Location;
use super::{library, prototypes};

pub fn effects<'p>(scope: &Scope<'_, 'p>, expr: &'p Expr, used: Use) -> Effects<'p> {
    let is_signed = expr.ty.as_int().is_some_and(c::IntType::is_signed);
    let arithmetic = |is_partial: bool| Effects::failing(is_partial && constant(expr).is_none());
    match &expr.kind {
        ExprKind::Read(place) => reading(scope, expr, place, Mode::Read, used),
        ExprKind::Assign(place, ..) => accessing(scope, place, Mode::Write),
        ExprKind::CompoundAssign { place, .. } | ExprKind::Increment { place, .. } => {
            let step = Stepping::of(expr).filter(|_| used == Use::Discarded);
            let operation = step.and_then(|it| updates::operation(&it, scope.facts.program));
            let mode = operation.map_or(Mode::Write, Mode::Update);
            Effects { fails: true, ..reading(scope, expr, place, mode, Use::Value) }
        }
        ExprKind::Literal(id, _) => {
            let mut effects = Effects::default();
            effects.access(Mode::Write, [Object::at(Base::Variable(*id))]);
            effects
                .channels
                .extend(scope.facts.program[*id].is_volatile.then_some(Channel::Volatile));
            effects
        }
        ExprKind::Call(callee, arguments) => calling(scope, *callee, arguments),
        ExprKind::CallThrough(pointer, arguments) => {
            calling_through(scope, pointer, Some(arguments))
        }
        ExprKind::Builtin(builtin, arguments) => {
            let mut effects = library::of_builtin(scope, builtin, arguments);
            if library_callee(expr).is_some_and(|it| it.effects().calls_back) {
                let is_function = |it: &&Expr| matches!(it.ty.pointee(), Some(Type::Function(_)));
                for pointer in arguments.iter().filter(is_function) {
                    effects.add(calling_through(scope, pointer, None));
                }
            }
            effects
        }
        ExprKind::Convert(inner) => {
            Effects::failing(inner.ty.as_float().is_some() && expr.ty.as_int().is_some())
        }
        ExprKind::Binary(..) if expr.ty.as_float().is_some() => Effects::default(),
        ExprKind::Unary(op, _) => arithmetic(*op == UnaryOp::Negate && is_signed),
        ExprKind::Binary(op, _, right) => arithmetic(match op {
            BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul => is_signed,
            BinaryOp::Div | BinaryOp::Rem => constant(right).is_none_or(|it| it <= 0),
            BinaryOp::Shl if is_signed => true,
            BinaryOp::Shl | BinaryOp::Shr => {
                constant(right).is_none_or(|it| !(0..32).contains(&it))
            }
            BinaryOp::BitAnd | BinaryOp::BitOr | BinaryOp::BitXor => false,
        }),
        ExprKind::Compare(op, left, _) => {
            Effects::failing(left.ty.pointee().is_some() && !op.is_equality())
        }
        ExprKind::AddressOf(place) | ExprKind::Decay(place) => {
            Effects::failing(may_be_missing(scope, place))
        }
        ExprKind::PointerCast(inner) => {
            let is_new = library_callee(inner).is_some_and(|it| it.effects().allocates);
            Effects::failing(!is_new && expr.ty.pointee() != Some(&Type::Void))
        }
        ExprKind::PointerOfInt(number) => Effects::failing(constant(number).is_none()),
        ExprKind::PointerAdd { .. } => Effects::failing(!scope.locals.is_safe_subscript(expr)),
        ExprKind::PointerDiff(..) | ExprKind::Member(..) | ExprKind::Measure(_) => {
            Effects::failing(true)
        }
        ExprKind::Int(_)
        | ExprKind::Null
        | ExprKind::Float(_)
        | ExprKind::Function(_)
        | ExprKind::IntOfPointer(_)
        | ExprKind::Discard(_)
        | ExprKind::And(..)
        | ExprKind::Or(..)
        | ExprKind::Conditional(..)
        | ExprKind::Comma(..) => Effects::default(),
    }
}

fn may_be_missing(scope: &Scope, place: &Place) -> bool {
    place.pointer().is_some_and(|it| !scope.locals.is_safe_subscript(it))
}

pub fn accessing<'p>(scope: &Scope<'_, 'p>, place: &'p Place, mode: Mode) -> Effects<'p> {
    let mut effects = Effects::failing(place.pointer().is_some());
    effects.access(mode, scope.objects(place));
    effects.channels.extend(place.is_volatile.then_some(Channel::Volatile));
    effects
}

fn reading<'p>(
    scope: &Scope<'_, 'p>,
    expr: &'p Expr,
    place: &'p Place,
    mode: Mode,
    used: Use,
) -> Effects<'p> {
    let (facts, mut effects) = (scope.facts, accessing(scope, place, mode));
    effects.fails |= place.variable().is_none_or(|id| scope.locals.may_be_unset(facts.program, id));
    if place.ty.pointee().is_some() {
        // If the block is freed before the access, then that fails in every order.
        if facts.frees && used != Use::Access {
            effects.access(Mode::Hold, scope.behind(expr));
        }
        effects.fails = effects.fails || may_dangle(scope, expr, place);
    }
    effects
}

fn may_dangle(scope: &Scope, read: &Expr, place: &Place) -> bool {
    let (facts, program) = (scope.facts, scope.facts.program);
    if whole_variable(place).is_some_and(|id| scope.locals.is_argument(program, id)) && !facts.frees
    {
        return false;
    }
    facts.targets().of(read).iter().any(|it| match *it {
        Location::Variable(id) => !program[id].is_static(),
        Location::Block(_) => facts.frees,
        Location::Outside | Location::File => true,
        Location::Function(_) | Location::Stream(_) | Location::Errno | Location::Buffer => false,
    })
}

/// A parameter that has no argument may point to any of its targets.
fn calling<'p>(scope: &Scope<'_, 'p>, callee: FunctionId, arguments: &'p [Expr]) -> Effects<'p> {
    let (program, summary) = (scope.facts.program, &scope.summaries[callee.index()].effects);
    let recurses = scope.recurses_into(callee);
    let mut effects = Effects { hangs: recurses, ..Effects::default() };
    effects.add_conduct(summary);
    let mut passed = HashMap::new();
    for (mode, object) in &summary.accesses {
        let Base::Parameter(parameter) = object.base else {
            effects.accesses.insert((*mode, object.clone()));
            continue;
        };
        let pointers = passed.entry(parameter).or_insert_with(|| {
            let position = program[callee].parameters.iter().position(|&it| it == parameter);
            let argument = position.and_then(|it| arguments.get(it));
            match argument.filter(|it| it.ty == program[parameter].ty) {
                Some(argument) => scope.behind(argument),
                None => vec![Object::within(Base::Among(object.base.locations(scope.facts)))],
            }
        });
        let pointers =
            pointers.iter().cloned().map(|it| if recurses { it.shifted(None) } else { it });
        effects.access(*mode, pointers.map(|it| it.followed_by(object)));
    }
    effects
}

/// The arguments of a call-back are not known.
fn calling_through<'p>(
    scope: &Scope<'_, 'p>,
    pointer: &Expr,
    arguments: Option<&'p [Expr]>,
) -> Effects<'p> {
    let (facts, targets) = (scope.facts, scope.facts.targets());
    let callees = targets.of(pointer);
    if targets.has_foreign_code && callees.contains(&Location::Outside) {
        return prototypes::anything(facts);
    }
    let mut effects = Effects::failing(true);
    for (index, (callee, _)) in facts.program.pointed_to.iter().enumerate() {
        if targets.holds(&callees, Location::Function(index)) {
            effects.add(match (*callee, arguments) {
                (Callee::Declared(id), _) => calling(scope, id, arguments.unwrap_or_default()),
                (Callee::Library(function), Some(arguments)) if !function.effects().calls_back => {
                    library::of_function(scope, function, arguments)
                }
                (Callee::Library(_), _) => prototypes::anything(facts),
            });
        }
    }
    effects.coarsen(facts);
    effects
}
