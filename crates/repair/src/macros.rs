//! Which text stands for a range of tokens. Where none does, the use of a macro is written out.

use c::{MacroUse, Token, Tokens};
use source::Span;

use crate::draft::push_apart;
use crate::{Code, Refusal};

/// The use of a macro that stands in no other, and the tokens that it gives.
#[derive(Clone)]
pub struct Expansion {
    pub span: Span,
    pub tokens: Tokens,
}

fn overlap(one: Span, other: Span) -> bool {
    one.file == other.file && one.start < other.end && other.start < one.end
}

pub struct Macros<'a> {
    code: Code<'a>,
    /// Sorted, and apart from each other.
    outermost: Vec<Span>,
}

impl<'a> Macros<'a> {
    pub fn new(code: Code<'a>) -> Macros<'a> {
        let mut outermost: Vec<Span> = Vec::new();
        for used in &code.written.macro_uses {
            match outermost.last_mut() {
                Some(last) if overlap(*last, used.span) => *last = last.to(used.span),
                _ => outermost.push(used.span),
            }
        }
        Macros { code, outermost }
    }

    /// The one that a token comes from.
    pub fn expansion_at(&self, at: usize) -> Option<Expansion> {
        let tokens = &self.code.written.tokens;
        let own = tokens[at].span;
        let after =
            self.outermost.partition_point(|it| (it.file, it.start) <= (own.file, own.start));
        let span = *self.outermost[..after].last().filter(|it| it.contains(own))?;
        let is_inside =
            |token: &&Token| span.contains(token.span) && token.kind != c::TokenKind::End;
        let before = tokens[..at].iter().rev().take_while(is_inside).count();
        Some(Expansion {
            span,
            tokens: at - before..at + tokens[at..].iter().take_while(is_inside).count(),
        })
    }

    /// Those that give both tokens of the range and tokens outside it.
    pub fn cut_by(&self, range: &Tokens) -> impl Iterator<Item = Expansion> {
        let first = self.expansion_at(range.start).filter(|it| it.tokens.start < range.start);
        first
            .into_iter()
            .chain(self.expansion_at(range.end - 1).filter(|it| range.end < it.tokens.end))
    }

    /// The text that gives just these tokens, and can be changed with no other effect.
    pub fn span_of(&self, range: &Tokens) -> Option<Span> {
        if let Some(cut) = self.cut_by(range).next() {
            return self.span_in_argument(range, &cut);
        }
        let [first, last] = [range.start, range.end - 1].map(|at| self.outer_span(at));
        (first.file == last.file).then(|| first.to(last))
    }

    /// That of a token, or of the outermost use that it comes from.
    pub fn outer_span(&self, at: usize) -> Span {
        self.expansion_at(at).map_or(self.code.written.tokens[at].span, |it| it.span)
    }

    fn uses_in(&self, span: Span) -> &'a [MacroUse] {
        let uses = &self.code.written.macro_uses;
        let before =
            |offset| uses.partition_point(|it| (it.span.file, it.span.start) < (span.file, offset));
        &uses[before(span.start)..before(span.end)]
    }

    fn span_in_argument(&self, range: &Tokens, outer: &Expansion) -> Option<Span> {
        let (tokens, uses) = (&self.code.written.tokens, self.uses_in(outer.span));
        let mut span = tokens[range.clone()].iter().map(|token| token.span).reduce(Span::to)?;
        // The innermost uses come last.
        for used in uses.iter().rev() {
            if overlap(used.span, span) && !used.arguments.iter().any(|it| it.contains(span)) {
                span = span.to(used.span);
            }
        }
        let is_quoted = |used: &MacroUse| {
            !span.contains(used.span) && used.quoted.iter().any(|&it| overlap(it, span))
        };
        let gives_more = |at: usize| !range.contains(&at) && span.contains(tokens[at].span);
        let is_exact = crate::tokens::contains(&outer.tokens, range)
            && !outer.tokens.clone().any(gives_more)
            && !uses.iter().any(is_quoted);
        is_exact.then_some(span)
    }

    /// Fails if the tokens of a use, written in its stead, might not mean the same.
    pub fn allow_writing_out(&self, expansion: &Expansion) -> Result<(), Refusal> {
        let Code { written, sources, .. } = self.code;
        let text = sources.text(expansion.span);
        let name = text.split(|c: char| c == '(' || c.is_whitespace()).next().unwrap_or(text);
        let tokens = &written.tokens[expansion.tokens.clone()];
        let is_unportable = |at: usize| {
            let token = &tokens[at];
            token.inert
                || token.is("typeof")
                || (token.text.starts_with("__") && !token.is("__func__"))
        };
        let has_comment = |mark| {
            let quoted = |at| {
                tokens.iter().any(|it| it.span != expansion.span && it.span.bytes().contains(&at))
            };
            text.match_indices(mark).any(|(at, _)| !quoted(expansion.span.start as usize + at))
        };
        let why = if let Some((at, _)) =
            pieces(tokens, |_| false).find(|(at, name)| name.is_none() && is_unportable(*at))
        {
            format!("`{}` in it might then mean something else", tokens[at].text)
        } else if has_comment("/*") || has_comment("//") {
            "a comment in its arguments would be lost".to_owned()
        } else if text.contains("\n#") {
            "a directive stands in its arguments".to_owned()
        } else {
            return Ok(());
        };
        Err(format!("the macro `{name}` would have to be written out here, and {why}"))
    }
}

/// The start of each token, or of each run of them that the name of a macro stands for.
/// No run goes across a border.
fn pieces(
    tokens: &[Token],
    is_border: impl Fn(usize) -> bool,
) -> impl Iterator<Item = (usize, Option<&c::Abbreviation>)> {
    let piece = move |at: usize| {
        let abbreviation = tokens.get(at)?.abbreviation.as_deref().filter(|it| {
            let run = tokens[at..].iter().take(it.texts.len()).map(|token| &token.text);
            run.eq(&it.texts) && !(at + 1..at + it.texts.len()).any(&is_border)
        });
        Some((at, abbreviation))
    };
    std::iter::successors(piece(0), move |(at, it)| piece(at + it.map_or(1, |it| it.texts.len())))
}

/// The tokens as text, and the bytes that each takes.
pub fn write_out(tokens: &[Token], is_border: impl Fn(usize) -> bool) -> (String, Vec<Tokens>) {
    let (mut text, mut bytes) = (String::new(), Vec::new());
    for (at, abbreviation) in pieces(tokens, is_border) {
        let word = abbreviation.map_or(tokens[at].spelling(), |it| &it.name);
        if at > 0 && tokens[at].after_blank {
            text.push(' ');
        }
        push_apart(&mut text, word);
        let count = abbreviation.map_or(1, |it| it.texts.len());
        bytes.extend(std::iter::repeat_n(text.len() - word.len()..text.len(), count));
    }
    (text, bytes)
}
