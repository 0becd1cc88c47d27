//! What the editors draw on their text. Only current answers leave marks.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use report::{Correspondence, Edit, Extraction, Place, Severity};
use serde::Serialize;

use super::answers::Shown;
use super::focus::View;
use super::ordering::OrderAnswer;
use super::setup::Picks;
use super::sign::Sign;
use super::summary::sentence;
use super::{Ending, FOLDED, Pane, Probe, State};

/// More would not be read, and would slow the editor down.
const MOST_MARKS: usize = 500;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Problem {
    pub range: Place,
    pub severity: Severity,
    pub message: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct LineVerdict {
    pub line: u32,
    /// The name of a [`Sign`].
    pub kind: &'static str,
    pub symbol: &'static str,
    pub title: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Glow {
    /// What is pointed at, or being evaluated.
    Focus,
    /// What could have gone instead.
    Other,
    Fault,
    /// The expression that a view is about.
    Scope,
    /// An expression that depends on the order, or may.
    Order,
    /// The same, where a contract allows for that.
    Allowed,
    /// What a repair has just written.
    Written,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Light {
    pub range: Place,
    pub kind: Glow,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Marks {
    pub problems: Vec<Problem>,
    pub verdicts: Vec<LineVerdict>,
    pub picks: Picks,
    pub lights: Vec<Light>,
    /// Insertions, to be drawn faintly. With none, those on show are out of date.
    pub ghosts: Option<Vec<Edit>>,
    /// All else is folded away, unless this is empty.
    pub unfolded: Vec<Place>,
    /// What to scroll into view.
    pub centre: Option<Place>,
}

fn lights<'a>(kind: Glow, places: impl IntoIterator<Item = &'a Place>) -> Vec<Light> {
    let here = places.into_iter().filter(|place| place.file.is_none());
    here.take(MOST_MARKS).map(|place| Light { range: place.clone(), kind }).collect()
}

fn side(piece: &Correspondence, pane: Pane) -> &Place {
    match pane {
        Pane::Source => &piece.c,
        Pane::Model => &piece.abs,
    }
}

/// The innermost piece at a probe, then the other pieces of the model made from the same C.
fn pieces_at(extraction: &Extraction, probe: Probe) -> Vec<&Correspondence> {
    let around = extraction.map.iter().filter(|piece| probe.is_in(side(piece, probe.pane)));
    let innermost = around.min_by_key(|piece| {
        let place = side(piece, probe.pane);
        (Reverse((place.line, place.column)), (place.end_line, place.end_column))
    });
    let Some(innermost) = innermost else { return Vec::new() };
    let twins = extraction.map.iter().filter(|piece| piece.c == innermost.c && *piece != innermost);
    std::iter::once(innermost).chain(twins).collect()
}

impl State {
    fn probe(&self) -> Option<Probe> {
        self.pointer.or(self.caret)
    }

    /// The pieces of the model that belong to what is pointed at, or else is under the cursor.
    pub fn linked_pieces(&self) -> Vec<&Correspondence> {
        let extraction = self.model().and_then(Shown::if_current);
        let found = extraction.filter(|_| self.view() == View::Model).zip(self.probe());
        found.map_or_else(Vec::new, |(extraction, probe)| pieces_at(extraction, probe))
    }

    pub fn source_marks(&self) -> Marks {
        let mut lit = lights(Glow::Focus, self.lit.first());
        lit.extend(lights(Glow::Other, self.lit.iter().skip(1)));
        if lit.is_empty() {
            lit = self.view_lights();
        }
        let led_from_here = self.view() == View::Model
            && self.probe().is_some_and(|probe| probe.pane == Pane::Source);
        // An exploration follows each edit, and must not scroll the text away from the typing.
        let is_unasked = self.view() == View::Explore && self.lit.is_empty();
        let centre =
            lit.first().filter(|light| light.kind != Glow::Scope && !led_from_here && !is_unasked);
        let centre = centre.map(|light| light.range.clone());
        let marked = self.current_order().into_iter().flat_map(OrderAnswer::marked);
        lit.extend(marked.take(MOST_MARKS).map(|(it, sign)| Light {
            range: it.place.clone(),
            kind: if sign == Sign::Allowed { Glow::Allowed } else { Glow::Order },
        }));
        lit.extend(lights(Glow::Written, self.repaired().into_iter().flat_map(|it| &it.lines)));
        Marks {
            centre,
            problems: self.problems(),
            verdicts: self.line_verdicts(),
            picks: self.picks(),
            lights: lit,
            ghosts: self.ghost_edits(),
            unfolded: Vec::new(),
        }
    }

    fn view_lights(&self) -> Vec<Light> {
        match self.view() {
            View::Steps => self.step_lights().unwrap_or_default(),
            View::Model => lights(Glow::Focus, self.linked_pieces().first().map(|piece| &piece.c)),
            View::Order => {
                let is_current = self.order().is_some_and(|shown| !shown.outdated)
                    && self.order_answer().is_none_or(|shown| !shown.outdated);
                lights(Glow::Scope, self.expression_in_view().filter(|_| is_current))
            }
            View::Explore => self.ending_lights(),
            View::Results => Vec::new(),
        }
    }

    fn ending_lights(&self) -> Vec<Light> {
        let found = self.exploration().and_then(Shown::if_current);
        let each = |ending| match ending {
            Ending::Undefined(undefined) => {
                let related = lights(Glow::Other, undefined.related.iter().map(|it| &it.place));
                [lights(Glow::Fault, [&undefined.place]), related]
            }
            Ending::Outcome(outcome) => {
                [lights(Glow::Focus, ending.waits_at()), lights(Glow::Other, &outcome.leaks)]
            }
            Ending::Unfinished(unfinished) => {
                [lights(Glow::Fault, [&unfinished.place]), Vec::new()]
            }
        };
        let mut lit = Vec::new();
        for light in
            found.into_iter().flat_map(Ending::all).flat_map(each).flatten().take(MOST_MARKS)
        {
            if !lit.contains(&light) {
                lit.push(light);
            }
        }
        lit
    }

    fn step_lights(&self) -> Option<Vec<Light>> {
        let trace = self.trace()?.if_current()?;
        let mut lit = Vec::new();
        if let Some((_, moment)) = self.moment() {
            lit = lights(Glow::Focus, [&moment.step.place]);
            lit.extend(lights(Glow::Other, moment.alternatives.iter().map(|other| &other.place)));
        }
        if trace.is_over_at(self.focus.step) {
            lit.extend(lights(Glow::Fault, &trace.fault));
        }
        Some(lit)
    }

    pub fn model_marks(&self) -> Marks {
        let Some(extraction) = self.model() else { return Marks::default() };
        let jumped = self.jump.iter().filter(|jump| jump.pane == Pane::Model);
        let linked = self.linked_pieces().into_iter().map(|piece| &piece.abs);
        let lit = lights(Glow::Focus, linked);
        let led_from_c = self.probe().is_some_and(|probe| probe.pane == Pane::Source);

        let cursor = self.focus.cursor.filter(|_| self.is_open(FOLDED, true));
        let function = extraction.value.functions.iter().find(|function| {
            cursor.is_some_and(|(line, _)| (function.c.line..=function.c.end_line).contains(&line))
        });
        let mut unfolded: Vec<Place> = function.and_then(|f| f.abs.clone()).into_iter().collect();
        let first_lit = lit.first().filter(|_| led_from_c).map(|light| light.range.clone());
        let centre = first_lit.clone().or_else(|| unfolded.first().filter(|_| led_from_c).cloned());
        if let Some(whole) = unfolded.first().cloned() {
            let outside =
                |place: &Place| place.line < whole.line || place.end_line > whole.end_line;
            unfolded.extend(jumped.map(|jump| jump.place.clone()).chain(first_lit).filter(outside));
        }
        Marks { lights: lit, unfolded, centre, ..Marks::default() }
    }

    fn problems(&self) -> Vec<Problem> {
        let here = self.diagnostics().iter().filter(|diagnostic| diagnostic.place.file.is_none());
        let problems = here.take(MOST_MARKS).map(|diagnostic| {
            let hint = diagnostic.hint.as_deref().map(|hint| format!("\n{}", sentence(hint)));
            let message = sentence(&diagnostic.message) + &hint.unwrap_or_default();
            Problem { range: diagnostic.place.clone(), severity: diagnostic.severity, message }
        });
        problems.collect()
    }

    /// Each line shows the worst verdict of the claims and expressions that start on it, and lists them all.
    fn line_verdicts(&self) -> Vec<LineVerdict> {
        let units = self.current_report().map_or(self.units_so_far(), |report| &report.units);
        let claims = units.iter().flat_map(|unit| {
            unit.obligations
                .iter()
                .map(|owed| (&owed.place, Sign::of_claim(owed, unit), owed.title()))
        });
        let errors = self.diagnostics().iter().filter(|found| found.severity == Severity::Error);
        let errors = errors.map(|error| (&error.place, Sign::Error, error.message.as_str()));
        let marked = self.current_order().into_iter().flat_map(OrderAnswer::marked);
        let marked = marked.map(|(it, sign)| (&it.place, sign, it.message.as_str()));

        let mut by_line: BTreeMap<u32, Vec<_>> = BTreeMap::new();
        for (place, sign, text) in
            claims.chain(errors).chain(marked).filter(|(place, ..)| place.file.is_none())
        {
            by_line.entry(place.line).or_default().push((sign, text));
        }
        let marks = by_line.into_iter().filter_map(|(line, mut found)| {
            found.sort_by_key(|&(sign, _)| Reverse(sign));
            let worst = found.first()?.0;
            let each =
                found.iter().take(10).map(|(sign, text)| format!("{}: {text}", sign.title()));
            let title = each.collect::<Vec<_>>().join("\n").replace('`', "");
            Some(LineVerdict { line, kind: worst.name(), symbol: worst.symbol(), title })
        });
        marks.collect()
    }

    /// The expression that the mark of a line stands for, unless it stands for a claim.
    pub(super) fn expression_marked_on(&self, line: u32) -> Option<&Place> {
        let mark = self.line_verdicts().into_iter().find(|mark| mark.line == line)?;
        let mut marked = self.current_order()?.marked();
        let found = marked.find(|(it, sign)| it.place.line == line && sign.name() == mark.kind);
        found.map(|(expression, _)| &expression.place)
    }
}
