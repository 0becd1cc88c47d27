//! From a full expression to its [`Graph`].

use c::{Expr, ExprKind, FunctionId, IntType, Place, PlaceKind, Store, Type, UnaryOp, Update};

use super::graph::{Base, Graph, Location, Modify, Node, NodeId, Op, Operand};
use crate::layout::{Home, Layout};
use crate::value::Value;

pub struct GraphBuilder<'a, 'l> {
    layout: &'l Layout<'a>,
    annotated: bool,
    graph: Graph<'a>,
    /// The sequence point that the nodes now being added follow.
    gate: Option<NodeId>,
    /// The stores that no sequence point has waited for yet.
    pending_stores: Vec<NodeId>,
    item: Option<NodeId>,
}

impl<'a, 'l> GraphBuilder<'a, 'l> {
    pub fn new(layout: &'l Layout<'a>, annotated: bool) -> Self {
        let graph = Graph::default();
        GraphBuilder {
            layout,
            annotated,
            graph,
            gate: None,
            pending_stores: Vec::new(),
            item: None,
        }
    }

    /// `results` are the values that the statement goes on to use.
    pub fn finish<'o>(mut self, results: impl IntoIterator<Item = &'o Operand>) -> Graph<'a> {
        let statement = self.graph.ids().end;
        for result in results.into_iter().filter_map(Operand::node) {
            self.node(result).users.push(statement);
        }
        self.graph
    }

    fn node(&mut self, id: NodeId) -> &mut Node<'a> {
        &mut self.graph.nodes[id as usize]
    }

    fn add(&mut self, op: Op<'a>, expr: &'a Expr, mut needs: Vec<NodeId>, silent: bool) -> NodeId {
        let id = self.graph.ids().end;
        let mut used: Vec<_> = op.operands().into_iter().filter_map(Operand::node).collect();
        if let Op::Pick { test, .. } = op {
            used.push(test);
        }
        // The store of an update looks at its operands again.
        let last_use = id + NodeId::from(matches!(op, Op::Modify(_)));
        used.iter().for_each(|&operand| self.node(operand).users.push(last_use));
        needs.extend(used.into_iter().chain(self.gate));
        needs.sort_unstable();
        needs.dedup();
        if silent {
            needs.iter().for_each(|&needed| self.node(needed).wakes.push(id));
            self.graph.silent_starts.extend(needs.is_empty().then_some(id));
        }
        let (wakes, users, races, dependents) = Default::default();
        let item = self.item;
        self.graph.nodes.push(Node {
            op,
            expr,
            ty: &expr.ty,
            span: expr.span,
            needs,
            silent,
            wakes,
            users,
            races,
            dependents,
            item,
        });
        id
    }

    fn step(&mut self, op: Op<'a>, of: &'a Expr) -> Operand {
        Operand::Node(self.add(op, of, Vec::new(), false))
    }

    fn silent(&mut self, op: Op<'a>, of: &'a Expr) -> Operand {
        Operand::Node(self.add(op, of, Vec::new(), true))
    }

    /// One of several initialisers, which runs whole.
    pub fn item(&mut self, expr: &'a Expr) -> Operand {
        self.item = Some(self.graph.ids().end);
        self.gate = Some(self.add(Op::Begin, expr, Vec::new(), false));
        let (value, mut needs) = self.completed(expr, true);
        needs.extend(value.node());
        self.add(Op::End, expr, needs, true);
        (self.gate, self.item) = (None, None);
        value
    }

    /// The value of an expression, and the stores that a sequence point after it waits for.
    fn completed(&mut self, expr: &'a Expr, used: bool) -> (Operand, Vec<NodeId>) {
        let before = self.pending_stores.len();
        let value = self.evaluate(expr, used);
        (value, self.pending_stores.split_off(before))
    }

    pub fn value(&mut self, expr: &'a Expr) -> Operand {
        self.evaluate(expr, true)
    }

    pub fn evaluate(&mut self, expr: &'a Expr, used: bool) -> Operand {
        match &expr.kind {
            ExprKind::Int(number) => Operand::Constant(Value::int(*number)),
            ExprKind::Null => Operand::Constant(Value::NULL),
            ExprKind::Read(place) => self.read(expr, place),
            ExprKind::AddressOf(place) => self.address(expr, place, false),
            ExprKind::Decay(place) => self.address(expr, place, true),
            ExprKind::Discard(inner) => self.evaluate(inner, false),
            ExprKind::And(left, right) => self.branch(expr, left, [Some(right), None], true),
            ExprKind::Or(left, right) => self.branch(expr, left, [None, Some(right)], true),
            ExprKind::Conditional(test, then, otherwise) => {
                self.branch(expr, test, [Some(then), Some(otherwise)], used)
            }
            ExprKind::Comma(left, right) => self.comma(expr, left, right, used),
            ExprKind::Assign(place, value, kind) => self.assign(expr, place, value, *kind),
            ExprKind::CompoundAssign { place, update, operand } => {
                self.modify(expr, place, *update, Some(operand), false, used)
            }
            ExprKind::Increment { place, update, postfix } => {
                self.modify(expr, place, *update, None, *postfix, used)
            }
            ExprKind::Call(function, arguments) => self.call(expr, *function, arguments, used),
            ExprKind::Builtin(builtin, arguments) => {
                self.sequenced_after(expr, arguments, |arguments| Op::Builtin(builtin, arguments))
            }
            ExprKind::Convert(inner) => self.convert(expr, inner),
            ExprKind::PointerCast(inner) => self.cast(expr, inner),
            ExprKind::Member(record, member) => self.member(expr, record, *member),
            ExprKind::Unary(op, inner) => self.unary(expr, *op, inner),
            ExprKind::Binary(op, left, right) => self.binary(expr, left, right, |left, right| {
                on_integers(&expr.ty, |int| Op::Binary(*op, int, left, right))
            }),
            ExprKind::Compare(op, one, other) => {
                self.binary(expr, one, other, |left, right| match one.ty {
                    Type::Int(_) => Op::Compare(*op, left, right),
                    Type::Pointer(_) => Op::ComparePointers(*op, left, right),
                    Type::Void | Type::Array(..) | Type::Struct(_) => Op::Unmodelled,
                })
            }
            &ExprKind::PointerAdd { ref pointer, ref offset, subtract } => {
                self.binary(expr, pointer, offset, |pointer, by| Op::Offset {
                    pointer,
                    by,
                    subtract,
                    subscript: false,
                })
            }
            ExprKind::PointerDiff(to, from) => self.binary(expr, to, from, Op::Distance),
        }
    }

    fn convert(&mut self, expr: &'a Expr, inner: &'a Expr) -> Operand {
        let operand = self.value(inner);
        match expr.ty.as_int().zip(operand.constant()) {
            Some((int, number)) => Operand::Constant(Value::int(int.convert(number))),
            None => self.silent(on_integers(&expr.ty, |int| Op::Convert(int, operand)), expr),
        }
    }

    fn cast(&mut self, expr: &'a Expr, inner: &'a Expr) -> Operand {
        let operand = self.value(inner);
        self.silent(Op::Cast(operand), expr)
    }

    fn member(&mut self, expr: &'a Expr, of: &'a Expr, member: usize) -> Operand {
        let (record, offset) = (self.value(of), self.layout.member_offset(&of.ty, member));
        self.silent(Op::Member { record, offset, cells: self.layout.cells(&expr.ty) }, expr)
    }

    fn unary(&mut self, expr: &'a Expr, op: UnaryOp, inner: &'a Expr) -> Operand {
        let operand = self.value(inner);
        match expr.ty.as_int().zip(operand.constant()) {
            Some((int, number)) if op == UnaryOp::Negate && int.contains(-number) => {
                Operand::Constant(Value::int(-number))
            }
            _ => self.step(on_integers(&expr.ty, |int| Op::Unary(op, int, operand)), expr),
        }
    }

    fn binary(
        &mut self,
        expr: &'a Expr,
        left: &'a Expr,
        right: &'a Expr,
        op: impl FnOnce(Operand, Operand) -> Op<'a>,
    ) -> Operand {
        let (left, right) = (self.value(left), self.value(right));
        self.step(op(left, right), expr)
    }

    /// A pointer that is about to be followed. The addition inside `a[i]` is no step of its own.
    fn followed(&mut self, expr: &'a Expr) -> Operand {
        let &ExprKind::PointerAdd { ref pointer, ref offset, subtract } = &expr.kind else {
            return self.value(expr);
        };
        let (pointer, by) = (self.value(pointer), self.value(offset));
        self.silent(Op::Offset { pointer, by, subtract, subscript: true }, expr)
    }

    fn location(&mut self, place: &'a Place) -> Location<'a> {
        let (mut root, mut offset) = (place, 0);
        let (base, start) = loop {
            match &root.kind {
                PlaceKind::Member(outer, member) => {
                    offset += self.layout.member_offset(&outer.ty, *member);
                    root = outer;
                }
                PlaceKind::Variable(id) => match self.layout.home(*id) {
                    Home::Register(start) => break (Base::Register, start),
                    Home::Static(start) => break (Base::Static, start),
                    Home::Stack(start) => break (Base::Stack, start),
                },
                PlaceKind::Deref(pointer) => break (Base::Pointer(self.followed(pointer)), 0),
            }
        };
        Location { base, offset: start + offset, cells: self.layout.cells(&place.ty), place }
    }

    fn read(&mut self, expr: &'a Expr, place: &'a Place) -> Operand {
        let location = self.location(place);
        self.step(Op::Load(location), expr)
    }

    fn address(&mut self, expr: &'a Expr, place: &'a Place, decay: bool) -> Operand {
        let location = self.location(place);
        let object = place.variable().and_then(|id| self.layout.object(id, 0));
        let Some(whole) = object.and_then(|object| self.layout.pointer(object, &[])) else {
            return self.silent(Op::Locate { location, decay }, expr);
        };
        let pointer = self.layout.narrow(&whole, location.offset - whole.object, &place.ty, decay);
        match location.base {
            Base::Stack => Operand::Local(pointer),
            Base::Static | Base::Register | Base::Pointer(_) => {
                Operand::Constant(Value::Pointer(pointer))
            }
        }
    }

    /// `&&`, `||` or `?:`. A side that is missing yields the truth of the test.
    fn branch(
        &mut self,
        expr: &'a Expr,
        test: &'a Expr,
        sides: [Option<&'a Expr>; 2],
        used: bool,
    ) -> Operand {
        let (value, stores) = self.completed(test, true);
        let op = Op::Test { test: value, then: 0..0, otherwise: 0..0 };
        let decision = self.add(op, test, stores, false);
        let outer = self.gate.replace(decision);
        let mut side = |side: Option<&'a Expr>, truth| {
            let start = self.graph.ids().end;
            let value = side
                .map_or(Operand::Constant(Value::truth(truth)), |side| self.evaluate(side, used));
            (value, start..self.graph.ids().end)
        };
        let (then, then_nodes) = side(sides[0], true);
        let (otherwise, otherwise_nodes) = side(sides[1], false);
        self.gate = outer;
        if let Op::Test { then, otherwise, .. } = &mut self.node(decision).op {
            (*then, *otherwise) = (then_nodes, otherwise_nodes);
        }
        let truth = sides.iter().any(Option::is_none);
        self.silent(Op::Pick { test: decision, then, otherwise, truth }, expr)
    }

    fn comma(&mut self, expr: &'a Expr, left: &'a Expr, right: &'a Expr, used: bool) -> Operand {
        let (value, mut needs) = self.completed(left, false);
        needs.extend(value.node());
        let point = self.add(Op::Join(Operand::NOTHING), expr, needs, true);
        let outer = self.gate.replace(point);
        let value = self.evaluate(right, used);
        let result = self.silent(Op::Join(value), expr);
        self.gate = outer;
        result
    }

    fn assign(
        &mut self,
        expr: &'a Expr,
        place: &'a Place,
        value: &'a Expr,
        kind: Store,
    ) -> Operand {
        let location = self.location(place);
        let mut value = self.value(value);
        // The result follows the values of both operands (6.5p1), but not the store.
        if let Some(pointer) = location.pointer().and_then(Operand::node) {
            value = Operand::Node(self.add(Op::Join(value), expr, vec![pointer], true));
        }
        let store = self.add(Op::Store(location, value.clone(), kind), expr, Vec::new(), false);
        self.pending_stores.push(store);
        value
    }

    fn modify(
        &mut self,
        expr: &'a Expr,
        place: &'a Place,
        update: Update,
        operand: Option<&'a Expr>,
        postfix: bool,
        used: bool,
    ) -> Operand {
        let location = self.location(place);
        let operand =
            operand.map_or(Operand::Constant(Value::Int(1)), |operand| self.value(operand));
        let read_needs =
            location.pointer().and_then(Operand::node).into_iter().chain(self.gate).collect();
        let watched = self.annotated && self.layout.program.invariants.iter().any(|it| it.strong);
        let split = used && watched && !matches!(location.base, Base::Register);
        let modify = Box::new(Modify { location, update, operand, postfix, read_needs, split });
        let read = self.add(Op::Modify(modify), expr, Vec::new(), false);
        let store = self.add(Op::Commit, expr, vec![read], false);
        self.pending_stores.push(store);
        Operand::Node(read)
    }

    fn call(
        &mut self,
        expr: &'a Expr,
        function: FunctionId,
        arguments: &'a [Expr],
        used: bool,
    ) -> Operand {
        let program = self.layout.program;
        let parameters = program[function].parameters.iter();
        let passed = parameters.filter(|&&id| self.annotated || !program[id].ghost).count();
        let result_used = used && expr.ty != Type::Void;
        let call = |arguments| Op::Call { function, arguments, result_used };
        self.sequenced_after(expr, arguments.iter().take(passed), call)
    }

    /// An operation that waits for the values and the stores of its arguments.
    fn sequenced_after(
        &mut self,
        expr: &'a Expr,
        arguments: impl IntoIterator<Item = &'a Expr>,
        op: impl FnOnce(Vec<Operand>) -> Op<'a>,
    ) -> Operand {
        let before = self.pending_stores.len();
        let arguments = arguments.into_iter().map(|argument| self.value(argument)).collect();
        let stores = self.pending_stores.split_off(before);
        Operand::Node(self.add(op(arguments), expr, stores, false))
    }
}

/// An arithmetic operation, whose result has this type.
fn on_integers<'a>(ty: &Type, op: impl FnOnce(IntType) -> Op<'a>) -> Op<'a> {
    match *ty {
        Type::Int(int) => op(int),
        Type::Void | Type::Pointer(_) | Type::Array(..) | Type::Struct(_) => Op::Unmodelled,
    }
}
