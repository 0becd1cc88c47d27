//! The arguments of the explored call, in a link and on a command line.

use link::Link;

pub fn read(link: &Link) -> Vec<String> {
    let exact = link.get("args-json").and_then(|json| serde_json::from_str(json).ok());
    exact.or_else(|| link.get("args").map(split_at_commas)).unwrap_or_default()
}

fn split_at_commas(args: &str) -> Vec<String> {
    args.split_terminator(',').map(|arg| arg.trim().to_owned()).collect()
}

/// The plain form, unless that would be read back as other arguments.
pub fn parameter(args: &[String]) -> Option<(&'static str, String)> {
    let plain = args.join(",");
    match args {
        [] => None,
        _ if split_at_commas(&plain) == args => Some(("args", plain)),
        _ => Some(("args-json", serde_json::to_string(args).ok()?)),
    }
}

/// As a shell splits a line. One with an open quote is still being typed.
pub fn words(line: &str) -> Vec<String> {
    shlex::split(line).unwrap_or_else(|| line.split_whitespace().map(str::to_owned).collect())
}

pub fn command_line(words: &[String]) -> String {
    shlex::try_join(words.iter().map(String::as_str)).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_arguments_survive_a_link() {
        for args in [&["1", "-2"][..], &["1,000"], &["1", ""], &[" a \"b\" "]] {
            let args: Vec<_> = args.iter().map(|&arg| arg.to_owned()).collect();
            let (name, value) = parameter(&args).unwrap();
            assert_eq!(read(&Link::default().with(name, value)), args);
            assert_eq!(words(&command_line(&args)), args);
        }
        assert_eq!(read(&Link::default().with("args", "1, 000")), ["1", "000"]);
    }
}
