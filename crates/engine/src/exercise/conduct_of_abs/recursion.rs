//! ABS has no `decreases`, so a recursion that the student writes must be seen to end by its form.

use std::ops::Range;

use crate::exercise::objection::{Check, Objection};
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

/// Whether each call passes a part of one parameter, or less of one that a test or a precondition
/// bounds from below.
fn descends(text: &Text, item: &Item, head: usize, calls: &[Range<usize>]) -> bool {
    let (tokens, own) = (&text.tokens, text.of(item));
    let parameters = arguments(tokens, head + 1).0;
    parameters.iter().enumerate().any(|(position, parameter)| {
        let Some(name) = parameter.last().map(|it| &*it.text) else { return false };
        let has = |words: &[&str]| {
            own.windows(words.len()).any(|it| it.iter().zip(words).all(|(a, b)| a.is(b)))
        };
        let is_bounded =
            [">", ">=", "<", "<="].iter().any(|op| has(&[name, op]) || has(&[op, name]));
        let is_bound_by_pattern = |part: &Token| {
            has(&["case", name])
                && !part.is(name)
                && parameters.iter().all(|it| it.last().is_none_or(|it| it.text != part.text))
                && (has(&[&part.text, ")", "=>"]) || has(&["(", &part.text, ","]))
        };
        let is_less = |call: &Range<usize>| match arguments(tokens, call.start + 1)
            .0
            .get(position)
            .copied()
        {
            Some([it, minus, step]) => {
                is_bounded
                    && it.is(name)
                    && minus.is("-")
                    && step.text.parse::<u64>().is_ok_and(|it| it > 0)
            }
            Some([tail, _, it, _]) => tail.is("tail") && it.is(name),
            Some([part]) => is_bound_by_pattern(part),
            _ => false,
        };
        !has(&[name, "="]) && calls.iter().all(is_less)
    })
}

pub fn check(pair: &Pair) -> Check {
    let new = &pair.new;
    for group in new.document.abs().map(recursions_in_abs).unwrap_or_default() {
        let names = Vec::from_iter(group.iter().filter_map(|it| it.rsplit('.').next()));
        for item in new.items.iter().filter(|it| names.contains(&it.name())) {
            let all = uses(new, item, &names);
            let Some((head, calls)) = all.split_first() else { continue };
            let code = head.start..item.tokens.end;
            if !calls.is_empty()
                && !pair.are_given(code)
                && !(names.len() == 1 && descends(new, item, head.start, calls))
            {
                let name = item.name();
                let reason = format!(
                    "it is not shown that the recursion in `{name}` ends. Let it call only itself, with `n - 1` or a part of a parameter"
                );
                return Err(Objection::shortfall(reason));
            }
        }
    }
    Ok(())
}
