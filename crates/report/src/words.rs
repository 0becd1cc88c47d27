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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_list_counts_what_it_leaves_out() {
        let items = ["a", "b", "c", "d"].map(String::from);
        let lists = [0, 1, 2, 3, 4].map(|length| list(&items[..length], 3));
        assert_eq!(lists, ["", "a", "a and b", "a, b and c", "a, b and 2 more"]);
    }
}
