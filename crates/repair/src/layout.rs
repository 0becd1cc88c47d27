//! Declarations as lines in the style of their file. Only the lines of the statement itself change.

use c::Written;

use crate::draft::{Bytes, Change, Draft};
use crate::site::{Opening, Site};

const LINE_ENDS: [char; 2] = ['\n', '\r'];
const BLANKS: [char; 2] = [' ', '\t'];

fn indentation(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches(BLANKS).len()]
}

fn insert(at: usize, text: String) -> Change {
    Change { bytes: at..at, text }
}

/// Whether the rest of a line holds only comments that end on it, and no annotation.
fn is_only_comments(mut rest: &str) -> bool {
    while let Some(comment) = rest.trim_start().strip_prefix("/*") {
        match comment.split_once("*/").filter(|_| !comment.starts_with('@')) {
            Some((_, after)) => rest = after,
            None => return false,
        }
    }
    let rest = rest.trim();
    rest.is_empty() || (rest.starts_with("//") && !rest.starts_with("//@") && !rest.ends_with('\\'))
}

pub struct Layout<'a> {
    draft: &'a Draft<'a>,
    written: &'a Written,
    newline: &'static str,
    /// One level of indentation.
    level: &'a str,
    /// The `{` of an inner block stands on a line of its own.
    has_lone_braces: bool,
}

impl<'a> Layout<'a> {
    pub fn new(draft: &'a Draft<'a>, written: &'a Written) -> Layout<'a> {
        let text: &str = &draft.text;
        let first_end = &text[text.find(LINE_ENDS).unwrap_or(text.len())..];
        let newline =
            ["\r\n", "\r"].into_iter().find(|it| first_end.starts_with(it)).unwrap_or("\n");
        let lines = || text.split(LINE_ENDS).filter(|line| !line.trim().is_empty());
        let deeper = |(outer, inner): (&'a str, &'a str)| {
            let more = indentation(inner).strip_prefix(indentation(outer))?;
            (outer.trim_end().ends_with('{') && !more.is_empty()).then_some(more)
        };
        let level = lines().zip(lines().skip(1)).find_map(deeper).unwrap_or("    ");
        let inner =
            lines().filter(|line| line.starts_with(BLANKS) && line.trim_end().ends_with('{'));
        let lone_votes: isize = inner.map(|line| if line.trim() == "{" { 1 } else { -1 }).sum();
        Layout { draft, written, newline, level, has_lone_braces: lone_votes > 0 }
    }

    /// The line that an offset is on, up to there.
    fn line_before(&self, at: usize) -> &'a str {
        let before = &self.draft.text[..at];
        &before[before.rfind(LINE_ENDS).map_or(0, |end| end + 1)..]
    }

    fn line_after(&self, at: usize) -> &'a str {
        self.draft.text[at..].split(LINE_ENDS).next().unwrap_or_default()
    }

    /// What parts statements at an offset: a new line if it starts one, and else a blank.
    fn gap_at(&self, at: usize) -> String {
        let before = self.line_before(at);
        if indentation(before) == before { format!("{}{before}", self.newline) } else { " ".into() }
    }

    /// What goes in at the site, and what after its statement.
    pub fn place(&self, site: &Site, lines: &[String]) -> (Vec<Change>, Option<Change>) {
        let statement = &self.written.statements[site.statement].tokens;
        let each = |gap: &str| String::from_iter(lines.iter().flat_map(|line| [line, gap]));
        let whole = || self.draft.bytes(&(site.at..statement.end));
        match &site.opening {
            Opening::Nothing => {
                let start = whole().start;
                (vec![insert(start, each(&self.gap_at(start)))], None)
            }
            Opening::EmptyStatement => {
                let (start, gap) = (whole().start, self.gap_at(whole().start));
                (vec![insert(start, format!(";{gap}{}", each(&gap)))], None)
            }
            Opening::Braces => {
                let (opening, closing) = self.braces(site, whole(), each);
                (vec![opening], Some(closing))
            }
            Opening::Split(specifiers) => {
                let specifiers = self.draft.bytes(specifiers);
                let comma = self.draft.bytes(&(site.at - 1..site.at));
                let (next, gap) = (whole().start, self.gap_at(specifiers.start));
                let before = self.line_before(next);
                let blanks = next - (before.len() - before.trim_end_matches(BLANKS).len());
                let first_gap = match indentation(before) == before {
                    true => indentation(self.line_before(specifiers.start)),
                    false => &gap,
                };
                let text = format!("{first_gap}{}{} ", each(&gap), &self.draft.text[specifiers]);
                let end = Change { bytes: comma, text: ";".into() };
                (vec![end, Change { bytes: blanks..next, text }], None)
            }
        }
    }

    fn braces(&self, site: &Site, whole: Bytes, each: impl Fn(&str) -> String) -> (Change, Change) {
        let (before, after) = (self.line_before(whole.start), self.line_after(whole.end));
        let (own, newline, level) = (indentation(before), self.newline, self.level);
        let (starts_line, is_one_line) =
            (own == before, !self.draft.text[whole.clone()].contains(LINE_ENDS));
        if !is_only_comments(after) || !(starts_line || is_one_line) {
            let gap = self.gap_at(whole.start);
            return (
                insert(whole.start, format!("{{ {}", each(&gap))),
                insert(whole.end, " }".into()),
            );
        }
        let statement = &self.written.statements[site.statement];
        // A body on a line of its own is indented already.
        let is_indented = starts_line && (statement.is_bare_body || !is_one_line);
        let (outer, inner) = match is_indented {
            true => (own.strip_suffix(level).unwrap_or(own), own.to_owned()),
            false => (own, format!("{own}{level}")),
        };
        let brace = match () {
            _ if starts_line => outer.to_owned(),
            _ if self.has_lone_braces => format!("{newline}{outer}"),
            _ => " ".to_owned(),
        };
        let gap = format!("{newline}{inner}");
        let blanks = whole.start - (before.len() - before.trim_end_matches(BLANKS).len());
        let opening =
            Change { bytes: blanks..whole.start, text: format!("{brace}{{{gap}{}", each(&gap)) };
        (opening, insert(whole.end + after.len(), format!("{newline}{outer}}}")))
    }
}
