//! The evaluations of a full expression, and which of them C orders. It says nothing of conflicts.

use c::{Builtin, Expr, FunctionId, Place};
use fixedbitset::FixedBitSet;
use source::{Sources, Span};

use super::describe::QUOTE;
use crate::code::{
    Code, Graph, Instruction, NodeId, Op, Target, ancestors, computation, precedes_access,
};
use crate::machine::builtin_name;

/// A full expression, or a list of initialisers.
pub struct FullExpression<'a> {
    code: &'a Code<'a>,
    sources: &'a Sources,
    instruction: &'a Instruction<'a>,
}

pub struct EvaluationGraph<'a> {
    /// From left to right. All else names an evaluation by its position here.
    pub evaluations: Vec<Evaluation<'a>>,
    graph: &'a Graph<'a>,
    nodes: Vec<NodeId>,
    ancestors: Vec<FixedBitSet>,
}

pub struct Evaluation<'a> {
    pub kind: EvaluationKind<'a>,
    /// What it evaluates, or is a step of. For a test, the operand that is tested.
    pub expr: &'a Expr,
    /// Such as "read `x`".
    pub text: String,
    /// It takes place only if all these tests go so. The outermost is first.
    pub conditions: Vec<Condition>,
}

#[derive(Clone, Copy, Debug)]
pub enum EvaluationKind<'a> {
    Read(&'a Place),
    /// The read of `x += e` or `x++`. No call comes between it and the write.
    ReadToUpdate(&'a Place),
    Write(&'a Place),
    Call(FunctionId),
    CallThrough,
    Builtin(&'a Builtin),
    /// Decides `&&`, `||` or `?:`.
    Test,
    /// Starts an item of an initialiser list.
    Item,
    /// An operator that touches no object.
    Operation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Condition {
    pub test: usize,
    pub holds: bool,
}

/// Those that evaluate anything, ghost code left out.
pub fn full_expressions<'a>(code: &'a Code<'a>, sources: &'a Sources) -> Vec<FullExpression<'a>> {
    let all = code.program.function_ids().flat_map(|id| &code.routine(id).instructions);
    all.filter(|it| it.graph.nodes.iter().any(|node| !node.silent))
        .map(|instruction| FullExpression { code, sources, instruction })
        .collect()
}

impl<'a> FullExpression<'a> {
    pub fn span(&self) -> Span {
        self.instruction.span
    }

    /// At least the number of its evaluations. [`FullExpression::graph`] takes its square in time.
    pub fn size(&self) -> usize {
        self.instruction.graph.nodes.len()
    }

    pub fn graph(&self) -> EvaluationGraph<'a> {
        let graph = &self.instruction.graph;
        let nodes: Vec<NodeId> = graph.ids().filter(|&id| !graph[id].silent).collect();
        let evaluations = nodes.iter().map(|&id| self.evaluation(&nodes, id)).collect();
        EvaluationGraph { evaluations, graph, nodes, ancestors: ancestors(graph) }
    }

    fn evaluation(&self, nodes: &[NodeId], id: NodeId) -> Evaluation<'a> {
        let graph = &self.instruction.graph;
        let condition = |(test, &node): (usize, &NodeId)| {
            let Op::Test { then, otherwise, .. } = &graph[node].op else { return None };
            let holds = then.contains(&id);
            (holds || otherwise.contains(&id)).then_some(Condition { test, holds })
        };
        let conditions = nodes.iter().enumerate().filter_map(condition).collect();
        let (kind, expr) = (kind_of(graph, id), graph[id].expr);
        Evaluation { kind, expr, text: self.text(kind, expr), conditions }
    }

    fn text(&self, kind: EvaluationKind, expr: &Expr) -> String {
        let quote = |span| self.sources.quote(span, QUOTE);
        match kind {
            EvaluationKind::Read(place) | EvaluationKind::ReadToUpdate(place) => {
                format!("read `{}`", quote(place.span))
            }
            EvaluationKind::Write(place) => format!("write `{}`", quote(place.span)),
            EvaluationKind::Call(function) => {
                format!("call `{}`", self.code.program[function].name)
            }
            EvaluationKind::Builtin(builtin) => format!("call `{}`", builtin_name(builtin)),
            EvaluationKind::CallThrough => format!("call `{}`", quote(expr.span)),
            EvaluationKind::Test => format!("test `{}`", quote(expr.span)),
            EvaluationKind::Item => format!("start on `{}`", quote(expr.span)),
            EvaluationKind::Operation => format!("`{}`", quote(expr.span)),
        }
    }
}

fn kind_of<'a>(graph: &Graph<'a>, id: NodeId) -> EvaluationKind<'a> {
    let access = |kind: fn(&'a Place) -> EvaluationKind<'a>| {
        graph.location(id).map_or(EvaluationKind::Operation, |location| kind(location.place))
    };
    match graph[id].op {
        Op::Load(_) => access(EvaluationKind::Read),
        Op::Modify(_) => access(EvaluationKind::ReadToUpdate),
        Op::Store(..) | Op::Commit => access(EvaluationKind::Write),
        Op::Call(ref call) => match call.target {
            Target::Function(function) => EvaluationKind::Call(function),
            Target::Through(..) => EvaluationKind::CallThrough,
            Target::Builtin(builtin) => EvaluationKind::Builtin(builtin),
        },
        Op::Test { .. } => EvaluationKind::Test,
        Op::Begin { .. } => EvaluationKind::Item,
        Op::Initialize(..) | Op::Measure(_) | computation!() => EvaluationKind::Operation,
    }
}

impl EvaluationGraph<'_> {
    /// Every run that has both makes `earlier` first.
    pub fn precedes(&self, earlier: usize, later: usize) -> bool {
        self.ancestors[self.nodes[later] as usize].contains(self.nodes[earlier] as usize)
    }

    /// They lie in different items of an initialiser list, which do not interleave (6.7.9p23).
    pub fn are_apart(&self, one: usize, other: usize) -> bool {
        self.graph.are_apart(self.nodes[one], self.nodes[other])
    }

    /// As [`EvaluationGraph::precedes`], but for two accesses, in the sense of 6.5p2.
    pub fn precedes_access(&self, earlier: usize, later: usize) -> bool {
        precedes_access(self.graph, &self.ancestors, self.nodes[earlier], self.nodes[later])
    }
}
