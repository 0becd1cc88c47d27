//! From a full expression to its [`Graph`].

use c::{BinaryOp, Builtin, Expr, ExprKind, Place, Store, Type, UnaryOp, Update};

use super::graph::{Call, Graph, Modify, Node, NodeId, Number, Op, Operand, Target};
use crate::layout::Layout;
use crate::memory::{Shape, Value};

pub struct GraphBuilder<'a, 'l> {
    pub(super) layout: &'l Layout<'a>,
    annotated: bool,
    pub(super) graph: Graph<'a>,
    /// The sequence point that the nodes now being added follow.
    pub(super) gate: Option<NodeId>,
    /// The stores that no sequence point has waited for yet.
    pub(super) pending_stores: Vec<NodeId>,
    pub(super) item: Option<NodeId>,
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
        self.graph.note_uses();
        self.graph
    }

    fn node(&mut self, id: NodeId) -> &mut Node<'a> {
        &mut self.graph.nodes[id as usize]
    }

    pub(super) fn add(
        &mut self,
        op: Op<'a>,
        expr: &'a Expr,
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
            is_examined: false,
            is_copied: false,
            counts: false,
        });
        id
    }

    fn step(&mut self, op: Op<'a>, of: &'a Expr) -> Operand {
        Operand::Node(self.add(op, of, Vec::new(), false))
    }

    pub(super) fn silent(&mut self, op: Op<'a>, of: &'a Expr) -> Operand {
        Operand::Node(self.add(op, of, Vec::new(), true))
    }

    /// The value of an expression, and the stores that a sequence point after it waits for.
    pub(super) fn completed(&mut self, expr: &'a Expr, used: bool) -> (Operand, Vec<NodeId>) {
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
            ExprKind::Float(number) => Operand::Constant(Value::float(*number)),
            ExprKind::Function(callee) => Operand::Constant(Value::function(*callee)),
            ExprKind::Null => Operand::Constant(Value::NULL),
            ExprKind::Read(place) => self.read(expr, place),
            ExprKind::AddressOf(place) | ExprKind::Decay(place) => self.address(expr, place),
            ExprKind::Discard(inner) => self.evaluate(inner, false),
            ExprKind::And(left, right) => self.branch(expr, left, [Some(right), None], true),
            ExprKind::Or(left, right) => self.branch(expr, left, [None, Some(right)], true),
            ExprKind::Conditional(test, then, otherwise) => {
                self.branch(expr, test, [Some(then), Some(otherwise)], used)
            }
            ExprKind::Comma(left, right) => self.comma(expr, left, right, used),
            ExprKind::Assign(place, value, kind) => self.assign(expr, place, value, *kind, used),
            ExprKind::CompoundAssign { place, update, operand } => {
                self.modify(expr, place, *update, Some(operand), false, used)
            }
            ExprKind::Increment { place, update, postfix } => {
                self.modify(expr, place, *update, None, *postfix, used)
            }
            ExprKind::Call(..) | ExprKind::CallThrough(..) | ExprKind::Builtin(..) => {
                self.call(expr, used)
            }
            ExprKind::Literal(variable, initializer) => self.literal(expr, *variable, initializer),
            ExprKind::Measure(lengths) => self.measure(expr, lengths),
            ExprKind::Convert(inner) => self.convert(expr, inner),
            ExprKind::PointerCast(inner) => self.cast(expr, inner, Op::Cast),
            ExprKind::IntOfPointer(inner) => self.cast(expr, inner, Op::IntOfPointer),
            ExprKind::PointerOfInt(inner) => self.cast(expr, inner, Op::PointerOfInt),
            ExprKind::Member(record, member) => self.member(expr, record, *member),
            ExprKind::Unary(op, inner) => self.unary(expr, *op, inner),
            ExprKind::Binary(op, left, right) => {
                self.binary(expr, left, right, |_, left, right| {
                    on_numbers(&expr.ty, |number| Op::Binary(*op, number, left, right))
                })
            }
            ExprKind::Compare(op, one, other) => {
                self.binary(expr, one, other, |_, left, right| match one.ty.pointee() {
                    Some(_) => Op::ComparePointers(*op, left, right),
                    None => on_numbers(&one.ty, |_| Op::Compare(*op, left, right)),
                })
            }
            &ExprKind::PointerAdd { ref pointer, ref offset, subtract } => {
                self.binary(expr, pointer, offset, |this, pointer, by| {
                    let stride = this.stride(&expr.ty);
                    Op::Offset { pointer, by, stride, subtract, subscript: false }
                })
            }
            ExprKind::PointerDiff(one, other) => self.binary(expr, one, other, |this, to, from| {
                Op::Distance(to, from, this.stride(&one.ty))
            }),
        }
    }

    fn convert(&mut self, expr: &'a Expr, inner: &'a Expr) -> Operand {
        let operand = self.value(inner);
        match expr.ty.as_int().zip(operand.constant()) {
            Some((int, number)) => Operand::Constant(Value::int(int.convert(number))),
            None => self.silent(on_numbers(&expr.ty, |to| Op::Convert(to, operand)), expr),
        }
    }

    fn cast(&mut self, expr: &'a Expr, inner: &'a Expr, op: fn(Operand) -> Op<'a>) -> Operand {
        let operand = self.value(inner);
        self.silent(op(operand), expr)
    }

    fn member(&mut self, expr: &'a Expr, of: &'a Expr, member: usize) -> Operand {
        let (record, part) = (self.value(of), self.layout.follow(&of.ty, &[member as u32]));
        self.silent(part.map_or(Op::Unmodelled, |part| Op::Member(record, part)), expr)
    }

    fn measure(&mut self, expr: &'a Expr, lengths: &'a [(c::VarId, Expr)]) -> Operand {
        let lengths = lengths.iter().map(|(id, length)| (*id, self.value(length))).collect();
        self.step(Op::Measure(lengths), expr)
    }

    fn unary(&mut self, expr: &'a Expr, op: UnaryOp, inner: &'a Expr) -> Operand {
        let operand = self.value(inner);
        match expr.ty.as_int().zip(operand.constant()) {
            Some((int, number)) if op == UnaryOp::Negate && int.contains(-number) => {
                Operand::Constant(Value::int(-number))
            }
            _ => self.step(on_numbers(&expr.ty, |number| Op::Unary(op, number, operand)), expr),
        }
    }

    fn binary(
        &mut self,
        expr: &'a Expr,
        left: &'a Expr,
        right: &'a Expr,
        op: impl FnOnce(&Self, Operand, Operand) -> Op<'a>,
    ) -> Operand {
        let (left, right) = (self.value(left), self.value(right));
        self.step(op(self, left, right), expr)
    }

    fn read(&mut self, expr: &'a Expr, place: &'a Place) -> Operand {
        let location = self.location(place);
        self.step(Op::Load(location), expr)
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
        used: bool,
    ) -> Operand {
        let location = self.location(place);
        let counts = !used && adds_to_itself(place, value);
        let first = self.graph.ids().end;
        let mut value = self.value(value);
        if let Shape::Bits(..) = location.shape {
            value = self.silent(Op::Truncate(location.shape, value), expr);
        }
        // The result follows the values of both operands (6.5p1), but not the store.
        if let Some(pointer) = location.pointer().and_then(Operand::node) {
            value = Operand::Node(self.add(Op::Join(value), expr, vec![pointer], true));
        }
        let store = self.add(Op::Store(location, value.clone(), kind), expr, Vec::new(), false);
        self.pending_stores.push(store);
        if counts {
            (self.node(first).counts, self.node(store).counts) = (true, true);
        }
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
        let one = if let Update::Float { .. } = update { Value::float(1.0) } else { Value::Int(1) };
        let operand = operand.map_or(Operand::Constant(one), |operand| self.value(operand));
        let read_needs =
            location.pointer().and_then(Operand::node).into_iter().chain(self.gate).collect();
        let watched = self.annotated && self.layout.program.invariants.iter().any(|it| it.strong);
        let split = used && watched && !location.is_private;
        let counts = !used
            && matches!(update, Update::Integer { op: BinaryOp::Add | BinaryOp::Sub, in_type }
                if location.shape == Shape::Int(in_type));
        let stride = self.stride(&place.ty);
        let modify =
            Box::new(Modify { location, update, operand, stride, postfix, read_needs, split });
        let read = self.add(Op::Modify(modify), expr, Vec::new(), false);
        let store = self.add(Op::Commit, expr, vec![read], false);
        self.pending_stores.push(store);
        (self.node(read).counts, self.node(store).counts) = (counts, counts);
        Operand::Node(read)
    }

    /// It waits for the values and the stores of its operands.
    fn call(&mut self, expr: &'a Expr, used: bool) -> Operand {
        let (program, before) = (self.layout.program, self.pending_stores.len());
        let mut arguments = expr.operands();
        let target = if let ExprKind::Call(function, _) = expr.kind {
            let is_absent = |id: &&c::VarId| !self.annotated && program[**id].ghost;
            let absent = program[function].parameters.iter().filter(is_absent).count();
            arguments.truncate(arguments.len().saturating_sub(absent));
            Target::Function(function)
        } else if let ExprKind::Builtin(builtin, _) = &expr.kind {
            Target::Builtin(builtin)
        } else {
            let pointer = arguments.remove(0);
            Target::Through(self.value(pointer), &pointer.ty)
        };
        let arguments = arguments.into_iter().map(|it| (self.value(it), &it.ty)).collect();
        let stores = self.pending_stores.split_off(before);
        let call = Call { target, arguments, result_used: used && expr.ty != Type::Void };
        Operand::Node(self.add(Op::Call(call), expr, stores, false))
    }

    /// What a `return` from `main` does, where that shows (5.1.2.2.3).
    pub fn exit_with(&mut self, status: &'a Expr) {
        static EXIT: Builtin = Builtin::Exit;
        let (value, stores) = self.completed(status, true);
        let arguments = vec![(value, &status.ty)];
        let call = Call { target: Target::Builtin(&EXIT), arguments, result_used: false };
        self.add(Op::Call(call), status, stores, false);
    }
}

/// It is `x = x + e` or `x = x - e` on an integer variable, and `e` does nothing.
fn adds_to_itself(place: &Place, value: &Expr) -> bool {
    let ExprKind::Binary(BinaryOp::Add | BinaryOp::Sub, old, amount) = &value.kind else {
        return false;
    };
    let whole = |it: &Place| if let c::PlaceKind::Variable(id) = it.kind { Some(id) } else { None };
    matches!(&old.kind, ExprKind::Read(read) if whole(read).is_some() && whole(read) == whole(place))
        && place.ty.as_int().is_some()
        && !amount.walk().any(Expr::acts)
}

/// An arithmetic operation, whose result has this type.
fn on_numbers<'a>(ty: &Type, op: impl FnOnce(Number) -> Op<'a>) -> Op<'a> {
    Number::of(ty).map_or(Op::Unmodelled, op)
}
