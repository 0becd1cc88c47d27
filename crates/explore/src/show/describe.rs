//! One step of a run as a short sentence.

use c::{Builtin, FunctionId, Type};
use report::{Place, Step};
use source::Span;

use super::player::{End, Player};
use super::{Names, Stage};
use crate::code::{Action, Call, Graph, NodeId, Op, Operand, Parts, Target};
use crate::machine::{Move, OTHER_WAY, Spot, builtin_name};
use crate::memory::{Contents, Memory, Shape, Tag, Value};
use crate::state::{Frame, State};

/// The characters of source text that a sentence quotes.
pub const QUOTE: usize = 48;

pub struct Narrator<'n> {
    pub stage: &'n Stage<'n>,
    pub names: Names<'n>,
}

fn truth(value: &Value) -> &'static str {
    if *value == Value::ZERO { "false" } else { "true" }
}

impl<'n> Narrator<'n> {
    pub fn new(stage: &'n Stage<'n>) -> Narrator<'n> {
        Narrator { stage, names: stage.names() }
    }

    pub fn place(&self, span: Span) -> Place {
        Place::of(self.stage.sources, span)
    }

    pub fn quote(&self, span: Span) -> String {
        self.stage.sources.quote(span, QUOTE)
    }

    fn number(&self, frame: &Frame, operand: &Operand, ty: &Type) -> String {
        self.names.scalar(&Memory::default(), &frame.value(operand), ty)
    }

    /// The first moment of every run.
    pub fn opening(&self, state: &State) -> Step {
        let Stage { machine, entry, initial, .. } = self.stage;
        let text = self.call(state, *entry, initial.arguments.iter().cloned());
        Step { place: self.place(machine.code.program[*entry].span), text, depth: 0, skipped: 0 }
    }

    /// Plays to the end of the next moment, and says what happened in it.
    pub fn next(&self, player: &mut Player, mut before: impl FnMut(&Player, Move)) -> Option<Step> {
        loop {
            let chosen = player.upcoming()?;
            let (state, machine) = (&player.state, player.machine);
            let (depth, (span, mut text)) = (state.frames.len() - 1, self.intent(state, chosen));
            let graph = state.top().is_evaluating().then(|| machine.graph(state.top()));
            let node = chosen % OTHER_WAY;
            let update = graph.and_then(|graph| {
                graph.modify(node).zip(machine.touched(state.top(), graph, node))
            });
            let old =
                update.map(|(it, spot)| (spot, state.read(state.top(), spot, it.location.shape)));
            before(player, chosen);
            if !player.advance(chosen) {
                continue;
            }
            let failed = matches!(player.end, Some(End::Halted(_)))
                && !matches!(graph, Some(graph) if has_written(player, graph, node));
            if let Some(graph) = graph.filter(|_| !failed) {
                text += &self.effect(&player.state, depth, graph, node, old);
            }
            return Some(Step { place: self.place(span), text, depth: depth as u32, skipped: 0 });
        }
    }

    /// What a move is about to do, and where.
    pub fn intent(&self, state: &State, chosen: Move) -> (Span, String) {
        let (machine, frame) = (&self.stage.machine, state.top());
        let instruction = frame.instruction(machine.code);
        if frame.is_evaluating() {
            return (
                instruction.graph[chosen % OTHER_WAY].span,
                self.evaluation(state, &instruction.graph, chosen),
            );
        }
        let program = machine.code.program;
        let text = match &instruction.action {
            Action::Branch { test, .. } => format!("the test is {}", truth(&frame.value(test))),
            Action::Switch { value, .. } => {
                format!("switch on {}", self.number(frame, value, &Type::INT))
            }
            Action::Return(result) => {
                self.returning(&state.memory, frame.function, &frame.value(result))
            }
            Action::Answer => match machine.answer_result(state, chosen) {
                Some(result) => {
                    let why = match program[frame.function].contract {
                        Some(_) => ", as its contract allows",
                        None => ", as a function with no body may",
                    };
                    self.returning(&state.memory, frame.function, &result) + why
                }
                None => format!("enter `{}`", program[frame.function].name),
            },
            Action::Initialize(variable, parts) => self.initializing(state, *variable, parts),
            Action::Assert(_, clause) => format!("check `{}`", self.quote(clause.term.span)),
            Action::Head { first: true, .. } => "reach the loop".to_owned(),
            Action::Head { first: false, .. } => "come back to the head of the loop".to_owned(),
            Action::Enter
            | Action::Next
            | Action::Jump(_)
            | Action::Unset(_)
            | Action::Record(_) => format!("enter `{}`", program[frame.function].name),
        };
        (instruction.span, text)
    }

    fn initializing(&self, state: &State, variable: c::VarId, parts: &Parts) -> String {
        let code = self.stage.machine.code;
        let c::Variable { name, ty, .. } = &code.program[variable];
        let mut contents = Contents::new(code.layout.size(ty), true);
        parts.iter().for_each(|(part, value)| {
            contents.set(part.offset, part.shape, &state.top().value(value))
        });
        format!("initialise `{name}`: {}", self.names.text_of(&state.memory, &contents, ty))
    }

    pub fn returning(&self, memory: &Memory, function: FunctionId, result: &Value) -> String {
        let c::Function { name, result: ty, .. } = &self.stage.machine.code.program[function];
        match (result, ty) {
            (_, Type::Void) => format!("`{name}` returns"),
            (Value::Unset, _) => format!("`{name}` ends without a value"),
            _ => format!("`{name}` returns {}", self.names.text(memory, result, ty)),
        }
    }

    fn call(
        &self,
        state: &State,
        function: FunctionId,
        arguments: impl Iterator<Item = Value>,
    ) -> String {
        let program = self.stage.machine.code.program;
        let typed = arguments.zip(&program[function].parameters);
        let texts: Vec<_> = typed
            .map(|(value, &id)| self.names.text(&state.memory, &value, &program[id].ty))
            .collect();
        format!("call `{}({})`", program[function].name, texts.join(", "))
    }

    fn calling(&self, state: &State, call: &Call, other_way: bool) -> String {
        let frame = state.top();
        let arguments = call.arguments.iter().map(|(argument, _)| frame.value(argument));
        match &call.target {
            Target::Function(function) => self.call(state, *function, arguments),
            Target::Through(pointer, ty) => {
                let text = |(argument, ty): &(Operand, &Type)| {
                    self.names.text(&state.memory, &frame.value(argument), ty)
                };
                let texts = Vec::from_iter(call.arguments.iter().map(text));
                format!(
                    "call `{}({})`",
                    self.names.text(&state.memory, &frame.value(pointer), ty),
                    texts.join(", ")
                )
            }
            Target::Builtin(Builtin::Either) if other_way => {
                "evaluate an overridden initialiser".to_owned()
            }
            Target::Builtin(Builtin::Either) => "skip an overridden initialiser".to_owned(),
            Target::Builtin(builtin) if other_way => {
                format!("call `{}`, which finds no memory", builtin_name(builtin))
            }
            Target::Builtin(builtin) => format!("call `{}`", builtin_name(builtin)),
        }
    }

    fn evaluation(&self, state: &State, graph: &Graph, chosen: Move) -> String {
        let id = chosen % OTHER_WAY;
        let (frame, node) = (state.top(), &graph[id]);
        let operand_type = node.expr.operands().first().map_or(&Type::INT, |it| &it.ty);
        let number = |operand| {
            self.number(
                frame,
                operand,
                if operand_type.as_float().is_some() { operand_type } else { &Type::INT },
            )
        };
        let text = |operand, ty| self.names.text(&state.memory, &frame.value(operand), ty);
        let signed = |operand| {
            Some(number(operand))
                .filter(|it| !it.starts_with('-'))
                .unwrap_or_else(|| format!("({})", number(operand)))
        };
        match &node.op {
            Op::Load(_) => format!("read {}", self.accessed(state, graph, id)),
            Op::Store(_, value, _) => {
                format!("write {}: {}", self.accessed(state, graph, id), text(value, node.ty))
            }
            Op::Modify(modify) if modify.split => format!("work out `{}`", self.quote(node.span)),
            Op::Modify(_) | Op::Commit => format!("update {}", self.accessed(state, graph, id)),
            Op::Binary(op, _, left, right) => {
                format!("compute `{} {} {}`", number(left), op.symbol(), signed(right))
            }
            Op::Compare(op, left, right) => {
                format!("compare `{} {} {}`", number(left), op.symbol(), number(right))
            }
            Op::Test { .. } => format!("test `{}`", self.quote(node.span)),
            Op::Call(call) => self.calling(state, call, chosen >= OTHER_WAY),
            Op::Initialize(variable, parts) => self.initializing(state, *variable, parts),
            Op::Measure(lengths) => {
                let lengths = lengths.iter().map(|(_, length)| format!("[{}]", number(length)));
                format!("size the array: `{}`", String::from_iter(lengths))
            }
            Op::Begin { .. } => format!("start on the initialiser `{}`", self.quote(node.span)),
            Op::Offset { by, .. } if node.silent => {
                format!("find `{}` at index {}", self.quote(node.span), number(by))
            }
            Op::Locate { .. }
            | Op::Convert(..)
            | Op::Cast(_)
            | Op::IntOfPointer(_)
            | Op::PointerOfInt(_)
            | Op::Member(..)
            | Op::Truncate(..)
            | Op::Unary(..)
            | Op::ComparePointers(..)
            | Op::Offset { .. }
            | Op::Distance(..)
            | Op::Pick { .. }
            | Op::Join(_)
            | Op::End { .. }
            | Op::Unmodelled => format!("compute `{}`", self.quote(node.span)),
        }
    }

    /// The place as it is written and, if that says more, the object that it turns out to be.
    fn accessed(&self, state: &State, graph: &Graph, id: NodeId) -> String {
        let (machine, frame) = (&self.stage.machine, state.top());
        let Some(location) = graph.location(id) else { return String::new() };
        let (place, written) = (location.place, self.quote(location.place.span));
        let object = match machine.touched(frame, graph, id) {
            // Members of a union, and bit-fields, share their bytes.
            Some(Spot::Memory(block, byte))
                if location.tag != Tag::ANY || location.shape.tag() == Tag::ANY =>
            {
                self.names
                    .object(&state.memory, block, byte, &place.ty)
                    .filter(|_| !matches!(location.shape, Shape::Bits(..)))
            }
            Some(Spot::Register(_)) => {
                place.variable().map(|id| machine.code.program[id].name.clone())
            }
            Some(Spot::Memory(..)) | None => None,
        };
        if place.variable().is_some() {
            return format!("`{}`", object.unwrap_or(written));
        }
        match object.filter(|object| *object != written) {
            Some(object) => format!("`{written}` (`{object}`)"),
            None => format!("`{written}`"),
        }
    }

    /// The rest of the sentence, once the node has run. `before` is what it found in its object.
    fn effect(
        &self,
        state: &State,
        depth: usize,
        graph: &Graph,
        id: NodeId,
        before: Option<(Spot, Value)>,
    ) -> String {
        let (frame, node): (&Frame, _) = (&state.frames[depth], &graph[id]);
        let text = |value: &Value| self.names.text(&state.memory, value, node.ty);
        match (&node.op, frame.result(id), before) {
            (Op::Modify(modify), Some(value), _) if modify.split => {
                format!(": {}, not yet stored", text(value))
            }
            (Op::Modify(_) | Op::Commit, _, Some((spot, old))) => {
                let new =
                    graph.location(id).map_or(Value::Unset, |it| state.read(frame, spot, it.shape));
                format!(" from {} to {}", text(&old), text(&new))
            }
            (Op::Test { .. } | Op::Compare(..) | Op::ComparePointers(..), Some(value), _) => {
                format!(": {}", truth(value))
            }
            (op, ..)
                if op.builtin().is_some_and(is_told_by_its_effect)
                    || matches!(op, Op::Initialize(..)) =>
            {
                String::new()
            }
            (_, Some(value), _) if *value != Value::Unset => format!(": {}", text(value)),
            _ => String::new(),
        }
    }
}

/// Its result would only distract.
fn is_told_by_its_effect(builtin: &Builtin) -> bool {
    matches!(
        builtin,
        Builtin::Printf(_) | Builtin::Puts | Builtin::Putchar | Builtin::Either | Builtin::VaStart
    ) || matches!(builtin, Builtin::Library(it) if it.name().ends_with("printf"))
}

/// The run ended in this node, but only after its store: that is what broke an invariant.
fn has_written(player: &Player, graph: &Graph, id: NodeId) -> bool {
    use crate::machine::Halt::Fault;
    graph.modify(id).is_some()
        && matches!(player.end, Some(End::Halted(Fault(it))) if it.check == c::Check::StrongInvariant)
}
