//! Writing to the standard streams. No control character of the user's gets through to a terminal.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::sync::OnceLock;

/// The first, kept for [`finish`], so that no command can forget to look.
static WRITE_ERROR: OnceLock<io::Error> = OnceLock::new();

/// A reader that has gone away, as `head` does, is no fault of ours.
pub fn unless_pipe_is_closed(written: io::Result<()>) -> io::Result<()> {
    written.or_else(|error| if error.kind() == ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}

fn write_out(mut out: impl Write, bytes: &[u8]) {
    if let Err(error) = unless_pipe_is_closed(out.write_all(bytes).and_then(|()| out.flush())) {
        let _ = WRITE_ERROR.set(error);
    }
}

/// Whether all that was printed has been written.
pub fn finish() -> Result<(), String> {
    WRITE_ERROR.get().map_or(Ok(()), |error| Err(format!("cannot write the output: {error}")))
}

/// The text may have colours, so what the user wrote must have been made [`printable`].
pub fn print(text: &str) {
    write_out(anstream::stdout(), with_only_colours(text).as_bytes());
}

/// As [`print`], to stderr. If that fails, there is nowhere to say so.
pub fn print_aside(text: &str) {
    let _ = anstream::stderr().write_all(with_only_colours(text).as_bytes());
}

/// The text of a file: byte for byte, unless a terminal is to show it.
pub fn print_bytes(bytes: &[u8]) {
    if !io::stdout().is_terminal() {
        return write_out(io::stdout(), bytes);
    }
    let text = source::decode(bytes).replace("\r\n", "\n");
    let spell = |c: char| if is_layout(c) { c.into() } else { printable(&c.to_string()) };
    write_out(io::stdout(), String::from_iter(text.chars().map(spell)).as_bytes());
}

pub fn json(answer: &impl serde::Serialize) {
    let text = serde_json::to_string_pretty(answer).expect("an answer is plain data");
    // JSON itself leaves the control characters from DEL on as they are.
    let mut escaped = String::with_capacity(text.len() + 1);
    for c in text.chars().chain(['\n']) {
        match c.is_control() && !is_layout(c) {
            true => escaped += &format!("\\u{:04x}", u32::from(c)),
            false => escaped.push(c),
        }
    }
    write_out(io::stdout(), escaped.as_bytes());
}

/// Spells out control characters, so that the user's text cannot command the terminal.
pub fn printable(text: &str) -> String {
    let spell = |c: char| if c.is_control() { c.escape_default().collect() } else { c.to_string() };
    text.chars().map(spell).collect()
}

fn is_layout(c: char) -> bool {
    matches!(c, '\n' | '\t')
}

/// Quoted source may still hold control characters. Each becomes one character, which keeps the columns.
fn with_only_colours(text: &str) -> String {
    let is_colour = |rest: &str| {
        let is_parameter = |c: char| c.is_ascii_digit() || c == ';';
        rest.strip_prefix("\x1b[")
            .is_some_and(|it| it.trim_start_matches(is_parameter).starts_with('m'))
    };
    let is_harmless = |at, c: char| !c.is_control() || is_layout(c) || is_colour(&text[at..]);
    let shown = |(at, c)| if is_harmless(at, c) { c } else { char::REPLACEMENT_CHARACTER };
    text.char_indices().map(shown).collect()
}
