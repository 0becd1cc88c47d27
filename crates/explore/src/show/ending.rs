//! Why a run or a search ends, as a sentence.

use c::{Check, Program, Undefined};
use report::{Place, Streams};
use source::Sources;

use super::describe::Narrator;
use super::player::{End, Player};
use crate::machine::{Ending, Halt, OUTPUT_BYTES, Obstacle};
use crate::memory::{ALLOCATIONS, MEMORY_BYTES, Memory};
use crate::search::{Cut, Limits};
use crate::state::Printed;
use crate::violation::Violation;

const CLAUSE_QUOTE: usize = 80;

pub fn streams(sources: &Sources, printed: &Printed) -> Streams {
    let [output, stderr] =
        [&printed.output, &printed.errors].map(|it| String::from_utf8_lossy(it).into_owned());
    Streams {
        output,
        stderr,
        wants_input: printed.wants_input.map(|span| Place::of(sources, span)),
        echoes: printed.echoes.iter().map(|&(_, at)| at).collect(),
    }
}

/// It is said of a loop, a recursive call or an operation. With no cut, the run came back to a state.
pub fn unfinished_message(program: &Program, cut: Option<&Cut>, limits: Limits) -> String {
    match cut {
        None => "this never ends: the run comes back here with nothing changed".to_owned(),
        Some(Cut::ClosedLoop) => {
            "this loop never ends: nothing in it changes its test, or leaves it".to_owned()
        }
        Some(Cut::Obstacle(Obstacle::DeepCalls)) => {
            "this recursion goes on until the stack is full, so it may never end".to_owned()
        }
        Some(Cut::Obstacle(obstacle)) => {
            format!("the run stops here: {}", obstacle_message(program, obstacle))
        }
        Some(cut @ (Cut::Work | Cut::Memory)) => {
            format!(
                "this was still running when {}, so it may never end",
                limit_reached(program, cut, limits)
            )
        }
    }
}

pub fn limit_reached(program: &Program, cut: &Cut, limits: Limits) -> String {
    match cut {
        Cut::ClosedLoop => "a loop never ends, and was not followed for ever".to_owned(),
        Cut::Work => format!("the search reached its limit of {} operations", limits.work),
        Cut::Memory => format!(
            "the search reached its limit of {} MB of states and outcomes",
            limits.bytes >> 20
        ),
        Cut::Obstacle(obstacle) => obstacle_message(program, obstacle),
    }
}

fn obstacle_message(program: &Program, obstacle: &Obstacle) -> String {
    match obstacle {
        Obstacle::NoBody(function) => format!("`{}` has no body to run", program[*function].name),
        Obstacle::NoDefinition => "an `extern` variable that is never defined is read".to_owned(),
        Obstacle::DeepCalls => "calls nest so deeply that the stack passes its limit".to_owned(),
        Obstacle::LargeMemory => format!("the memory passes its limit of {} MiB, or of {ALLOCATIONS} allocations", MEMORY_BYTES >> 20),
        Obstacle::Clock => "a loop waits for time to pass, and here the clock stands still".to_owned(),
        Obstacle::Library(text) => text.to_string(),
        Obstacle::LongOutput => format!("the output passes its limit of {OUTPUT_BYTES} bytes"),
        Obstacle::LargeExpression => "an expression has too many operations to work out their order".to_owned(),
        Obstacle::AdjacentObjects => {
            "a pointer past one object is compared with a pointer to another, which may or may not follow it".to_owned()
        }
        Obstacle::Alignment => "a pointer is cast to a type that it may not be aligned for".to_owned(),
        Obstacle::SharedLiterals => "pointers into two literals are compared, and the literals may or may not share storage".to_owned(),
        Obstacle::Choice => "a nondeterministic call may give any value, and here each gives only 0; `verify` tries others".to_owned(),
        Obstacle::Assumption => "what the program assumes does not hold, so the run does not count".to_owned(),
        Obstacle::Unmodelled => "an operation meets a kind of value that the explorer has no rule for".to_owned(),
    }
}

/// `explained` takes the place of the message of a kind of undefined behaviour.
pub fn violation_message(
    sources: &Sources,
    violation: &Violation,
    explained: Option<&str>,
) -> String {
    let (clause, site) = (
        sources.quote(violation.clause, CLAUSE_QUOTE),
        sources.quote(violation.site, super::describe::QUOTE),
    );
    match violation.check {
        Check::Undefined(kind @ Undefined::Unsequenced) => match violation.other {
            Some(other) => format!(
                "`{clause}` and `{}` are unsequenced: {}",
                sources.quote(other, CLAUSE_QUOTE),
                kind.message()
            ),
            None => kind.message().to_owned(),
        },
        Check::Undefined(kind @ Undefined::MissingReturn) => kind.message().to_owned(),
        Check::Undefined(Undefined::NoreturnReturns) => {
            format!("`{clause}` is declared `_Noreturn`, but it returns")
        }
        Check::Terminates => format!(
            "`{site}` aborts the program, though `{clause}` says that the function returns or exits"
        ),
        Check::Undefined(kind) => format!("in `{clause}`, {}", explained.unwrap_or(kind.message())),
        Check::Requires => format!("the call `{site}` breaks `{clause}`"),
        Check::StrongInvariant if violation.site != violation.clause => {
            format!("the write `{site}` breaks `{clause}`")
        }
        Check::LoopInvariantOnEntry => format!("`{clause}` is false when the loop is reached"),
        Check::LoopInvariantKept => format!("`{clause}` is false after a round of the loop"),
        Check::LoopVariant => {
            format!("`{clause}` is negative or does not fall in a round of the loop")
        }
        Check::Decreases => format!("`{clause}` is negative or does not fall at the call `{site}`"),
        Check::Assigns | Check::LoopAssigns => {
            format!("something has changed that `{clause}` leaves out")
        }
        Check::Allocates => format!("a block is new that `{clause}` leaves out"),
        Check::Frees => format!("a block was freed that `{clause}` leaves out"),
        Check::ReachError => format!("`{clause}` is reached"),
        Check::LoopUnroll => format!("the loop goes on past `{clause}`"),
        Check::Complete => format!("none of `{clause}` applies"),
        Check::Disjoint => format!("more than one of `{clause}` applies"),
        Check::Ensures
        | Check::Assert
        | Check::Check
        | Check::CAssert
        | Check::Invariant
        | Check::StrongInvariant
        | Check::WeakInvariant
        | Check::Exits
        | Check::Lemma => format!("`{clause}` is false"),
    }
}

impl Narrator<'_> {
    pub fn ended(&self, memory: &Memory, ending: &Ending) -> String {
        match ending {
            Ending::Returned(result) => self.returning(memory, self.stage.entry, result),
            Ending::Exited(status) => {
                format!(
                    "the program exits with status {}",
                    self.names.text(memory, status, &c::Type::INT)
                )
            }
            Ending::Waiting => "the program waits for more input".to_owned(),
            Ending::Aborted => "the program aborts".to_owned(),
            Ending::AssertFailed => "an `assert` fails, and the program aborts".to_owned(),
        }
    }

    /// For a run that is over, and the last that the machine has run.
    pub fn ending(&self, player: &Player) -> String {
        let (stage, memory) = (self.stage, &player.state.memory);
        let returning = |result| self.returning(memory, stage.entry, result);
        let Some(End::Halted(halt)) = &player.end else {
            return "the run goes on for longer than can be shown".to_owned();
        };
        match halt {
            Halt::Ended(ending) => self.ended(memory, ending),
            Halt::Discarded(why) => format!("this run is no counterexample: {why}"),
            Halt::Stuck(obstacle) => {
                format!(
                    "the run cannot go on: {}",
                    obstacle_message(stage.machine.code.program, obstacle)
                )
            }
            Halt::Fault(violation) => {
                let message = violation_message(
                    stage.sources,
                    violation,
                    self.explain(memory, violation).text.as_deref(),
                );
                match (&player.result, violation.check) {
                    (Some(result), check)
                        if check != Check::Undefined(Undefined::NoreturnReturns) =>
                    {
                        format!("{}, and {message}", returning(result))
                    }
                    (_, Check::Undefined(kind)) => {
                        format!("{message} (undefined behaviour, C11 {})", kind.clause())
                    }
                    _ => message,
                }
            }
        }
    }
}
