//! Chains of waits in words.

use abs::program::Program;

use crate::Unresolved;
use crate::flow::Cog;
use crate::graph::{Cause, Step, Stuck};
use crate::waits::{Goal, Mode, Wait};

pub fn explain(program: &Program, waits: &[Wait], stuck: &Stuck) -> Unresolved {
    let reason = match stuck.cause {
        Cause::Condition => "nothing shows that the awaited condition will ever hold",
        Cause::UnknownFuture => {
            "a future from a field, a data value or a result may belong to any task, even its waiter"
        }
        Cause::Untraced => "the model has too many calls to trace them all",
        Cause::OwnCog => "a `get` blocks the very cog that must resolve its future",
        Cause::InitGivesWay => "an init block runs a method that waits before the object is ready",
        Cause::Circle => "these waits may form a circle, and one of them blocks a cog",
    };
    Unresolved {
        unit: program.unit_name(stuck.unit),
        reason: reason.into(),
        chain: stuck.chain.iter().map(|step| describe(program, waits, step)).collect(),
        back_to: stuck.back_to,
    }
}

fn describe(program: &Program, waits: &[Wait], step: &Step) -> crate::Wait {
    let Wait { waiter, mode, goal, span } = waits[step.wait];
    let waiter = program.unit_name(waiter);
    let (target, object) = match goal {
        Goal::Unit(unit, _) => {
            (Some(program.unit_name(unit)), format!("`{}`", program.unit_name(unit)))
        }
        Goal::Condition => (None, "a condition".into()),
        Goal::UnknownFuture => (None, "a future of unknown origin".into()),
        Goal::Untraced => (None, "a task that was not traced".into()),
    };
    let mut why = match mode {
        Mode::Await => format!("`{waiter}` awaits {object}"),
        Mode::Get => format!("`{waiter}` blocks its cog to `get` the result of {object}"),
        Mode::Call => format!("`{waiter}` blocks its cog in a synchronous call of {object}"),
        Mode::Enter => format!("`{waiter}` runs {object}"),
        Mode::Create => format!("`{waiter}` may block its cog until the end of {object}"),
    };
    if let Some(blocker) = step.blocked_by {
        why += &match goal {
            Goal::Unit(_, Cog::Same) if blocker == step.wait => {
                ", which needs that same cog".into()
            }
            _ => format!(
                ", whose cog `{}` may be blocking",
                program.unit_name(waits[blocker].waiter)
            ),
        };
    }
    crate::Wait { waiter, target, blocking: mode.blocks(), span, why }
}
