//! Parts of the user's clauses, as text for new ones.

use c::Term;
use source::Sources;

/// Such a text needs no parentheses as an operand.
pub fn operand(text: &str) -> String {
    let is_tight = !text.contains(' ') && !text.starts_with(['*', '&', '-']);
    if is_tight { text.to_owned() } else { format!("({text})") }
}

/// The term on one line, with another text for each part that `stand_in` gives one for.
pub fn quote(
    sources: &Sources,
    term: &Term,
    stand_in: impl Fn(&Term) -> Option<String>,
) -> Option<String> {
    let mut parts = Vec::from_iter(term.walk().filter_map(|it| Some((it.span, stand_in(it)?))));
    parts.sort();
    parts.dedup();
    let whole = sources.text(term.span);
    let (mut text, mut done) = (String::new(), 0);
    for (span, new) in parts {
        let start = span.start.checked_sub(term.span.start)? as usize;
        text.extend([whole.get(done..start)?, &new]);
        done = start + span.bytes().len();
    }
    one_line(&(text + whole.get(done..)?))
}

/// None if a comment in it would swallow the rest.
pub fn one_line(text: &str) -> Option<String> {
    let words = text.split_whitespace().filter(|word| !matches!(*word, "@" | "//@"));
    let text = Vec::from_iter(words).join(" ");
    // A span may leave out a parenthesis at either end.
    let depths = text.chars().scan(0, |depth, c| {
        *depth += i32::from(c == '(') - i32::from(c == ')');
        Some(*depth)
    });
    let (lowest, last) = depths.fold((0, 0), |(lowest, _), depth| (depth.min(lowest), depth));
    let (opening, closing) = ("(".repeat(-lowest as usize), ")".repeat((last - lowest) as usize));
    (!text.contains("//") && !text.contains("/*")).then(|| format!("{opening}{text}{closing}"))
}
