//! The findings, as a report.

use report::words::sentence;
use report::{ConflictingPair, OrderVerdict, OrderedExpression, Related};

use super::conflicts;
use super::findings::{Findings, Subject};

impl Findings<'_> {
    pub fn expressions(&self) -> Vec<OrderedExpression> {
        let mut subjects = Vec::from_iter(&self.subjects);
        subjects.sort_by_key(|subject| subject.conflicting.full.span);
        let mut expressions =
            Vec::from_iter(subjects.iter().map(|subject| self.expression(subject)));
        let open = subjects.into_iter().zip(&mut expressions);
        let (asked, open): (Vec<_>, Vec<_>) = open
            .filter(|(_, expression)| expression.verdict != OrderVerdict::Independent)
            .map(|(subject, expression)| ((&subject.conflicting, behaviours(subject)), expression))
            .unzip();
        for (expression, fixes) in open.into_iter().zip(self.document.fixes(self.program, &asked)) {
            match fixes {
                Ok(fixes) => expression.fixes = fixes,
                Err(why) => expression.no_fix = Some(why),
            }
        }
        expressions
    }

    fn expression(&self, subject: &Subject) -> OrderedExpression {
        let (document, Subject { conflicting, divergence, .. }) = (self.document, subject);
        let (verdict, message) = match divergence {
            Some(divergence) => (OrderVerdict::Dependent, divergence.message.clone()),
            None if subject.open.is_empty() => (OrderVerdict::Independent, why_alike(subject)),
            None => (OrderVerdict::Unknown, self.why_open(subject)),
        };
        let [first, second] = [conflicting.pair.first, conflicting.pair.second].map(|event| {
            let (text, span) = conflicts::name(self.program, &document.sources, event);
            Related { place: document.place(span), text }
        });
        let between =
            format!("{} and {} {}", first.text, second.text, conflicting.pair.consequence);
        OrderedExpression {
            place: document.place(conflicting.full.span),
            verdict,
            function: self.program[conflicting.full.id.function].name.clone(),
            message,
            conflict: ConflictingPair {
                first,
                second,
                has_effects: conflicting.is_visible,
                message: between,
            },
            differs: divergence.as_ref().map(|it| it.differs),
            start: divergence.as_ref().map(|it| it.start.clone()),
            runs: behaviours(subject).iter().take(2).map(|it| it.run.clone()).collect(),
            fixes: Vec::new(),
            no_fix: None,
        }
    }

    fn why_open(&self, subject: &Subject) -> String {
        let first = subject.open.iter().find_map(|(&unit, why)| Some((unit, why.as_ref()?)));
        let unproved = match first {
            Some((unit, why)) if unit == subject.conflicting.full.id.function => format!(": {why}"),
            Some((unit, why)) => format!(" when `{}` reaches it: {why}", self.program[unit].name),
            None => String::new(),
        };
        format!(
            "No two runs were found that differ here, but that none do is not proved{unproved}."
        )
    }
}

fn behaviours<'s, 'p>(subject: &'s Subject<'p>) -> &'s [explore::Behaviour<'p>] {
    subject.divergence.as_ref().map_or(&[], |it| &it.behaviours)
}

fn why_alike(subject: &Subject) -> String {
    match &subject.conflicting.commutes {
        Some(why) => sentence(why),
        None if !subject.is_reached => "No unit reaches it.".into(),
        None if subject.is_explored => {
            "Its parts conflict, but the program takes no input, and in all its runs every order \
             ends alike."
                .into()
        }
        None => "Its parts conflict, but it is proved that every order ends alike.".into(),
    }
}
