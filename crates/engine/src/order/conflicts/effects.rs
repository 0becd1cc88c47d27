//! What an evaluation may do, with all that it calls. The estimate is never too small.

use std::collections::BTreeSet;

use c::{
    BinaryOp, Builtin, CallGraph, Callee, Expr, ExprKind, Function, LocationRoot, Place, Program,
    StmtKind, UnaryOp,
};
use explore::{Evaluation, EvaluationKind};

use super::builtins::{self, Builtins};
use super::constant::constant;
use super::objects::{Object, Overlap, Root};

/// A set with more objects than this is taken to hold all that outlive a call.
const MOST_OBJECTS: usize = 64;

#[derive(Clone, Default)]
pub struct Objects<'a> {
    listed: BTreeSet<Object<'a>>,
    /// It also holds every static variable, and all that a pointer can reach.
    is_vast: bool,
}

impl<'a> Objects<'a> {
    pub fn insert(&mut self, object: Object<'a>) {
        if self.listed.len() < MOST_OBJECTS {
            self.listed.insert(object);
        } else {
            self.is_vast |= !self.listed.contains(&object);
        }
    }

    /// Adds those that a caller can see, in terms that mean the same to it.
    fn add_visible(&mut self, other: &Objects<'a>, program: &Program) {
        self.is_vast |= other.is_vast;
        for object in other.listed.iter().filter(|object| object.outlives_call(program)) {
            self.insert(unpinned(object, |_| true));
        }
    }

    /// Forgets where the pointers that may change point to.
    pub fn unpin(&mut self, may_change: impl Fn(c::VarId) -> bool) {
        self.listed = self.listed.iter().map(|object| unpinned(object, &may_change)).collect();
    }

    pub fn outlives_call(&self, program: &Program) -> bool {
        self.is_vast || self.listed.iter().any(|object| object.outlives_call(program))
    }

    pub fn overlap(&self, other: &Objects, program: &Program) -> Overlap {
        let is_exposed = |objects: &Objects| {
            objects.outlives_call(program)
                || objects.may_hold(&Object::whole(Root::Unknown), program)
        };
        if (self.is_vast && is_exposed(other)) || (other.is_vast && is_exposed(self)) {
            return Overlap::Perhaps;
        }
        let pairs = self.listed.iter().flat_map(|one| other.listed.iter().map(move |it| (one, it)));
        pairs.map(|(one, other)| one.overlap(other, program)).max().unwrap_or(Overlap::Never)
    }

    fn may_hold(&self, object: &Object, program: &Program) -> bool {
        self.listed.iter().any(|listed| listed.overlap(object, program) != Overlap::Never)
    }
}

impl<'a> From<Object<'a>> for Objects<'a> {
    fn from(object: Object<'a>) -> Objects<'a> {
        Objects { listed: BTreeSet::from([object]), is_vast: false }
    }
}

fn unpinned<'a>(object: &Object<'a>, may_change: impl Fn(c::VarId) -> bool) -> Object<'a> {
    let mut object = object.clone();
    if matches!(object.root, Root::Pointee(pointer) if may_change(pointer)) {
        object.root = Root::Unknown;
    }
    object
}

#[derive(Clone, Default)]
pub struct Effects<'a> {
    pub reads: Objects<'a>,
    pub writes: Objects<'a>,
    pub prints: bool,
    /// It may exit or abort.
    pub ends: bool,
    /// Its arithmetic or its use of a pointer may be undefined, or it may never finish.
    pub fails: bool,
    /// It uses what the library keeps, such as the place in the input.
    pub has_state: bool,
    pub frees: bool,
    /// It reads a pointer, which is undefined once the block has been freed.
    pub reads_pointer: bool,
}

impl<'a> Effects<'a> {
    fn add_visible(&mut self, other: &Effects<'a>, program: &Program) {
        self.reads.add_visible(&other.reads, program);
        self.writes.add_visible(&other.writes, program);
        self.prints |= other.prints;
        self.ends |= other.ends;
        self.fails |= other.fails;
        self.has_state |= other.has_state;
        self.frees |= other.frees;
        self.reads_pointer |= other.reads_pointer;
    }

    fn reading(place: &'a Place) -> Effects<'a> {
        Effects {
            reads: Object::of(place).into(),
            reads_pointer: place.ty.pointee().is_some(),
            fails: place.pointer().is_some(),
            ..Effects::default()
        }
    }

    fn failing(fails: bool) -> Effects<'a> {
        Effects { fails, ..Effects::default() }
    }

    /// A function with no body may do anything but write what its `assigns` leaves out.
    fn of_prototype(function: &Function) -> Effects<'a> {
        let anything = || Objects::from(Object::whole(Root::Unknown));
        let assigns = function.contract.as_ref().and_then(|it| it.default.assigns.as_ref());
        let mut writes = if assigns.is_some() { Objects::default() } else { anything() };
        for locations in assigns.iter().flat_map(|assigns| &assigns.locations) {
            writes.insert(Object::whole(match locations.root {
                LocationRoot::Variable(id) => Root::Variable(id),
                LocationRoot::Pointer(..) => Root::Unknown,
            }));
        }
        Effects {
            reads: anything(),
            writes,
            prints: true,
            ends: true,
            fails: true,
            has_state: true,
            ..Effects::default()
        }
    }
}

/// Those that the program calls or points to.
fn library_functions(program: &Program) -> BTreeSet<c::Library> {
    let code =
        program.functions.iter().flat_map(|it| &it.body).flat_map(c::Block::walk_expressions);
    let called = code.filter_map(|expr| {
        if let ExprKind::Builtin(Builtin::Library(it), _) = expr.kind { Some(it) } else { None }
    });
    let pointed = program
        .pointed_to
        .iter()
        .filter_map(|(callee, _)| if let Callee::Library(it) = callee { Some(*it) } else { None });
    called.chain(pointed).collect()
}

/// What a call of each function may do, as its caller sees it.
pub struct Summaries<'a> {
    pub program: &'a Program,
    builtins: Builtins<'a>,
    /// There is a heap or a union, where a store may change the type of an object.
    may_retype: bool,
    functions: Vec<Effects<'a>>,
}

impl<'a> Summaries<'a> {
    pub fn new(program: &'a Program) -> Summaries<'a> {
        let calls = CallGraph::new(program);
        let library = library_functions(program);
        let errno_matters = library.iter().copied().any(builtins::shows_errno);
        let mut summaries = Summaries {
            program,
            builtins: Builtins { program, errno_matters },
            may_retype: library.iter().any(|it| it.effects().allocates)
                || program.structs.iter().any(|it| it.is_union && !it.is_library),
            functions: vec![Effects::default(); program.functions.len()],
        };
        for component in calls.components() {
            let mut total = Effects::failing(component.iter().any(|&id| calls.is_recursive(id)));
            component.iter().for_each(|&id| summaries.add_function(&mut total, &program[id]));
            component.iter().for_each(|id| summaries.functions[id.index()] = total.clone());
        }
        summaries
    }

    fn add_function(&self, total: &mut Effects<'a>, function: &'a Function) {
        let Some(body) = &function.body else {
            return total.add_visible(&Effects::of_prototype(function), self.program);
        };
        for statement in body.walk().filter(|statement| !statement.ghost) {
            total.fails |= match statement.kind {
                StmtKind::Loop(_) | StmtKind::Goto(_) => true,
                StmtKind::Expr(_)
                | StmtKind::Declare(..)
                | StmtKind::Block(_)
                | StmtKind::If { .. }
                | StmtKind::Switch(_)
                | StmtKind::Label(_)
                | StmtKind::Break
                | StmtKind::Continue
                | StmtKind::Return(_)
                | StmtKind::Assertion(..) => false,
            };
            for expr in statement.expressions().into_iter().flat_map(Expr::walk) {
                total.add_visible(&self.of_operator(expr), self.program);
            }
        }
    }

    pub fn of(&self, evaluation: &Evaluation<'a>) -> Effects<'a> {
        match evaluation.kind {
            EvaluationKind::ReadToUpdate(place) => Effects::reading(place),
            EvaluationKind::Test | EvaluationKind::Item => Effects::default(),
            EvaluationKind::Read(_)
            | EvaluationKind::Write(_)
            | EvaluationKind::Call(_)
            | EvaluationKind::CallThrough
            | EvaluationKind::Builtin(_)
            | EvaluationKind::Operation => self.of_operator(evaluation.expr),
        }
    }

    fn writing(&self, place: &'a Place) -> Effects<'a> {
        let mut object = Object::of(place);
        object.retypes = self.may_retype;
        Effects { writes: object.into(), ..Effects::failing(place.pointer().is_some()) }
    }

    /// Adds those of every function whose address is taken.
    fn with_blind_call(&self, mut effects: Effects<'a>) -> Effects<'a> {
        for (callee, _) in &self.program.pointed_to {
            match *callee {
                Callee::Declared(id) => {
                    effects.add_visible(&self.functions[id.index()], self.program)
                }
                Callee::Library(function) => {
                    let own = self.builtins.of_library(function, &[Object::whole(Root::Unknown)]);
                    effects.add_visible(&own, self.program);
                }
            }
        }
        effects
    }

    /// Without those of its operands. What conflicts with the read of an update does with its write.
    fn of_operator(&self, expr: &'a Expr) -> Effects<'a> {
        let is_signed = expr.ty.as_int().is_some_and(c::IntType::is_signed);
        let arithmetic =
            |is_partial: bool| Effects::failing(is_partial && constant(expr).is_none());
        match &expr.kind {
            ExprKind::Read(place) => Effects::reading(place),
            ExprKind::Assign(place, ..) => self.writing(place),
            ExprKind::CompoundAssign { place, .. } | ExprKind::Increment { place, .. } => {
                Effects { fails: true, ..self.writing(place) }
            }
            ExprKind::Call(function, _) => self.functions[function.index()].clone(),
            ExprKind::CallThrough(..) => self.with_blind_call(Effects::failing(true)),
            ExprKind::Builtin(builtin, _) => {
                let own = self.builtins.effects(builtin, expr);
                if builtins::calls_back(builtin) { self.with_blind_call(own) } else { own }
            }
            ExprKind::Convert(inner) => {
                Effects::failing(inner.ty.as_float().is_some() && expr.ty.as_int().is_some())
            }
            ExprKind::Binary(..) if expr.ty.as_float().is_some() => Effects::default(),
            ExprKind::Unary(op, _) => arithmetic(*op == UnaryOp::Negate && is_signed),
            ExprKind::Binary(op, ..) => arithmetic(match op {
                BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul => is_signed,
                BinaryOp::Div | BinaryOp::Rem | BinaryOp::Shl | BinaryOp::Shr => true,
                BinaryOp::BitAnd | BinaryOp::BitOr | BinaryOp::BitXor => false,
            }),
            ExprKind::Compare(_, operand, _) => Effects::failing(operand.ty.pointee().is_some()),
            ExprKind::AddressOf(place) | ExprKind::Decay(place) => {
                Effects::failing(place.pointer().is_some())
            }
            ExprKind::PointerAdd { .. }
            | ExprKind::PointerDiff(..)
            | ExprKind::PointerCast(_)
            | ExprKind::PointerOfInt(_)
            | ExprKind::Measure(_) => Effects::failing(true),
            ExprKind::Int(_)
            | ExprKind::Null
            | ExprKind::Float(_)
            | ExprKind::Function(_)
            | ExprKind::IntOfPointer(_)
            | ExprKind::Literal(..)
            | ExprKind::Discard(_)
            | ExprKind::Member(..)
            | ExprKind::And(..)
            | ExprKind::Or(..)
            | ExprKind::Conditional(..)
            | ExprKind::Comma(..) => Effects::default(),
        }
    }
}
