//! One step of a run as a short sentence.

use c::{Builtin, FunctionId, Type};
use report::{Place, Step};
use source::Span;

use super::player::{End, Player};
use super::{Names, Stage};
use crate::code::{Action, Graph, NodeId, Op, Operand};
use crate::machine::{Cells, Move};
use crate::state::{Frame, State};
use crate::value::Value;

/// The characters of source text that a sentence quotes.
pub const QUOTE: usize = 48;

pub struct Narrator<'n> {
    pub stage: &'n Stage<'n>,
    pub names: Names<'n>,
}

pub fn builtin_name(builtin: &Builtin) -> &'static str {
    match builtin {
        Builtin::Printf(_) => "printf",
        Builtin::Puts => "puts",
        Builtin::Putchar => "putchar",
        Builtin::Abs => "abs",
        Builtin::Exit => "exit",
        Builtin::Abort => "abort",
        Builtin::Assert => "assert",
    }
}

fn number(frame: &Frame, operand: &Operand) -> String {
    frame.int(operand).map_or_else(|| "?".to_owned(), |number| number.to_string())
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
            let cells = graph.and_then(|graph| machine.touched(state.top(), graph, chosen));
            let old = cells.map(|cells| state.read(state.top(), cells, true));
            before(player, chosen);
            if !player.advance(chosen) {
                continue;
            }
            let failed = matches!(player.end, Some(End::Halted(_)))
                && !matches!(graph, Some(graph) if has_written(player, graph, chosen));
            if let Some(graph) = graph.filter(|_| !failed) {
                text += &self.effect(&player.state, depth, graph, chosen, cells.zip(old));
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
                instruction.graph[chosen].span,
                self.evaluation(state, &instruction.graph, chosen),
            );
        }
        let program = machine.code.program;
        let text = match &instruction.action {
            Action::Branch { test, .. } => format!("the test is {}", truth(&frame.value(test))),
            Action::Switch { value, .. } => format!("switch on {}", number(frame, value)),
            Action::Return(result) => self.returning(state, frame.function, &frame.value(result)),
            Action::Answer => match machine.answer_result(state, chosen) {
                Some(result) => {
                    self.returning(state, frame.function, &result) + ", as its contract allows"
                }
                None => format!("enter `{}`", program[frame.function].name),
            },
            Action::Initialize(variable, parts) => {
                let cell = |offset: u32| {
                    let part = |(start, part): &(u32, Operand)| {
                        frame.value(part).cells().get(offset.checked_sub(*start)? as usize).cloned()
                    };
                    parts.iter().find_map(part).unwrap_or(Value::ZERO)
                };
                let c::Variable { name, ty, .. } = &program[*variable];
                format!("initialise `{name}`: {}", self.names.text_of(&state.frames, &cell, ty))
            }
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

    pub fn returning(&self, state: &State, function: FunctionId, result: &Value) -> String {
        let c::Function { name, result: ty, .. } = &self.stage.machine.code.program[function];
        match (result, ty) {
            (_, Type::Void) => format!("`{name}` returns"),
            (Value::Unset, _) => format!("`{name}` ends without a value"),
            _ => format!("`{name}` returns {}", self.names.text(&state.frames, result, ty)),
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
            .map(|(value, &id)| self.names.text(&state.frames, &value, &program[id].ty))
            .collect();
        format!("call `{}({})`", program[function].name, texts.join(", "))
    }

    fn evaluation(&self, state: &State, graph: &Graph, id: NodeId) -> String {
        let (frame, node) = (state.top(), &graph[id]);
        let number = |operand| number(frame, operand);
        let text = |operand, ty| self.names.text(&state.frames, &frame.value(operand), ty);
        let signed = |operand| {
            if frame.int(operand).is_some_and(|number| number < 0) {
                format!("({})", number(operand))
            } else {
                number(operand)
            }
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
            Op::Call { function, arguments, .. } => {
                self.call(state, *function, arguments.iter().map(|argument| frame.value(argument)))
            }
            Op::Builtin(builtin, _) => format!("call `{}`", builtin_name(builtin)),
            Op::Begin => format!("start on the initialiser `{}`", self.quote(node.span)),
            Op::Offset { by, .. } if node.silent => {
                format!("find `{}` at index {}", self.quote(node.span), number(by))
            }
            Op::Locate { .. }
            | Op::Convert(..)
            | Op::Cast(_)
            | Op::Member { .. }
            | Op::Unary(..)
            | Op::ComparePointers(..)
            | Op::Offset { .. }
            | Op::Distance(..)
            | Op::Pick { .. }
            | Op::Join(_)
            | Op::End
            | Op::Unmodelled => format!("compute `{}`", self.quote(node.span)),
        }
    }

    /// The place as it is written and, if that says more, the object that it turns out to be.
    fn accessed(&self, state: &State, graph: &Graph, id: NodeId) -> String {
        let (machine, frame) = (&self.stage.machine, state.top());
        let Some(location) = graph.location(id) else { return String::new() };
        let (place, written) = (location.place, self.quote(location.place.span));
        if let Some(variable) = place.variable() {
            let start = machine.cells_of(frame, variable).start;
            let cells = machine.touched(frame, graph, id);
            return format!(
                "`{}`",
                self.names.part(variable, cells.map_or(0, |cells| cells.start - start), &place.ty)
            );
        }
        let object = machine
            .touched(frame, graph, id)
            .and_then(|cells| self.names.object(&state.frames, cells.start, &place.ty));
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
        before: Option<(Cells, Value)>,
    ) -> String {
        let (frame, node): (&Frame, _) = (&state.frames[depth], &graph[id]);
        let text = |value: &Value| self.names.text(&state.frames, value, node.ty);
        match (&node.op, frame.result(id), before) {
            (Op::Modify(modify), Some(value), _) if modify.split => {
                format!(": {}, not yet stored", text(value))
            }
            (Op::Modify(_) | Op::Commit, _, Some((cells, old))) => {
                format!(" from {} to {}", text(&old), text(&state.read(frame, cells, true)))
            }
            (Op::Test { .. } | Op::Compare(..) | Op::ComparePointers(..), Some(value), _) => {
                format!(": {}", truth(value))
            }
            (Op::Builtin(Builtin::Printf(_) | Builtin::Puts | Builtin::Putchar, _), ..) => {
                String::new()
            }
            (_, Some(value), _) if *value != Value::Unset => format!(": {}", text(value)),
            _ => String::new(),
        }
    }
}

/// The run ended in this node, but only after its store: that is what broke an invariant.
fn has_written(player: &Player, graph: &Graph, id: NodeId) -> bool {
    use crate::machine::Halt::Fault;
    graph.modify(id).is_some()
        && matches!(player.end, Some(End::Halted(Fault(it))) if it.check == c::Check::StrongInvariant)
}
