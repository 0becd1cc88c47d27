//! One start after another, each new and each meeting the premises.

use report::Bytes;
use rustc_hash::FxHashSet;

use super::generate::Generator;
use super::shrink::{drop_unreachable, shrink};
use super::subject::Subject;
use super::{Hint, hint, lines, surroundings, typing};
use crate::machine::Machine;
use crate::memory::{Fingerprint, Series, fingerprint};
use crate::start::{Inputs, StartState};

/// This many starts in a row that are not new mean that there are no others.
const MOST_REPEATS: u32 = 200;

pub struct Starts<'s> {
    generator: Generator<'s>,
    hints: Vec<Inputs>,
    used_hints: usize,
    tried: FxHashSet<Fingerprint>,
    repeats: u32,
}

impl<'s> Starts<'s> {
    pub fn new(subject: &'s Subject<'s>, hints: &[Hint]) -> Starts<'s> {
        Starts {
            generator: Generator::new(subject),
            hints: hints.iter().map(|it| hint::inputs(subject, it)).collect(),
            used_hints: 0,
            tried: FxHashSet::default(),
            repeats: 0,
        }
    }

    /// Inputs, and whether they are those of a hint. `attempt` counts the proposals so far.
    pub fn propose(&mut self, attempt: u32, hints_are_due: bool) -> (Inputs, bool) {
        let Starts { generator, hints, used_hints, .. } = self;
        let hint = hints.get(*used_hints).filter(|_| hints_are_due);
        *used_hints += usize::from(hint.is_some());
        let inputs = match (hint, generator.random.choice(&*hints)) {
            (Some(hint), _) => hint.clone(),
            _ if attempt == 0 => generator.subject.blank_inputs(),
            (_, Some(hint)) if hints_are_due && attempt.is_multiple_of(5) => {
                let mut near = hint.clone();
                generator.mutate(&mut near);
                near
            }
            _ if generator.subject.code.is_open => return (generator.inputs(attempt), false),
            _ => generator.inputs(attempt),
        };
        (generator.subject.with_command_line(inputs), hint.is_some())
    }

    /// Inputs with these series for the typist, and otherwise plain.
    pub fn typed(&mut self, choices: Vec<Series>) -> Inputs {
        let mut inputs = self.generator.inputs(0);
        choices.into_iter().for_each(|series| inputs.set_series(series));
        self.generator.subject.with_command_line(inputs)
    }

    /// Inputs that are much like one of these, and likelier like a late one.
    pub fn near(&mut self, known: &[Inputs]) -> Option<Inputs> {
        let mut draw = || self.generator.random.choice(0..known.len());
        let mut inputs = known[draw()?.max(draw()?)].clone();
        for _ in 0..self.generator.random.u8(1..=3) {
            self.generator.vary(&mut inputs);
        }
        drop_unreachable(&mut inputs);
        Some(inputs)
    }

    /// Inputs with no extreme numbers: much like one of the `models`, if there are any.
    pub fn modest(&mut self, attempt: u32, models: &[&Inputs]) -> Inputs {
        let generator = &mut self.generator;
        generator.be_modest(attempt);
        let inputs = match generator.random.choice(models) {
            Some(&model) => {
                let mut inputs = model.clone();
                (0..generator.random.u8(1..=2)).for_each(|_| generator.change(&mut inputs));
                drop_unreachable(&mut inputs);
                inputs
            }
            None => generator.draw(attempt),
        };
        generator.subject.with_command_line(inputs)
    }

    /// The inputs as they were repaired, unless that failed or they have been tried.
    pub fn admit(
        &mut self,
        meter: &Machine,
        inputs: Inputs,
        is_hint: bool,
    ) -> Option<(Inputs, StartState)> {
        meter.charge(20);
        self.repeats += 1;

        let (inputs, initial) = self.generator.repair(meter, inputs)?;
        let Inputs { arrays, stdin, readings, choices, .. } = &inputs;
        let all = (&initial.memory, &initial.arguments, arrays, stdin, readings, choices, is_hint);
        self.tried.insert(fingerprint(&all)).then_some(())?;
        self.repeats = 0;
        Some((inputs, initial))
    }

    pub fn are_exhausted(&self) -> bool {
        self.repeats > MOST_REPEATS && !self.tried.is_empty()
    }
}

/// Makes inputs smaller for as long as they serve. `serves` says None when there is no time left to tell.
pub fn smallest(
    subject: &Subject,
    mut inputs: Inputs,
    mut serves: impl FnMut(&Inputs) -> Option<bool>,
) -> Inputs {
    drop_unreachable(&mut inputs);
    if !subject.has_command_line() {
        inputs = shrink(&subject.code.layout, inputs, &mut serves);
    }
    if subject.code.is_open {
        inputs = lines::shorten(inputs, &mut serves);
        surroundings::shrink(&mut inputs, serves);
    } else {
        let text = String::from_utf8_lossy(inputs.stdin.as_slice()).into_owned();
        let with = |text: &str| Inputs { stdin: Bytes::Text(text.to_owned()), ..inputs.clone() };
        inputs = with(&typing::simplify(text, |text| serves(&with(text))));
    }
    inputs
}
