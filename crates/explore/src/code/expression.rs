//! From a full expression to its [`Graph`].

use c::{Expr, ExprKind, Place, PlaceKind, Type, Update};
use source::Span;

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

    fn add(
        &mut self,
        op: Op<'a>,
        ty: &'a Type,
        span: Span,
        mut needs: Vec<NodeId>,
        silent: bool,
    ) -> NodeId {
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
            ty,
            span,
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
        Operand::Node(self.add(op, &of.ty, of.span, Vec::new(), false))
    }

    fn silent(&mut self, op: Op<'a>, of: &'a Expr) -> Operand {
        Operand::Node(self.add(op, &of.ty, of.span, Vec::new(), true))
    }

    /// One of several initialisers, which runs whole.
    pub fn item(&mut self, expr: &'a Expr) -> Operand {
        self.item = Some(self.graph.ids().end);
        self.gate = Some(self.add(Op::Begin, &expr.ty, expr.span, Vec::new(), false));
        let (value, mut needs) = self.completed(expr, true);
        needs.extend(value.node());
        self.add(Op::End, &expr.ty, expr.span, needs, true);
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
            ExprKind::Assign(place, value, _) => self.assign(expr, place, value),
            ExprKind::CompoundAssign { place, update, operand } => {
                self.modify(expr, place, *update, Some(operand), used)
            }
            ExprKind::Increment { place, update, .. } => {
                self.modify(expr, place, *update, None, used)
            }
            ExprKind::Call(_, arguments) | ExprKind::Builtin(_, arguments) => {
                self.call(expr, arguments, used)
            }
            _ => self.operation(expr, false),
        }
    }

    /// An operator without effects. A `subscript` is the addition inside `a[i]`.
    fn operation(&mut self, expr: &'a Expr, subscript: bool) -> Operand {
        let mut operands = [Operand::NOTHING, Operand::NOTHING];
        for (operand, inner) in operands.iter_mut().zip(expr.operands()) {
            *operand = self.value(inner);
        }
        self.apply(expr, operands, subscript)
    }

    #[inline(never)]
    fn apply(&mut self, expr: &'a Expr, [left, right]: [Operand; 2], subscript: bool) -> Operand {
        let int = expr.ty.as_int().unwrap_or(c::IntType::Int);
        let op = match (&expr.kind, &left) {
            (ExprKind::Convert(_), Operand::Constant(value)) => {
                return Operand::Constant(Value::int(int.convert(value.number())));
            }
            (ExprKind::Unary(c::UnaryOp::Negate, _), Operand::Constant(value))
                if int.contains(-value.number()) =>
            {
                return Operand::Constant(Value::int(-value.number()));
            }
            (ExprKind::Convert(_), _) => Op::Convert(int, left),
            (ExprKind::Member(record, member), _) => {
                let offset = self.layout.member_offset(&record.ty, *member);
                Op::Member { record: left, offset, cells: self.layout.cells(&expr.ty) }
            }
            (ExprKind::Unary(op, _), _) => Op::Unary(*op, int, left),
            (ExprKind::Binary(op, ..), _) => Op::Binary(*op, int, left, right),
            (ExprKind::Compare(op, of, _), _) if of.ty.pointee().is_some() => {
                Op::ComparePointers(*op, left, right)
            }
            (ExprKind::Compare(op, ..), _) => Op::Compare(*op, left, right),
            (ExprKind::PointerAdd { subtract, .. }, _) => {
                Op::Offset { pointer: left, by: right, subtract: *subtract }
            }
            (ExprKind::PointerDiff(..), _) => Op::Distance(left, right),
            _ => Op::Cast(left),
        };
        let silent = subscript || matches!(op, Op::Convert(..) | Op::Cast(_) | Op::Member { .. });
        if silent { self.silent(op, expr) } else { self.step(op, expr) }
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
                PlaceKind::Deref(pointer)
                    if matches!(pointer.kind, ExprKind::PointerAdd { .. }) =>
                {
                    break (Base::Pointer(self.operation(pointer, true)), 0);
                }
                PlaceKind::Deref(pointer) => break (Base::Pointer(self.value(pointer)), 0),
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
            _ => Operand::Constant(Value::Pointer(pointer)),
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
        let decision = self.add(op, &test.ty, test.span, stores, false);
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
        let point = self.add(Op::Join(Operand::NOTHING), &Type::Void, expr.span, needs, true);
        let outer = self.gate.replace(point);
        let value = self.evaluate(right, used);
        let result = self.silent(Op::Join(value), expr);
        self.gate = outer;
        result
    }

    fn assign(&mut self, expr: &'a Expr, place: &'a Place, value: &'a Expr) -> Operand {
        let location = self.location(place);
        let mut value = self.value(value);
        // The result follows the values of both operands (6.5p1), but not the store.
        if let Some(pointer) = location.pointer().and_then(Operand::node) {
            value =
                Operand::Node(self.add(Op::Join(value), &expr.ty, expr.span, vec![pointer], true));
        }
        let store =
            self.add(Op::Store(location, value.clone()), &expr.ty, expr.span, Vec::new(), false);
        self.pending_stores.push(store);
        value
    }

    fn modify(
        &mut self,
        expr: &'a Expr,
        place: &'a Place,
        update: Update,
        operand: Option<&'a Expr>,
        used: bool,
    ) -> Operand {
        let location = self.location(place);
        let operand =
            operand.map_or(Operand::Constant(Value::Int(1)), |operand| self.value(operand));
        let read_needs =
            location.pointer().and_then(Operand::node).into_iter().chain(self.gate).collect();
        let watched = self.annotated && self.layout.program.invariants.iter().any(|it| it.strong);
        let split = used && watched && !matches!(location.base, Base::Register);
        let postfix = matches!(expr.kind, ExprKind::Increment { postfix: true, .. });
        let modify = Box::new(Modify { location, update, operand, postfix, read_needs, split });
        let read = self.add(Op::Modify(modify), &expr.ty, expr.span, Vec::new(), false);
        let store = self.add(Op::Commit, &expr.ty, expr.span, vec![read], false);
        self.pending_stores.push(store);
        Operand::Node(read)
    }

    fn call(&mut self, expr: &'a Expr, arguments: &'a [Expr], result_used: bool) -> Operand {
        let program = self.layout.program;
        let real = match expr.kind {
            ExprKind::Call(function, _) if !self.annotated => {
                program[function].parameters.iter().filter(|&&id| !program[id].ghost).count()
            }
            _ => arguments.len(),
        };
        let before = self.pending_stores.len();
        let arguments = arguments.iter().take(real).map(|argument| self.value(argument)).collect();
        let op = match &expr.kind {
            ExprKind::Builtin(builtin, _) => Op::Builtin(builtin, arguments),
            &ExprKind::Call(function, _) => {
                Op::Call { function, arguments, result_used: result_used && expr.ty != Type::Void }
            }
            _ => Op::Join(Operand::NOTHING),
        };
        let stores = self.pending_stores.split_off(before);
        Operand::Node(self.add(op, &expr.ty, expr.span, stores, false))
    }
}
