//! What tells one end of an expression from another, in words.

use c::{Storage, Type};
use serde_json::Value as Json;

use super::ends::{Close, Difference, End};
use super::finish;
use super::memories::Spot;
use super::outcomes::{excerpt, fault};
use super::site::Site;
use super::titles::Titles;
use crate::code::Action;
use crate::layout::Home;
use crate::memory::{BlockId, Contents, Origin, Value};
use crate::show::Narrator;
use crate::state::State;

pub struct Words<'w> {
    pub narrator: &'w Narrator<'w>,
    pub titles: &'w Titles<'w>,
    pub site: &'w Site<'w, 'w>,
}

/// What a sentence says of the expression before it turns to the two orders.
pub fn lead(difference: &Difference) -> &'static str {
    match difference {
        Difference::Fault => "It is undefined in some orders only",
        Difference::OwnVolatile => "Nothing orders two of its `volatile` accesses",
        Difference::Value => "Its value depends on the order",
        Difference::Ending => "How the run ends depends on the order",
        Difference::Output | Difference::Errors => "What it prints depends on the order",
        Difference::Input => "How much input it reads depends on the order",
        Difference::Volatile => "Its `volatile` accesses depend on the order",
        Difference::Random => "What `rand` gives next depends on the order",
        Difference::Files => "What it does to files depends on the order",
        Difference::Memory(_) => "What it leaves in memory depends on the order",
    }
}

impl Words<'_> {
    /// The value of the expression, or of the whole list.
    fn value(&self, end: &End) -> Option<(Value, &Type)> {
        let (code, mut values) = (self.narrator.stage.machine.code, end.values(self.site));
        if let (Action::Initialize(variable, parts), Close::Done) =
            (&self.site.instruction.action, &end.close)
        {
            let ty = &code.program[*variable].ty;
            let mut contents = Contents::new(code.layout.size(ty), true);
            for ((part, _), value) in parts.iter().zip(&values) {
                contents.set(part.offset, part.shape, value);
            }
            return Some((contents.get(0, code.layout.shape(ty)), ty));
        }
        Some((values.pop()?, self.site.results.last()?.1))
    }

    pub fn json(&self, end: &End) -> Json {
        let json = |(value, ty)| self.narrator.names.json(&end.state().memory, &value, ty);
        self.value(end).map_or(Json::Null, json)
    }

    /// What the expression comes to, as a phrase that starts with a verb.
    pub fn close(&self, end: &End) -> String {
        match &end.close {
            Close::Done => match self.value(end) {
                Some((value, ty)) => {
                    format!("yields {}", self.narrator.names.text(&end.state().memory, &value, ty))
                }
                None => "goes on".to_owned(),
            },
            Close::Ended(ending) => finish::ending(self.narrator, end.state(), ending),
            Close::Fault(it) | Close::Race(it) => fault(self.narrator.stage.sources, it),
            Close::Endless => "never returns".to_owned(),
        }
    }

    /// What `pair[side]` does, and the other does not. All but what is said of memory starts with a verb.
    pub fn difference(&self, difference: &Difference, pair: [&End; 2], side: usize) -> String {
        let (end, other) = (pair[side], pair[1 - side]);
        let (state, printed) = (end.state(), pair.map(|it| &it.state().printed));
        match difference {
            Difference::Fault | Difference::Value | Difference::Ending => self.close(end),
            Difference::Output => format!(
                "prints {}",
                excerpt(&state.printed.output, &printed.map(|it| &it.output[..]))
            ),
            Difference::Errors => {
                format!(
                    "prints {} on `stderr`",
                    excerpt(&state.printed.errors, &printed.map(|it| &it.errors[..]))
                )
            }
            Difference::Input => match state.memory.world.consumed() {
                1 => "has read 1 byte of the input".to_owned(),
                count => format!("has read {count} bytes of the input"),
            },
            Difference::OwnVolatile => {
                let [own, others] = [end, other].map(|it| it.course.own_volatile(self.site));
                let [own, others] = [(&own, &others), (&others, &own)]
                    .map(|(one, other)| Vec::from_iter(one.iter().filter(|it| other.contains(it))));
                let first = own.iter().zip(&others).find(|(own, others)| own != others);
                first.map_or_else(String::new, |(&&id, _)| {
                    let writes =
                        self.site.event(id).is_some_and(|it| it.action == c::Action::Write);
                    format!(
                        "{} {} first",
                        if writes { "writes" } else { "reads" },
                        self.titles.name(id)
                    )
                })
            }
            Difference::Volatile => self.volatile(state, other.state()),
            Difference::Random => format!("leaves `rand` in {} state", ["one", "another"][side]),
            Difference::Files => format!("leaves the files in {} state", ["one", "another"][side]),
            Difference::Memory(spots) => {
                let mut phrases =
                    Vec::from_iter(spots.iter().map(|spot| self.spot(end, *spot, side)));
                phrases.dedup();
                phrases.join(" and ")
            }
        }
    }

    fn volatile(&self, own: &State, other: &State) -> String {
        let [mine, others] =
            [own, other].map(|it| it.printed.volatile.as_ref().map_or(&[][..], |it| &it.first));
        let shared =
            mine.iter().zip(others).take_while(|(mine, others)| mine.0 == others.0).count();
        let Some((access, span)) = mine.get(shared) else {
            return match (others.len() > shared, shared) {
                (true, 0) => "makes no `volatile` access",
                (true, _) => "makes no further `volatile` access",
                (false, _) => "makes its later `volatile` accesses in an order of its own",
            }
            .to_owned();
        };
        let (place, when) =
            (self.narrator.quote(*span), if shared == 0 { "first" } else { "next" });
        match &access.written {
            None => format!("reads `{place}` {when}"),
            Some(value @ (Value::Int(_) | Value::Large(_) | Value::Float(_))) => {
                format!(
                    "writes {} to `{place}` {when}",
                    self.narrator.names.scalar(&own.memory, value, &Type::INT)
                )
            }
            Some(_) => format!("writes `{place}` {when}"),
        }
    }

    fn spot(&self, end: &End, spot: Spot, side: usize) -> String {
        let state = end.state();
        let (names, code) = (&self.narrator.names, self.narrator.stage.machine.code);
        let is = |name: &str, value: &str| match value {
            "?" => format!("`{name}` has no value"),
            _ => format!("`{name}` is {value}"),
        };
        let holder = if let Action::Initialize(variable, _) = self.site.instruction.action {
            &code.program[variable].name
        } else {
            "result"
        };
        let held = self.value(end).map(|(value, ty)| (holder.to_owned(), value, ty));
        match spot {
            Spot::Register(register) => {
                let (frame, program) = (state.top(), code.program);
                let variable = program.variable_ids().find(|&id| {
                    code.layout.home(id) == Home::Register(register)
                        && matches!(program[id].storage, Storage::Local(it) | Storage::Parameter(it) if it == frame.function)
                });
                variable.map_or_else(String::new, |id| {
                    let value = &frame.registers[register as usize];
                    let value = names.scalar(&state.memory, value, &program[id].ty);
                    match program[id].is_length {
                        true => format!(
                            "the length `{}` is {value}",
                            self.narrator.quote(program[id].span)
                        ),
                        false => is(&program[id].name, &value),
                    }
                })
            }
            Spot::Byte(blocks, byte) => match names.scalar_at(state, held, blocks[side], byte) {
                Some((name, value)) => is(&name, &value),
                None => {
                    let value =
                        state.memory.block(blocks[side]).and_then(|it| it.contents.byte(byte));
                    let value = value.map_or("has no value".to_owned(), |it| format!("is {it}"));
                    format!("byte {byte} of {} {value}", self.block(state, blocks[side]))
                }
            },
            Spot::Life(block) => {
                let life = if state.memory.is_freed(block) { "is freed" } else { "is not freed" };
                format!("{} {life}", self.block(state, block))
            }
        }
    }

    fn block(&self, state: &State, id: BlockId) -> String {
        let names = &self.narrator.names;
        match state.memory.block(id).map(|block| &block.origin) {
            Some(&Origin::Heap { made, .. }) if names.type_of(&state.memory, id).is_none() => {
                format!("the block from line {}", self.narrator.place(made).line)
            }
            _ => format!("`{}`", names.block(&state.memory, id).unwrap_or_default()),
        }
    }
}
