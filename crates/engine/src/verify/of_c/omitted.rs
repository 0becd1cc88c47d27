//! The units that the model leaves out. Nothing is proved of them, but a run may refute them.

use extract::Omission;
use report::{Reason, ReasonKind};

use super::{Claim, Entry, OfC};

impl OfC<'_> {
    /// `number` is that of the unit in the model.
    pub(super) fn omitted_entry(&self, number: usize, omission: &Omission) -> Entry {
        let (source, gap) = (&self.model.units[number], &omission.gap);
        let claim = Claim { check: None, span: gap.span, site: None, other: None };
        let (name, construct, line) = (&source.name, &gap.construct, self.document.line(gap.span));
        let callee = omission.callee.map(|id| &self.program[id].name);
        let way = callee.map(|it| format!(", which reaches it through `{it}`")).unwrap_or_default();
        let hint = gap.hint.map(|hint| format!("; {hint}")).unwrap_or_default();
        let reason = Reason {
            kind: ReasonKind::Unsupported,
            message: format!(
                "{construct} is not proved yet, and so neither is `{name}`{way}{hint}"
            ),
            suspects: Vec::new(),
            state: Vec::new(),
            path: Vec::new(),
        };

        let mut entry = self.entry(name, source.span, &[]);
        entry.draft.unit.obligations.push(report::Obligation {
            kind: report::Obligation::UNSUPPORTED.into(),
            description: format!("the prover can reason about {construct} on {line}"),
            headline: Some(format!("the prover cannot yet reason about {construct} on {line}")),
            reason: Some(reason),
            ..claim.obligation(self.document)
        });
        entry.claims.push(claim);
        entry.draft.goals.push(Vec::new());
        // They carry its contract, so that a caller is seen to rest on it.
        entry.draft.parts.clone_from(&self.parts[number]);
        entry.conclude();
        self.search_briefly(source.kind, &mut entry);
        entry
    }
}
