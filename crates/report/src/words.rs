//! The bits of English that the engine, the command and the page share.

pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Makes a sentence of a message, which starts small and ends with no full stop.
pub fn sentence(message: &str) -> String {
    let stop = if message.is_empty() || message.ends_with(['.', '?', '!']) { "" } else { "." };
    capitalised(message) + stop
}

pub fn capitalised(message: &str) -> String {
    let mut letters = message.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// "a, b and c". It has at most `most` parts, the last of which may be "2 more".
pub fn list(items: &[String], most: usize) -> String {
    if items.len() > most {
        let named = &items[..most.saturating_sub(1)];
        return format!("{} and {} more", named.join(", "), items.len() - named.len());
    }
    match items {
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        _ => items.concat(),
    }
}

/// A text to type, in quotes. What comes over and over is written once: `"11\n", then "1 " 10 times`.
pub fn input(text: &str) -> String {
    const LONGEST_PIECE: usize = 12;
    const SHORTEST_STRETCH: usize = 24;
    const MOST_PARTS: usize = 8;
    const MOST_QUOTED: usize = 400;

    let all = Vec::from_iter(text.chars());
    let quote = |some: &[char]| {
        let more = if some.len() > MOST_QUOTED { "…" } else { "" };
        format!("{:?}{more}", String::from_iter(some.iter().take(MOST_QUOTED)))
    };
    let (mut parts, mut told, mut at) = (Vec::new(), 0, 0);
    while at < all.len() && parts.len() < MOST_PARTS {
        let stretch = (1..=LONGEST_PIECE).find_map(|width| {
            let piece = all.get(at..at + width)?;
            if width > 1
                && at > 0
                && all[at - 1].is_alphanumeric()
                && piece.iter().any(|it| it.is_whitespace())
            {
                return None;
            }
            let times = all[at..].chunks(width).take_while(|it| *it == piece).count();
            (times > 3 && times * width >= SHORTEST_STRETCH).then_some((piece, times))
        });
        let Some((piece, times)) = stretch else {
            at += 1;
            continue;
        };
        parts.extend((told < at).then(|| quote(&all[told..at])));
        parts.push(format!("{} {times} times", quote(piece)));
        at += times * piece.len();
        told = at;
    }
    parts.extend((told < all.len() || all.is_empty()).then(|| quote(&all[told..])));
    parts.join(", then ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_input_says_once_what_comes_over_and_over() {
        assert_eq!(input("1 2\n"), r#""1 2\n""#);
        assert_eq!(input(""), r#""""#);
        let many = format!("21\n{}1\n", "1 ".repeat(20));
        assert_eq!(input(&many), r#""21\n", then "1 " 20 times, then "1\n""#);
        assert_eq!(input(&"é".repeat(80)), r#""é" 80 times"#);
    }

    #[test]
    fn a_long_list_counts_what_it_leaves_out() {
        let items = ["a", "b", "c", "d"].map(String::from);
        let lists = [0, 1, 2, 3, 4].map(|length| list(&items[..length], 3));
        assert_eq!(lists, ["", "a", "a and b", "a, b and c", "a, b and 2 more"]);
    }
}
