//! Clauses as lines in the style of those around them.

use repair::Edit;
use source::Span;

use super::clauses::{Rank, Standing, is_lemma, rank_of};
use super::sites::Site;
use super::text::{Text, end_of, start_of};

fn indentation(line: &str) -> &str {
    &line[..line.len() - line.trim_start().len()]
}

/// An annotation that shares its line with code.
fn inline(clauses: &[&str], is_ghost: bool) -> String {
    let (open, close) = if is_ghost { ("/@", "@/") } else { ("/*@", "*/") };
    format!("{open} {} {close}", clauses.join(" "))
}

/// An annotation on lines of its own, which `gap` parts.
fn on_lines(clauses: &[&str], gap: &str) -> String {
    match clauses {
        [only] => format!("//@ {only}"),
        _ => format!("/*@ {} */", clauses.join(&format!("{gap}    "))),
    }
}

impl Text<'_> {
    /// `new` is in the order of ranks.
    pub fn edits(&self, site: &Site, new: &[&str]) -> Vec<Edit> {
        match *site {
            Site::Among(ref standing) => {
                new.iter().filter_map(|clause| self.among(standing, clause)).collect()
            }
            Site::Before { place, is_ghost } => {
                let (lead, newline) = (self.line_before(place), self.newline(place));
                let gap = format!("{newline}{lead}");
                let blank_line = if new.iter().all(|it| is_lemma(it)) { newline } else { "" };
                let text = match lead.trim().is_empty() && !is_ghost {
                    true => format!("{}{blank_line}{gap}", on_lines(new, &gap)),
                    false => format!("{} ", inline(new, is_ghost)),
                };
                vec![Edit { span: place, text }]
            }
            Site::After { colon, next, is_ghost } => {
                let gap = format!("{}{}", self.newline(colon), indentation(self.line_before(next)));
                vec![match self.end_of_line(colon).filter(|_| !is_ghost) {
                    Some(span) => Edit { span, text: format!("{gap}{}", on_lines(new, &gap)) },
                    None => Edit { span: colon, text: format!(" {}", inline(new, is_ghost)) },
                }]
            }
        }
    }

    /// After the last clause that may come before it, or else before all.
    fn among(&self, standing: &[Standing], clause: &str) -> Option<Edit> {
        let rank = rank_of(clause);
        let for_all = standing.iter().take_while(|it| it.rank != Rank::Behavior || rank > it.rank);
        let Some(earlier) = for_all.filter(|it| it.rank <= rank).last() else {
            let first = standing.first()?;
            let gap = self.next_line_like(first).unwrap_or(" ".into());
            let span = start_of(self.tokens[first.first].span);
            return Some(Edit { span, text: format!("{clause}{gap}") });
        };
        let end = end_of(self.tokens[earlier.last].span);
        Some(match self.next_line_like(earlier) {
            Some(gap) => {
                Edit { span: self.end_of_line(end).unwrap_or(end), text: format!("{gap}{clause}") }
            }
            None => Edit { span: end, text: format!(" {clause}") },
        })
    }

    /// The end of a line and the margin of the next, for a clause under one that starts its line.
    fn next_line_like(&self, clause: &Standing) -> Option<String> {
        let first = self.tokens[clause.first].span;
        let lead = self.line_before(first);
        let below = self.after(first)[self.line_after(first).len()..].trim_start();
        let opening = if below.starts_with('@') { "  @" } else { "   " };
        let margin = lead.replacen("/*@", opening, 1);
        let marks = margin.trim_start().trim_start_matches("//");
        let is_margin = marks.chars().all(|c| c == '@' || c.is_whitespace());
        is_margin.then(|| format!("{}{margin}", self.newline(first)))
    }

    /// The end of the line, if only a plain `//` comment lies before it, which stays on its line.
    fn end_of_line(&self, after: Span) -> Option<Span> {
        let line = self.line_after(after);
        let rest = line.trim();
        let is_comment = rest.starts_with("//")
            && !rest.starts_with("//@")
            && !rest.contains("*/")
            && !rest.ends_with('\\');
        let end = after.end + line.len() as u32;
        (rest.is_empty() || is_comment).then_some(Span { start: end, end, ..after })
    }
}
