//! How the text moves pointers about.

use std::collections::HashMap;

use c::plain::constant;
use c::{
    Builtin, Callee, Expr, ExprKind, FunctionId, Library, Place, PlaceKind, Program, StmtKind,
    Storage, Type, VarId,
};

use super::Location;
use super::graph::{Graph, Node};
use super::roles::{self, Yield};
use crate::order::conflicts::syntax::operands::{library_callee, without_casts};

pub struct Flows<'p> {
    pub program: &'p Program,
    pub graph: Graph,
    pub of_expressions: HashMap<*const Expr, Node>,
    pub retyped: Node,
    pub has_foreign_code: bool,
    results: Vec<Node>,
    blocks: u32,
}

pub fn may_hold_pointer(mut ty: &Type) -> bool {
    while let Some(element) = ty.element() {
        ty = element;
    }
    !matches!(ty, Type::Int(_) | Type::Float(_))
}

fn is_byte(ty: &Type) -> bool {
    ty.as_int().is_some_and(|it| it.bits() == 8)
}

impl<'p> Flows<'p> {
    pub fn of(program: &'p Program, open_units: &[FunctionId]) -> Flows<'p> {
        let mut graph = Graph::new();
        let mut flows = Flows {
            program,
            retyped: graph.node(),
            results: program.functions.iter().map(|_| graph.node()).collect(),
            graph,
            of_expressions: HashMap::new(),
            has_foreign_code: !open_units.is_empty(),
            blocks: 0,
        };
        program.function_ids().for_each(|id| flows.body(id));
        open_units.iter().for_each(|&unit| flows.enter_from_outside(unit));
        program.function_named("main").into_iter().for_each(|it| flows.enter_from_outside(it));
        for (callee, _) in &program.pointed_to {
            if let Callee::Declared(id) = *callee {
                flows.enter_from_outside(id);
                flows.graph.copy(flows.results[id.index()], Graph::ESCAPED);
                flows.has_foreign_code |= program[id].body.is_none();
            }
        }
        flows.has_foreign_code |= program.statics().any(|id| {
            program[id].storage == Storage::External && may_hold_pointer(&program[id].ty)
        });
        program.statics().for_each(|id| flows.start(id));
        flows.graph.add(Graph::ESCAPED, Location::Errno);
        flows.graph.add(Graph::ESCAPED, Location::Buffer);
        flows
    }

    pub fn variable(&mut self, id: VarId) -> Node {
        self.graph.contents(Location::Variable(id))
    }

    fn enter_from_outside(&mut self, function: FunctionId) {
        for &parameter in &self.program[function].parameters {
            self.assign(Some(Graph::OUTSIDE), parameter);
        }
    }

    pub fn assign(&mut self, value: Option<Node>, id: VarId) {
        if let Some(value) = value.filter(|_| may_hold_pointer(&self.program[id].ty)) {
            let contents = self.variable(id);
            self.graph.copy(value, contents);
        }
    }

    pub fn is_union(&self, ty: &Type) -> bool {
        ty.as_struct().is_some_and(|id| self.program[id].is_union)
    }

    pub fn function(&mut self, callee: Callee) -> Node {
        let index = self.program.pointed_to.iter().position(|(it, _)| *it == callee);
        index.map_or(Graph::OUTSIDE, |index| self.graph.pointer_to(Location::Function(index)))
    }

    fn body(&mut self, function: FunctionId) {
        let statements = self.program[function].body.iter().flat_map(c::Block::walk);
        for statement in statements.filter(|it| !it.ghost) {
            for expr in statement.expressions() {
                let Some(value) = self.value(expr) else { continue };
                if let StmtKind::Declare(id, _) = statement.kind {
                    self.assign(Some(value), id);
                } else if let StmtKind::Return(_) = statement.kind {
                    self.graph.copy(value, self.results[function.index()]);
                }
            }
        }
    }

    fn escape(&mut self, value: Option<Node>) {
        value.into_iter().for_each(|value| self.graph.copy(value, Graph::ESCAPED));
    }

    /// What lies behind the pointer may be taken for bytes, numbers or pointers of another type.
    pub fn pun(&mut self, pointer: Node) {
        self.graph.expose_contents(pointer);
        let contents = self.graph.load(pointer);
        self.graph.copy(contents, self.retyped);
    }

    fn joined(&mut self, values: impl IntoIterator<Item = Option<Node>>) -> Node {
        let all = self.graph.node();
        values.into_iter().flatten().for_each(|value| self.graph.copy(value, all));
        all
    }

    fn is_in_union(&self, mut place: &Place) -> bool {
        while let PlaceKind::Member(outer, _) = &place.kind {
            if self.is_union(&outer.ty) {
                return true;
            }
            place = outer;
        }
        false
    }

    /// The pointers in the value of an expression.
    fn value(&mut self, expr: &'p Expr) -> Option<Node> {
        let operands = Vec::from_iter(expr.operands().into_iter().map(|it| self.value(it)));
        let value = match expr.place() {
            Some(place) => self.access(expr, place, &operands),
            None => self.operator(expr, &operands),
        };
        let value = value.filter(|_| may_hold_pointer(&expr.ty))?;
        self.of_expressions.insert(expr, value);
        Some(value)
    }

    fn access(&mut self, expr: &Expr, place: &Place, operands: &[Option<Node>]) -> Option<Node> {
        let is_in_union = self.is_in_union(place);
        if !may_hold_pointer(&expr.ty) && !is_in_union {
            return None;
        }
        let address = match place.variable() {
            Some(id) => self.graph.pointer_to(Location::Variable(id)),
            None => operands[0]?,
        };
        if is_in_union {
            self.pun(address);
        }
        if let ExprKind::AddressOf(_) | ExprKind::Decay(_) = expr.kind {
            if is_in_union {
                self.graph.copy(address, self.retyped);
            }
            Some(address)
        } else if let ExprKind::Assign(..) = expr.kind {
            let value = (*operands.last()?)?;
            self.graph.store(value, address);
            Some(value)
        } else {
            Some(match place.variable() {
                Some(id) => self.variable(id),
                None => self.graph.load(address),
            })
        }
    }

    #[inline(never)]
    fn operator(&mut self, expr: &'p Expr, operands: &[Option<Node>]) -> Option<Node> {
        match &expr.kind {
            ExprKind::Function(callee) => Some(self.function(*callee)),
            ExprKind::IntOfPointer(_) => {
                self.escape(operands[0]);
                None
            }
            ExprKind::PointerOfInt(number) => {
                if let Some(stream) = constant(number).and_then(roles::standard_stream) {
                    return Some(self.graph.pointer_to(stream));
                }
                self.graph.copy(Graph::OUTSIDE, self.retyped);
                Some(Graph::OUTSIDE)
            }
            ExprKind::PointerCast(inner) => {
                self.cast(inner, operands[0]?, expr.ty.pointee()?);
                operands[0]
            }
            ExprKind::Member(record, _) if self.is_union(&record.ty) => {
                self.escape(operands[0]);
                self.graph.copy(Graph::OUTSIDE, self.retyped);
                Some(Graph::OUTSIDE)
            }
            ExprKind::Member(..) | ExprKind::PointerAdd { .. } => operands[0],
            ExprKind::Comma(..) => operands[1],
            ExprKind::Conditional(..) => Some(self.joined(operands[1..].iter().copied())),
            ExprKind::Literal(id, _) => {
                operands.iter().for_each(|&item| self.assign(item, *id));
                Some(self.graph.pointer_to(Location::Variable(*id)))
            }
            ExprKind::Call(id, _) if self.program[*id].body.is_some() => {
                for (index, &argument) in operands.iter().enumerate() {
                    match self.program[*id].parameters.get(index) {
                        Some(&parameter) => self.assign(argument, parameter),
                        None => self.escape(argument),
                    }
                }
                Some(self.results[id.index()])
            }
            ExprKind::Builtin(Builtin::Library(function), arguments) => {
                self.library(*function, arguments, operands)
            }
            ExprKind::Call(..)
            | ExprKind::CallThrough(..)
            | ExprKind::Builtin(Builtin::VaArg | Builtin::VaStart, _) => {
                self.has_foreign_code |= matches!(expr.kind, ExprKind::Call(..));
                operands.iter().for_each(|&argument| self.escape(argument));
                Some(Graph::OUTSIDE)
            }
            ExprKind::Builtin(..)
            | ExprKind::Int(_)
            | ExprKind::Float(_)
            | ExprKind::Null
            | ExprKind::Read(_)
            | ExprKind::AddressOf(_)
            | ExprKind::Decay(_)
            | ExprKind::Assign(..)
            | ExprKind::CompoundAssign { .. }
            | ExprKind::Increment { .. }
            | ExprKind::Convert(_)
            | ExprKind::Discard(_)
            | ExprKind::Unary(..)
            | ExprKind::Binary(..)
            | ExprKind::Compare(..)
            | ExprKind::PointerDiff(..)
            | ExprKind::And(..)
            | ExprKind::Or(..)
            | ExprKind::Measure(_) => None,
        }
    }

    fn cast(&mut self, inner: &Expr, pointer: Node, to: &Type) {
        let Some(from) = inner.ty.pointee() else { return };
        let is_new = library_callee(inner).is_some_and(|it| it.effects().allocates);
        if is_new || *to == Type::Void || (is_byte(from) && is_byte(to)) {
            return;
        }
        if !is_byte(to) {
            self.graph.copy(pointer, self.retyped);
            let contents = self.graph.load(pointer);
            self.graph.copy(contents, self.retyped);
        }
        if may_hold_pointer(from) != may_hold_pointer(to) && (is_byte(from) || is_byte(to)) {
            self.pun(pointer);
        } else if is_byte(to) {
            // The bytes of a number may run on into the rest of its struct.
            self.graph.expose_contents(pointer);
        }
    }

    fn library(
        &mut self,
        function: Library,
        arguments: &[Expr],
        values: &[Option<Node>],
    ) -> Option<Node> {
        if roles::keeps_pointers(function) || function.effects().calls_back {
            values.iter().for_each(|&argument| self.escape(argument));
        } else if roles::moves_bytes(function) {
            for (argument, value) in arguments.iter().zip(values) {
                let holds = without_casts(argument).ty.pointee().is_some_and(may_hold_pointer);
                match *value {
                    Some(pointer) if holds => self.pun(pointer),
                    Some(pointer) => self.graph.expose_contents(pointer),
                    None => {}
                }
            }
        } else if let (true, [Some(text), Some(end), ..]) = (roles::stores_end(function), values) {
            self.graph.store(*text, *end);
        }
        Some(match roles::yields(function) {
            Yield::Block => {
                self.blocks += 1;
                let block = self.graph.pointer_to(Location::Block(self.blocks));
                for &old in values.iter().flatten() {
                    let contents = self.graph.load(old);
                    self.graph.store(contents, block);
                }
                block
            }
            Yield::Argument => self.joined(values.iter().copied()),
            Yield::At(location) => self.graph.pointer_to(location),
        })
    }
}
