//! The third opinion: the C compiler runs the programs, with their claims as code.

use super::script::Script;
use super::{logic, variables};
use crate::support::compile_and_run;

/// As in `oracle.h`.
const WORLDS: i64 = 3;

/// A run passes a claim.
#[derive(Clone, Copy, Debug)]
pub struct Event {
    pub claim: usize,
    /// In how many worlds it is true, and false. It is neither where its behavior does not apply.
    pub true_in: i64,
    pub false_in: i64,
    /// No verdict on it is wrong.
    pub unsure: bool,
}

impl Event {
    pub fn holds(self) -> bool {
        !self.unsure && self.false_in == 0
    }

    /// It is false, or depends on a value that is unknown.
    pub fn forbids_proof(self) -> bool {
        !self.unsure && self.false_in > 0
    }

    pub fn allows_refutation(self) -> bool {
        self.unsure || self.false_in == WORLDS
    }

    pub fn negated(self) -> Event {
        Event { true_in: self.false_in, false_in: self.true_in, ..self }
    }
}

pub struct Run {
    pub events: Vec<Event>,
    pub output: String,
    pub result: i64,
}

fn parse((output, log): (&str, &str)) -> Run {
    let numbers: Vec<i64> = log.split_whitespace().map(|word| word.parse().unwrap()).collect();
    let events = numbers.chunks_exact(4).map(|it| Event {
        claim: it[0] as usize,
        true_in: it[1],
        false_in: it[2],
        unsure: it[3] != 0,
    });
    Run { events: events.collect(), output: output.into(), result: numbers[numbers.len() - 1] }
}

/// Compiles all the scripts as one file, in which they share their globals' declarations.
pub fn run(scripts: &[Script]) -> Vec<Run> {
    let (globals, registration) = variables::globals_for_oracle();
    let mut code = [include_str!("oracle.h"), &globals, &logic::library_for_oracle()].concat();
    let mut runs = String::new();
    for (index, script) in scripts.iter().enumerate() {
        code += &format!("#define OWN(name) name##_{index}\n{}#undef OWN\n", script.oracle);
        runs += &format!("run(main_{index});\n");
    }
    code += &format!("int main(void) {{\n{registration}{runs}}}\n");
    let (outputs, logs) = compile_and_run(&code);
    outputs.split_terminator('\x0c').zip(logs.split_terminator('\x0c')).map(parse).collect()
}
