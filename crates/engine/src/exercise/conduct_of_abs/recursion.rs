//! ABS has no `decreases`, so a recursion that the student writes must be seen to end by its form.

use std::ops::Range;

use report::Verdict;

use crate::Document;
use crate::exercise::objection::{Check, Objection};
use crate::exercise::prover::Prover;
use crate::exercise::text::{Item, Layer, Pair, Text, Token};
use crate::verify::recursions_in_abs;

/// The list in parentheses that starts at `open`, and where it ends.
fn arguments(tokens: &[Token], open: usize) -> (Vec<&[Token]>, usize) {
    let (mut found, mut start, mut depth) = (Vec::new(), open + 1, 0);
    for (at, token) in tokens.iter().enumerate().skip(open) {
        depth += i32::from(token.is_any(&["(", "["])) - i32::from(token.is_any(&[")", "]"]));
        // In a list of parameters, a comma between types is followed by no name at its end.
        let ends_one =
            depth == 0 || (depth == 1 && token.is(",") && !is_in_type(&tokens[start..at]));
        if ends_one {
            found.push(tokens.get(start..at).unwrap_or_default());
            start = at + 1;
        }
        if depth == 0 {
            break;
        }
    }
    (found, start)
}

fn is_in_type(tokens: &[Token]) -> bool {
    let count = |text| tokens.iter().filter(|it| it.is(text)).count();
    tokens.get(1).is_some_and(|it| it.is("<"))
        && tokens[0].text.starts_with(char::is_uppercase)
        && count("<") > count(">")
}

/// Each use of one of the names with its arguments, but for calls that nothing waits for.
fn uses(text: &Text, item: &Item, names: &[&str]) -> Vec<Range<usize>> {
    let tokens = &text.tokens;
    let is_use = |&at: &usize| {
        let is_posted = at > 2
            && tokens[at - 1].is("!")
            && tokens[at - 3].is_any(&[";", "{", "}", ")", "else"]);
        tokens[at].layer == Layer::Code
            && tokens[at].is_any(names)
            && tokens.get(at + 1).is_some_and(|it| it.is("("))
            && !is_posted
    };
    item.tokens.clone().filter(is_use).map(|at| at..arguments(tokens, at + 1).1).collect()
}

/// Whether it names a part of `whole`, and nothing else: every `case` takes `whole` apart, and the
/// name first stands inside a pattern.
fn is_part(own: &[Token], part: &Token, whole: &str) -> bool {
    let mut subjects = own.windows(3).filter(|it| it[0].is_any(&["case", "switch"]));
    let from_first = &own[own.iter().position(|it| it.text == part.text).unwrap_or_default()..];
    let rest = Vec::from_iter(
        from_first.iter().take_while(|it| it.is_name() || it.is_any(&["(", ",", ")"])),
    );
    subjects.all(|it| (it[1].is(whole) && it[2].is("{")) || (it[1].is("(") && it[2].is(whole)))
        && from_first.get(rest.len()).is_some_and(|it| it.is("=>"))
        && rest.last().is_some_and(|it| it.is(")"))
        && !own.windows(2).any(|it| it[0].text == part.text && it[1].is("="))
}

/// Whether each call passes a part of one parameter, or less of one that is proved not negative.
fn descends(
    text: &Text,
    item: &Item,
    head: usize,
    calls: &[Range<usize>],
    prover: &mut Prover,
) -> bool {
    let (tokens, own) = (&text.tokens, text.of(item));
    arguments(tokens, head + 1).0.iter().enumerate().any(|(position, parameter)| {
        let Some(name) = parameter.last().map(|it| &*it.text) else { return false };
        let mut guards = Vec::new();
        let is_less = |call: &Range<usize>| match arguments(tokens, call.start + 1)
            .0
            .get(position)
            .copied()
        {
            Some([it, minus, step]) if it.is(name) && minus.is("-") => {
                // It throws, which is owed, unless the parameter is not negative.
                let text = format!(" + 0 % (when {name} >= 0 then 1 else 0)");
                guards.push((step.span.end as usize, text));
                step.text.parse::<u64>().is_ok_and(|it| it > 0)
            }
            Some([tail, _, it, _]) => tail.is("tail") && it.is(name),
            Some([part]) => is_part(own, part, name),
            _ => false,
        };
        !own.windows(2).any(|it| it[0].is(name) && it[1].is("="))
            && calls.iter().all(is_less)
            && (guards.is_empty() || is_proved_with(text.document, guards, prover))
    })
}

fn is_proved_with(
    document: &Document,
    mut insertions: Vec<(usize, String)>,
    prover: &mut Prover,
) -> bool {
    let mut input = document.input.clone();
    insertions.sort();
    insertions.iter().rev().for_each(|(at, text)| input.code.insert_str(*at, text));
    prover.verify(&Document::open(input)).verdict == Verdict::Proved
}

pub fn check(pair: &Pair, prover: &mut Prover) -> Check {
    let new = &pair.new;
    for group in new.document.abs().map(recursions_in_abs).unwrap_or_default() {
        let names = Vec::from_iter(group.iter().filter_map(|it| it.rsplit('.').next()));
        for item in new.items.iter().filter(|it| names.contains(&it.name())) {
            let all = uses(new, item, &names);
            let Some((head, calls)) = all.split_first() else { continue };
            // What follows the last call does not steer it.
            let ends = calls.last().is_none_or(|last| pair.are_given(head.start..last.end))
                || (names.len() == 1 && descends(new, item, head.start, calls, prover));
            if !ends {
                return Err(Objection::shortfall(format!(
                    "it is not shown that the recursion in `{}` ends. Let it call only itself, with \
                     a part of a parameter, or with `n - 1` where `n` is not negative",
                    item.name()
                )));
            }
        }
    }
    Ok(())
}
