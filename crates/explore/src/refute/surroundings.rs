//! What a start of open code has beside its cells: readings, richer input, and words for `main`.

use std::collections::BTreeSet;

use c::{Callee, Expr, FunctionId, IntType, Program, Storage, Type, VarId};
use report::Bytes;
use serde_json::Value as Json;

use super::generate::Generator;
use crate::code::{Code, Number};
use crate::memory::Supplier;
use crate::show::static_name;
use crate::start::{Given, Inputs, command_line};

const MOST_SUPPLIERS: usize = 32;
const LINES: usize = 24;
const LONGEST_WORD: u64 = 16;

/// Those that a call of the unit may ask.
pub fn suppliers(code: &Code, unit: FunctionId, reached: &BTreeSet<FunctionId>) -> Vec<Supplier> {
    let (program, effects) = (code.program, code.effects(unit));
    let is_used = |id: &VarId| {
        let regions = [&effects.reads, &effects.writes];
        regions.iter().any(|it| it.variables.contains(id) || it.through_pointer)
    };
    let variables = program.statics().filter(|&id| program[id].is_volatile).filter(is_used);
    let gives_numbers = |id: &&FunctionId| {
        program[**id].body.is_none() && Number::of(&program[**id].result).is_some()
    };
    let bodies = reached.iter().flat_map(|&id| &program[id].body);
    let mut places = bodies.flat_map(c::Block::walk_expressions).filter_map(Expr::place);
    let device = places.any(|it| it.is_volatile && it.variable().is_none());
    (device.then_some(Supplier::Device).into_iter())
        .chain(variables.map(|id| Supplier::Variable(id.0)))
        .chain(reached.iter().filter(gives_numbers).map(|id| Supplier::Function(id.0)))
        .take(MOST_SUPPLIERS)
        .collect()
}

/// The readings, as the inputs of a report.
pub fn written(program: &Program, inputs: &Inputs) -> impl Iterator<Item = (String, Json)> {
    inputs.readings.iter().filter_map(|(supplier, numbers)| {
        let name = match *supplier {
            Supplier::Variable(id) => format!("reads of {}", static_name(program, VarId(id))?),
            Supplier::Device => "volatile reads".to_owned(),
            Supplier::Function(id) => format!("results of {}", program[FunctionId(id)].name),
        };
        Some((name, numbers.clone().into()))
    })
}

/// Each has its separator at its end.
fn pieces_of(stdin: &Bytes, separators: &str) -> Vec<String> {
    let text = String::from_utf8_lossy(stdin.as_slice());
    text.split_inclusive(|it| separators.contains(it)).map(str::to_owned).collect()
}

impl Generator<'_> {
    pub fn surround(&mut self, inputs: &mut Inputs, attempt: u32) {
        let subject = self.subject;
        inputs.readings = subject.suppliers.iter().map(|&it| (it, self.readings())).collect();
        // Two orders that take their input in turn differ only if its pieces do.
        if subject.reads_input && attempt <= 1 {
            inputs.stdin =
                Bytes::Text((0..LINES).map(|it| format!("{}\n", 12 + 22 * it)).collect());
        } else if subject.reads_input && self.random.bool() {
            inputs.stdin = Bytes::Text((0..LINES).map(|_| self.line()).collect());
        }
        if subject.has_command_line() {
            let words = Vec::from_iter((0..attempt % 4).map(|_| self.word()));
            let line = command_line(subject.code, &subject.parameters, &words).unwrap_or_default();
            (inputs.arrays, inputs.cells) = (line.arrays, line.cells);
        }
    }

    pub fn vary_surroundings(&mut self, inputs: &mut Inputs) {
        let subject = self.subject;
        match self.random.choice(&subject.suppliers) {
            Some(&supplier) if !subject.reads_input || self.random.bool() => {
                inputs.readings.retain(|(it, _)| *it != supplier);
                inputs.readings.push((supplier, self.readings()));
            }
            _ if subject.reads_input => {
                let mut lines = pieces_of(&inputs.stdin, "\n");
                lines.truncate(2 * LINES);
                // The first lines are the likeliest to be read.
                let at = self.random.usize(..=lines.len()) >> self.random.u8(..3);
                let replaced = usize::from(at < lines.len() && self.random.bool());
                lines.splice(at..at + replaced, [self.line()]);
                inputs.stdin = Bytes::Text(lines.concat());
            }
            _ => {}
        }
    }

    fn readings(&mut self) -> Vec<i64> {
        (0..self.random.u8(2..=4)).map(|_| self.number(IntType::Int) as i64).collect()
    }

    fn line(&mut self) -> String {
        let count = [1, 1, 1, 2, 3][self.random.usize(..5)];
        Vec::from_iter((0..count).map(|_| self.word())).join(" ") + "\n"
    }

    /// A number, or a character or a short string that the program mentions.
    fn word(&mut self) -> String {
        let (subject, program) = (self.subject, self.subject.code.program);
        let graphic = |number: &i128| u8::try_from(*number).ok().filter(u8::is_ascii_graphic);
        let mentioned = match self.random.u8(..8) {
            0..3 => {
                let characters = Vec::from_iter(subject.constants.iter().filter_map(graphic));
                self.random.choice(characters).map(|it| char::from(it).to_string())
            }
            3 => {
                let is_word = |&id: &VarId| {
                    program[id].storage == Storage::StringLiteral
                        && matches!(program[id].ty, Type::Array(_, 2..=LONGEST_WORD))
                };
                let literal = self.random.choice(Vec::from_iter(program.statics().filter(is_word)));
                let character = |(_, constant): &(c::Path, c::Constant)| {
                    let c::Constant::Int(number) = constant else { return None };
                    graphic(number).map(char::from)
                };
                literal.map(|id| program[id].initial.iter().filter_map(character).collect())
            }
            4 => Some(self.number(IntType::Int).to_string()),
            _ => None,
        };
        mentioned.unwrap_or_else(|| self.random.u8(..10).to_string())
    }

    /// One of this type whose address the program takes.
    pub fn function(&mut self, ty: &Type) -> Given {
        let fitting = self.subject.code.program.pointed_to.iter().filter_map(|(callee, own)| {
            let Callee::Declared(id) = callee else { return None };
            ty.as_function().is_some_and(|wanted| *wanted == **own).then_some(id.0)
        });
        self.random.choice(Vec::from_iter(fitting)).map_or(Given::Int(0), Given::Function)
    }
}

/// Drops the readings and the words of input that are not needed, and makes the other readings small.
pub fn shrink(inputs: &mut Inputs, mut serves: impl FnMut(&Inputs) -> Option<bool>) -> Option<()> {
    let mut attempt = |inputs: &mut Inputs, change: &dyn Fn(&mut Inputs)| {
        let mut smaller = inputs.clone();
        change(&mut smaller);
        let is_better = smaller != *inputs && serves(&smaller)?;
        if is_better {
            *inputs = smaller;
        }
        Some(is_better)
    };
    for at in (0..inputs.readings.len()).rev() {
        if attempt(inputs, &|it| drop(it.readings.remove(at)))? {
            continue;
        }
        for position in (0..inputs.readings[at].1.len()).rev() {
            if attempt(inputs, &|it| drop(it.readings[at].1.drain(position..=position)))? {
                continue;
            }
            let number = inputs.readings[at].1[position];
            let size = |number: i64| (number < 0, number.unsigned_abs());
            // A status register is often tested for one bit.
            let simple =
                [0, 1, 2, 3].into_iter().chain((2..16).map(|bit| 1 << bit)).chain([number & 0xff]);
            for simple in simple.filter(|&it| size(it) < size(number)) {
                if attempt(inputs, &|it| it.readings[at].1[position] = simple)? {
                    break;
                }
            }
        }
    }
    // A word may only be needed for as long as another is there.
    for (separators, count) in [("\n", 1), (" \n", 2), (" \n", 1), (" \n", 2), (" \n", 1)] {
        let pieces = |stdin: &Bytes| pieces_of(stdin, separators);
        for at in (0..pieces(&inputs.stdin).len()).rev() {
            attempt(inputs, &|it| {
                let mut pieces = pieces(&it.stdin);
                if at + count <= pieces.len() {
                    pieces.drain(at..at + count);
                    let text = pieces.concat();
                    let ended = text.strip_suffix(' ').map(|rest| format!("{rest}\n"));
                    it.stdin = Bytes::Text(ended.unwrap_or(text));
                }
            })?;
        }
    }
    Some(())
}
