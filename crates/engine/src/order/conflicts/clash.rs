//! Why the order of two evaluations may matter, in words that claim only what is known.

use c::Program;
use c::plain::is_private;

use super::effects::{Channel, Effects, Mode};
use super::facts::Facts;
use super::objects::{Base, Object, Overlap, Step};
use super::syntax::updates::Operation;
use super::targets::Location;

/// The later a reason stands here, the better it shows the conflict.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reason<'p> {
    Commute(Operation, Object<'p>),
    TooMany,
    HangBesideEffect,
    EndBesideFault,
    EndBesideEffect,
    Dangle,
    Interleave,
    Share(std::cmp::Reverse<Channel>),
    Change { by_both: bool, object: Object<'p> },
    Opaque,
    Unsequenced(Overlap),
}

/// `are_accesses`: neither is a call, and they may interleave.
pub fn between<'p>(
    facts: &Facts,
    one: &Effects<'p>,
    other: &Effects<'p>,
    are_accesses: bool,
) -> Option<Reason<'p>> {
    let reason = [in_memory(facts, one, other, are_accesses), in_conduct(facts, one, other)];
    let reason = reason.into_iter().max()??;
    Some(if one.is_opaque || other.is_opaque { Reason::Opaque } else { reason })
}

fn in_memory<'p>(
    facts: &Facts,
    one: &Effects<'p>,
    other: &Effects<'p>,
    are_accesses: bool,
) -> Option<Reason<'p>> {
    let is_alone = |it: &Effects| it.accesses.iter().filter(|it| it.0 != Mode::Hold).count() == 1;
    let mut best = None;
    for (mode, object) in &one.accesses {
        for (other_mode, other_object) in &other.accesses {
            let (least, most) = (*mode.min(other_mode), *mode.max(other_mode));
            let is_variable = |it: &Object| matches!(it.base, Base::Variable(_));
            let is_harmless = !most.changes()
                || (most == Mode::Free && (is_variable(object) || is_variable(other_object)))
                || (least == Mode::Hold && most != Mode::Free)
                || (least, most) == (Mode::RunOut, Mode::RunOut);
            if is_harmless {
                continue;
            }
            let overlap = object.overlap(other_object, facts);
            let named = || std::cmp::min(object, other_object).clone();
            let width = |it: &Object| it.ty.and_then(c::Type::as_int).map(c::IntType::bits);
            let reason = match (least, most) {
                _ if overlap == Overlap::Never => continue,
                (Mode::Hold, _) => Reason::Dangle,
                _ if are_accesses && is_alone(one) && is_alone(other) => {
                    Reason::Unsequenced(overlap)
                }
                _ if are_accesses => Reason::Unsequenced(Overlap::Perhaps),
                (Mode::Update(operation), _)
                    if least == most && width(object) == width(other_object) =>
                {
                    Reason::Commute(operation, named())
                }
                _ => Reason::Change { by_both: least.changes(), object: named() },
            };
            best = best.max(Some(reason));
        }
    }
    best
}

fn in_conduct<'p>(facts: &Facts, one: &Effects, other: &Effects) -> Option<Reason<'p>> {
    let either = |test: &dyn Fn(&Effects, &Effects) -> bool| test(one, other) || test(other, one);
    let is_seen_by_handlers = |it: &Effects| {
        let is_shared =
            |it: &Object| !matches!(it.base, Base::Variable(id) if is_private(facts.program, id));
        let writes = it.accesses.iter().any(|(mode, object)| mode.changes() && is_shared(object));
        facts.has_handlers && (writes || !it.channels.is_empty())
    };
    // Each stream of output has a text of its own, but a prompt must come before its answer.
    let is_ordered = |it: &Effects| {
        [Channel::Input, Channel::Volatile].iter().any(|channel| it.channels.contains(channel))
    };
    let is_in_view =
        |it: &Effects| it.channels.iter().any(|it| it.is_visible() && *it != Channel::Files);
    if let Some(shared) = one.channels.intersection(&other.channels).next() {
        Some(Reason::Share(std::cmp::Reverse(*shared)))
    } else if either(&|one, other| is_ordered(one) && is_in_view(other)) {
        Some(Reason::Interleave)
    } else if either(&|one, other| one.ends && (other.is_visible() || is_seen_by_handlers(other))) {
        Some(Reason::EndBesideEffect)
    } else if either(&|one, other| one.ends && other.fails) {
        Some(Reason::EndBesideFault)
    } else {
        hangs_beside_effect(one, other).then_some(Reason::HangBesideEffect)
    }
}

fn hangs_beside_effect(one: &Effects, other: &Effects) -> bool {
    (one.hangs && other.is_visible()) || (other.hangs && one.is_visible())
}

impl Reason<'_> {
    /// What follows the names of the two evaluations.
    pub fn consequence(&self, program: &Program) -> String {
        let why = match self {
            Reason::Unsequenced(Overlap::Always) => {
                return "are unsequenced, which is undefined if both take place".into();
            }
            Reason::Unsequenced(Overlap::Perhaps | Overlap::Never) => {
                return "are unsequenced, which is undefined if they reach the same object".into();
            }
            Reason::Commute(_, object) | Reason::Change { by_both: true, object } => {
                &format!("both may change {}", name(program, object))
            }
            Reason::Change { by_both: false, object } => {
                &format!("one may change {}, which the other reads", name(program, object))
            }
            Reason::TooMany => "the expression is too large to compare all its parts",
            Reason::HangBesideEffect => {
                "one may never return, while the other has a visible effect"
            }
            Reason::EndBesideFault => "one may end the program, while the other may fail",
            Reason::EndBesideEffect => "one may end the program before the other has its effect",
            Reason::Dangle => "one may free a block that the other has a pointer to",
            Reason::Interleave => "both may have a visible effect",
            Reason::Opaque => "a function with no known body and no `assigns` may do anything",
            Reason::Share(channel) => match channel.0 {
                Channel::Output => "both may print",
                Channel::Errors => "both may write to `stderr`",
                Channel::Input => "both may read the input",
                Channel::Files => "both may use the same file",
                Channel::Volatile => "both may access a `volatile` object",
                Channel::Random => "both may use the sequence of `rand`",
                Channel::Clock => "both may read the clock",
                Channel::Tokens => "both may move the place of `strtok`",
                Channel::Handlers => "both may register a function to run at the exit",
            },
        };
        format!("may come in either order, and {why}")
    }
}

/// Such as "set bits of `faults`".
pub fn commutation(program: &Program, operation: Operation, object: &Object) -> String {
    let does = match operation {
        Operation::Wrap => "add to or subtract from",
        Operation::Rise => "add constants to",
        Operation::Fall => "subtract constants from",
        Operation::Or => "set bits of",
        Operation::And => "clear bits of",
        Operation::Xor => "flip bits of",
    };
    format!("{does} {}", name(program, object))
}

fn name(program: &Program, object: &Object) -> String {
    let member = |step: &Step| match *step {
        Step::Member(id, member) => Some(&program[id].members[member].name),
        Step::Index(_) => None,
    };
    let innermost = object.path.iter().rev().filter_map(member).find(|it| !it.is_empty());
    match (&object.base, innermost) {
        (Base::Variable(id), _) if program[*id].is_literal => "a compound literal".into(),
        (Base::Variable(id), None) => format!("`{}`", program[*id].name),
        (Base::Variable(id), Some(member)) => format!("`{member}` in `{}`", program[*id].name),
        (_, Some(member)) => format!("the member `{member}` of one struct"),
        (Base::Parameter(id) | Base::Pointee(id), None) => {
            format!("what `{}` points to", program[*id].name)
        }
        (Base::Among(locations), None) => match Vec::from_iter(locations.iter())[..] {
            [Location::Errno] => "`errno`".into(),
            [Location::Buffer] => "a buffer of the library".into(),
            [Location::Variable(id)] if !program[*id].is_literal => {
                format!("`{}`", program[*id].name)
            }
            _ => "one object".into(),
        },
        (Base::Fresh, None) => "one object".into(),
    }
}
