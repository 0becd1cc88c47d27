//! Why a run or a search ends, as a sentence.

use c::{Check, Program, Undefined};
use source::Sources;

use super::describe::Narrator;
use super::player::{End, Player};
use crate::layout::MEMORY_CELLS;
use crate::machine::{Ending, Halt, OUTPUT_BYTES, Obstacle};
use crate::search::{Cut, Limits};
use crate::violation::Violation;

const CLAUSE_QUOTE: usize = 80;

pub fn limit_reached(program: &Program, cut: Cut, limits: Limits) -> String {
    match cut {
        Cut::Work => format!("the search reached its limit of {} operations", limits.work),
        Cut::Memory => format!(
            "the search reached its limit of {} MB of states and outcomes",
            limits.bytes >> 20
        ),
        Cut::Obstacle(obstacle) => obstacle_message(program, obstacle),
    }
}

fn obstacle_message(program: &Program, obstacle: Obstacle) -> String {
    match obstacle {
        Obstacle::NoBody(function) => format!("`{}` has no body to run", program[function].name),
        Obstacle::NoDefinition => "an `extern` variable that is never defined is read".to_owned(),
        Obstacle::DeepCalls => format!("calls nest so deeply that the stack passes its limit of {MEMORY_CELLS} cells"),
        Obstacle::LargeMemory => format!("the globals pass the limit of {MEMORY_CELLS} cells"),
        Obstacle::LongOutput => format!("the output passes its limit of {OUTPUT_BYTES} bytes"),
        Obstacle::LargeExpression => "an expression has too many operations to work out their order".to_owned(),
        Obstacle::Punning => "an object is reached through a pointer to another type, and its bytes are not modelled".to_owned(),
        Obstacle::AdjacentObjects => {
            "a pointer past one object is compared with a pointer to another, which may or may not follow it".to_owned()
        }
        Obstacle::Alignment => "a pointer is cast to a type that it may not be aligned for, and addresses are not modelled".to_owned(),
        Obstacle::Padding => "a pointer past one member is compared with a pointer to the next, and padding may lie between them".to_owned(),
        Obstacle::SharedLiterals => "pointers into two literals are compared, and the literals may or may not share storage".to_owned(),
        Obstacle::Unmodelled => "an operation meets a kind of value that the explorer has no rule for".to_owned(),
    }
}

pub fn violation_message(sources: &Sources, violation: &Violation) -> String {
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
        Check::Undefined(kind) => format!("in `{clause}`, {}", kind.message()),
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
        Check::Complete => format!("none of `{clause}` applies"),
        Check::Disjoint => format!("more than one of `{clause}` applies"),
        Check::Ensures
        | Check::Assert
        | Check::Check
        | Check::CAssert
        | Check::StrongInvariant
        | Check::WeakInvariant
        | Check::Exits
        | Check::Lemma => format!("`{clause}` is false"),
    }
}

impl Narrator<'_> {
    /// For a run that is over.
    pub fn ending(&self, player: &Player) -> String {
        let stage = self.stage;
        let returning = |result| self.returning(&player.state, stage.entry, result);
        let Some(End::Halted(halt)) = &player.end else {
            return "the run goes on for longer than can be shown".to_owned();
        };
        match halt {
            Halt::Ended(Ending::Returned(result)) => returning(result),
            Halt::Ended(Ending::Exited(status)) => {
                format!(
                    "the program exits with status {}",
                    self.names.text(&[], status, &c::Type::INT)
                )
            }
            Halt::Ended(Ending::Aborted) => "the program aborts".to_owned(),
            Halt::Ended(Ending::AssertFailed) => {
                "an `assert` fails, and the program aborts".to_owned()
            }
            Halt::Discarded(why) => format!("this run is no counterexample: {why}"),
            Halt::Stuck(obstacle) => {
                format!(
                    "the run cannot go on: {}",
                    obstacle_message(stage.machine.code.program, *obstacle)
                )
            }
            Halt::Fault(violation) => {
                let message = violation_message(stage.sources, violation);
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
