//! Options of a link or a code block that make no sense, in words for whoever wrote them.

use link::Link;
use report::words::list;

use super::focus::View;
use super::lines::Lines;

const SWITCHES: [&str; 5] = ["overflow", "infer", "eof", "check-input", "check-malloc"];
/// `lang`, `theme` and `size` are not among these, as highlighters write attributes of those names.
const WORDS: [(&str, &[&str]); 3] = [
    ("goal", &["proved", "same-result", "independent"]),
    ("only", &["annotations"]),
    ("rules", &["all", "paper"]),
];

pub fn in_options(link: &Link, text: &str) -> Option<String> {
    let is_block = link.flag("block");
    let owner = if is_block { "This block’s `data-" } else { "This link’s `" };
    let sentences = link.parameters.iter().filter_map(|(name, value)| {
        let fault = fault(link, name, value, text)?;
        let shown = String::from_iter(value.chars().filter(|&it| it != '`').take(40));
        Some(format!("{owner}{name}=\"{shown}\"` {fault}."))
    });
    Some(Vec::from_iter(sentences).join(" ")).filter(|all| !all.is_empty())
}

fn fault(link: &Link, name: &str, value: &str, text: &str) -> Option<String> {
    let one_of = |words: &[&str]| {
        let quoted = Vec::from_iter(words.iter().map(|word| format!("`{word}`")));
        let known = list(&quoted, words.len()).replace(" and ", " or ");
        (!words.contains(&value)).then(|| format!("is not known: write {known}"))
    };
    match name {
        _ if value.is_empty() && name != "goal" => None,
        "lock" | "only" | "task" if link.get("goal").is_none() => {
            Some("has no effect without a goal".to_owned())
        }
        "lock" | "original-lock" => match Lines::parse(value) {
            None => Some("is not a list of lines, such as `1-3,7`".to_owned()),
            Some(lines) if name == "lock" && link.flag("block") => {
                let last = text.lines().count();
                let &(first, _) = lines.runs().iter().find(|run| run.0 as usize > last)?;
                Some(format!("names line {first}, but the code ends on line {last}"))
            }
            Some(_) => None,
        },
        "view" => one_of(&View::ALL.map(View::name)),
        _ if SWITCHES.contains(&name) => {
            link::switch(value).is_none().then(|| "is neither `1` nor `0`".to_owned())
        }
        _ => one_of(WORDS.iter().find(|(known, _)| *known == name)?.1),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn said(fragment: &str) -> String {
        in_options(&Link::parse(fragment).unwrap(), "a\nb\n").unwrap_or_default()
    }

    #[test]
    fn a_mistake_is_named_as_it_was_written() {
        assert_eq!(
            said("block=1&goal=prove"),
            "This block’s `data-goal=\"prove\"` is not known: write `proved`, `same-result` or `independent`."
        );
        assert!(said("goal=proved&lock=1%203").starts_with("This link’s `lock=\"1 3\"` is not"));
        assert!(said("block=1&goal=proved&lock=1,3").contains("names line 3"));
        assert!(said("block=1&lock=1").contains("without a goal"));
        assert!(said("block=1&overflow=maybe").contains("data-overflow"));
    }

    #[test]
    fn what_makes_sense_passes() {
        assert_eq!(said("block=1&goal=proved&lock=&overflow=true&view=model&lang=anyorder"), "");
        assert_eq!(said("block=1&goal=proved&lock=2-99"), "");
    }
}
