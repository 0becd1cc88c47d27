//! Writing clauses into the user's text, where they would stand. Every edit only inserts.
//!
//! `sites` finds the place for the clauses of a loop, a label or a function, `clauses` reads those
//! that stand there already, and `layout` makes the text.

mod clauses;
mod layout;
mod sites;
mod text;

use c::{CutPoint, FunctionId};
use indexmap::IndexMap;
use infer::InferredClause;
use report::words::count;
use report::{Edit, Fix, Place};
use source::FileId;

use crate::Document;
use text::Text;

/// A clause to write. A `lemma` at the return from a function goes before that function.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Addition {
    pub function: FunctionId,
    pub at: CutPoint,
    /// With its keyword and its semicolon.
    pub text: String,
}

impl From<&InferredClause> for Addition {
    fn from(clause: &InferredClause) -> Addition {
        Addition { function: clause.function, at: clause.at, text: clause.text.clone() }
    }
}

/// Some clauses as edits.
#[derive(Default)]
pub struct Writing {
    /// In the order of the text.
    pub edits: Vec<repair::Edit>,
    /// How many have no place, since a macro makes what they are about.
    pub in_macros: usize,
    pub in_other_files: usize,
}

impl Writing {
    /// What is not written, if anything.
    fn omission(&self) -> Option<String> {
        let place = match (self.in_macros, self.in_other_files) {
            (0, 0) => return None,
            (_, 0) => "a macro",
            (0, _) => "another file",
            _ => "a macro or another file",
        };
        let clauses = count(self.in_macros + self.in_other_files, "clause");
        Some(format!("leaves out {clauses} that would stand in {place}"))
    }
}

impl Document {
    /// The edits that write the clauses into the first file. The outcome is set only if some have
    /// no place there, and says so.
    pub fn writing_in(&self, clauses: &[InferredClause]) -> Fix {
        let additions = Vec::from_iter(clauses.iter().map(Addition::from));
        let writing = self.writing(&additions, |file| file == FileId::MAIN);
        self.fix_of("write in what was inferred", &writing)
    }

    /// The head of the clause's loop, its label, or the name of its function.
    pub fn place_of(&self, clause: &InferredClause) -> Place {
        self.place(self.head_of(clause.function, clause.at).unwrap_or(clause.span))
    }

    pub(crate) fn head_of(&self, function: FunctionId, at: CutPoint) -> Option<source::Span> {
        Text::of(self)?.head(function, at)
    }

    pub(crate) fn fix_of(&self, title: &str, writing: &Writing) -> Fix {
        let placed = |it: &repair::Edit| Edit { place: self.place(it.span), text: it.text.clone() };
        let edits = writing.edits.iter().map(placed).collect();
        Fix { title: title.to_owned(), outcome: writing.omission(), edits }
    }

    pub(crate) fn writing(
        &self,
        additions: &[Addition],
        may_change: impl Fn(FileId) -> bool,
    ) -> Writing {
        let mut writing = Writing::default();
        let Some(text) = Text::of(self) else { return writing };
        let mut groups: IndexMap<_, Vec<&str>> = IndexMap::new();
        for Addition { function, at, text } in additions {
            groups.entry((!clauses::is_lemma(text), *function, *at)).or_default().push(text);
        }
        // A lemma comes before a new contract at the same place.
        groups.sort_keys();
        for ((_, function, at), mut new) in groups {
            new.sort_by_key(|clause| clauses::rank_of(clause));
            match text.site(function, at, &new).map(|site| text.edits(&site, &new)) {
                None => writing.in_macros += new.len(),
                Some(edits) if edits.iter().all(|it| may_change(it.span.file)) => {
                    writing.edits.extend(edits);
                }
                Some(_) => writing.in_other_files += new.len(),
            }
        }
        writing.edits.sort_by_key(|it| it.span);
        // Editors differ on the order of two insertions at one place.
        writing.edits.dedup_by(|later, earlier| {
            let is_same_place = later.span == earlier.span;
            if is_same_place {
                earlier.text += &later.text;
            }
            is_same_place
        });
        writing
    }
}
