//! Guessing what a misspelt word was meant to be.

/// Longer words are not typed by hand, and comparing them is quadratic.
const LONGEST_WORD: usize = 64;

/// The candidate with the fewest edits from `word`, if at most about a third of it differs.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if word.len() > LONGEST_WORD {
        return None;
    }
    let folded = word.to_lowercase();
    let allowed = (word.len() + 1) / 3;
    candidates
        .into_iter()
        .filter(|candidate| *candidate != word && candidate.len().abs_diff(word.len()) <= allowed)
        .map(|candidate| (strsim::osa_distance(&folded, &candidate.to_lowercase()), candidate))
        .filter(|(distance, _)| *distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn suggests_only_what_is_near() {
        let keywords = ["requires", "ensures", "assigns"];
        assert_eq!(nearest("ensure", keywords), Some("ensures"));
        assert_eq!(nearest("Reqiures", keywords), Some("requires"));
        assert_eq!(nearest("banana", keywords), None);
        assert_eq!(nearest("x", ["y"]), None);
    }
}
