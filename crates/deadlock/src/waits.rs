//! Who may wait for whom.

use abs::program::{MethodId, Program, Target, UnitKind};
use rustc_hash::FxHashSet;
use source::Span;

use crate::flow::{Cog, Flow, Origin, TooLarge};
use crate::scan::{CallSite, Calls, Site, SiteKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mode {
    /// Gives way meanwhile.
    Await,
    Get,
    /// A synchronous call that may go to another cog.
    Call,
    /// A synchronous call or a creation within the cog: the process runs the target itself.
    Enter,
    /// `new`. Whether the creator waits for the init block is up to the backend, so assume so.
    Create,
}

impl Mode {
    pub fn blocks(self) -> bool {
        matches!(self, Mode::Get | Mode::Call | Mode::Create)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Goal {
    Unit(UnitKind, Cog),
    Condition,
    UnknownFuture,
    /// The program is too large to trace.
    Untraced,
}

#[derive(Clone, Copy, Debug)]
pub struct Wait {
    pub waiter: UnitKind,
    pub mode: Mode,
    pub goal: Goal,
    pub span: Span,
}

/// Each distinct way in which a unit may wait, at the first statement that does so.
pub fn resolve(program: &Program, mut flow: Flow, calls: &Calls, sites: &[Site]) -> Vec<Wait> {
    let traced = link_calls(program, &mut flow, calls).and_then(|()| list(&mut flow, sites));
    let mut waits = traced
        .unwrap_or_else(|TooLarge| sites.iter().map(|site| wait(site, Goal::Untraced)).collect());
    waits.sort_by_key(|wait| wait.span);
    let mut seen = FxHashSet::default();
    waits.retain(|wait| seen.insert((wait.waiter, wait.mode, wait.goal)));
    waits
}

/// Finds the methods that may serve each call, and passes futures on to their parameters.
fn link_calls(program: &Program, flow: &mut Flow, calls: &Calls) -> Result<(), TooLarge> {
    let mut implementations = vec![Vec::new(); program.signatures.len()];
    for (index, method) in program.methods.iter().enumerate() {
        method
            .implements
            .iter()
            .for_each(|id| implementations[id.index()].push(MethodId::new(index)));
    }
    // Objects are not traced through calls, so their origins are complete already.
    flow.solve()?;
    for call in &calls.sites {
        for (method, cog) in servers(program, flow, &implementations, call) {
            flow.spend()?;
            flow.add(call.future, Origin::Task(method, cog));
            for &(position, future) in &call.futures {
                flow.pass(calls.params[method.index()][position], future, cog);
            }
        }
    }
    flow.solve()
}

fn servers(
    program: &Program,
    flow: &Flow,
    implementations: &[Vec<MethodId>],
    call: &CallSite,
) -> Vec<(MethodId, Cog)> {
    let (interface, candidates) = match call.target {
        Target::Own(method) => return vec![(*method, Cog::Same)],
        Target::Interface(interface, signatures) => {
            (interface, &implementations[signatures[0].index()])
        }
    };
    let mut found = Vec::new();
    for origin in flow.origins(call.callee) {
        let (methods, cog) = match origin {
            // Methods are numbered class by class.
            Origin::Object(class, cog) => {
                let at = candidates.binary_search_by_key(&class, |&method| program[method].class);
                (at.map_or(&[][..], |at| &candidates[at..=at]), cog)
            }
            _ => (&candidates[..], Cog::Any),
        };
        let serves = |method: &&MethodId| {
            program[program[**method].class].interfaces.binary_search(interface).is_ok()
        };
        found.extend(methods.iter().filter(serves).map(|&method| (method, cog)));
    }
    found
}

fn list(flow: &mut Flow, sites: &[Site]) -> Result<Vec<Wait>, TooLarge> {
    let mut waits = Vec::new();
    for site in sites {
        match site.kind {
            SiteKind::Condition => waits.push(wait(site, Goal::Condition)),
            SiteKind::Create(class, cog) => {
                waits.push(wait(site, Goal::Unit(UnitKind::Init(class), cog)))
            }
            SiteKind::Await(future) | SiteKind::Get(future) | SiteKind::Call(future) => {
                for origin in flow.origins(future) {
                    flow.spend()?;
                    let goal = match origin {
                        Origin::Task(method, cog) => Goal::Unit(UnitKind::Method(method), cog),
                        _ => Goal::UnknownFuture,
                    };
                    waits.push(wait(site, goal));
                }
            }
        }
    }
    Ok(waits)
}

fn wait(site: &Site, goal: Goal) -> Wait {
    let mode = match (site.kind, goal) {
        (SiteKind::Await(_) | SiteKind::Condition, _) => Mode::Await,
        (SiteKind::Get(_), _) => Mode::Get,
        (_, Goal::Unit(_, Cog::Same)) => Mode::Enter,
        (SiteKind::Call(_), _) => Mode::Call,
        (SiteKind::Create(..), _) => Mode::Create,
    };
    Wait { waiter: site.waiter, mode, goal, span: site.span }
}
