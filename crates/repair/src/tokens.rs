//! Ranges of tokens, and their brackets.

use c::{Form, NodeId, Token, TokenKind, Tokens, Written};

pub fn contains(outer: &Tokens, inner: &Tokens) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

fn step(token: &Token) -> isize {
    isize::from(token.opens()) - isize::from(token.closes())
}

/// The bracket that closes the one at `open`.
pub fn closer(tokens: &[Token], open: usize) -> usize {
    let mut depth = 0;
    let closes = |at: &usize| {
        depth += step(&tokens[*at]);
        depth == 0
    };
    (open..tokens.len()).find(closes).unwrap_or(open)
}

/// The innermost bracket that is open just before `at`.
pub fn opener(tokens: &[Token], at: usize) -> Option<usize> {
    let mut depth = 0;
    (0..at).rfind(|&before| {
        depth += step(&tokens[before]);
        depth > 0
    })
}

/// The positions in `range` that lie in no bracket of it.
pub fn outermost(tokens: &[Token], range: Tokens) -> impl Iterator<Item = usize> {
    let next =
        move |&at: &usize| Some(1 + if tokens.get(at)?.opens() { closer(tokens, at) } else { at });
    std::iter::successors(Some(range.start), next).take_while(move |&at| at < range.end)
}

/// The annotations that stand just before `at`, the nearest first.
pub fn annotations_before(tokens: &[Token], at: usize) -> impl Iterator<Item = Tokens> {
    let ending_at = |end: usize| {
        let close = end.checked_sub(1).filter(|&it| tokens[it].kind == TokenKind::Close)?;
        Some(opener(tokens, close)?..end)
    };
    std::iter::successors(ending_at(at), move |later| ending_at(later.start))
}

/// The tokens of a node, without parentheses around it.
pub fn bare(written: &Written, id: NodeId) -> Tokens {
    let (tokens, Tokens { mut start, mut end }) = (&written.tokens, written[id].tokens.clone());
    let (mut depth, mut least) = (0, 0);
    for token in &tokens[start..end] {
        depth += step(token);
        least = least.min(depth);
    }
    for _ in least..0 {
        start = opener(tokens, start).unwrap_or(start);
    }
    for _ in least..depth {
        end = opener(tokens, end).map_or(end, |open| closer(tokens, open) + 1);
    }
    while tokens[start].is("(") && closer(tokens, start) == end - 1 {
        (start, end) = (start + 1, end - 1);
    }
    start..end
}

/// The tokens of a node: bare, and then with each pair of parentheses that only groups it.
pub fn groupings(written: &Written, id: NodeId) -> Vec<Tokens> {
    let tokens = &written.tokens;
    let parent = written[id].parent;
    let call = parent.filter(|&it| matches!(written[it].form, Form::Call | Form::Assertion));
    let end_of_call = call.map(|call| bare(written, call).end);
    let wider = |inner: &Tokens| {
        let open = inner.start.checked_sub(1)?;
        let is_pair = tokens[open].is("(") && tokens.get(inner.end)?.is(")");
        let is_head = tokens[..open].last()?.is_any(&["if", "while", "switch"]);
        (is_pair && !is_head && end_of_call != Some(inner.end + 1)).then(|| open..inner.end + 1)
    };
    std::iter::successors(Some(bare(written, id)), wider).collect()
}

/// With all its parentheses.
pub fn grouped(written: &Written, id: NodeId) -> Tokens {
    groupings(written, id).pop().unwrap_or_default()
}
