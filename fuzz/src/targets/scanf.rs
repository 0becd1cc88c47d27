//! The front end, the library and the extractor each read the format of `scanf`, and must agree.
//! The data is the text that is scanned.

use super::formats::{self, Directive, faults, result};
use super::questions::explore;
use crate::{Target, seeds};

pub const TARGET: Target = Target { check, seeds, words: &[formats::WORDS, WORDS], signs: "" };

const WORDS: &str = "[ ] [^ %[a-z] %[^]] - + . , 0x 1e 1e999 0x1p-1074 inf nan( (nil) \t";

fn seeds() -> Vec<String> {
    let with_texts = |format: String| ["12 -3,4", "word 0.5\n"].map(|it| format!("{format}\0{it}"));
    seeds::formats_of("scanf").into_iter().flat_map(with_texts).collect()
}

/// The definition of a global to store in, and the argument that leads to it.
fn destination((index, directive): (usize, &Directive)) -> (String, String) {
    let name = format!("stored{index}");
    match directive.letter {
        b'c' | b's' | b'[' => {
            let element = if directive.count(b'l') > 0 { "int" } else { "char" };
            (format!("{element} {name}[8];\n"), format!(", {name}"))
        }
        b'p' => (format!("void *{name};\n"), format!(", &{name}")),
        _ => (format!("{} {name};\n", directive.number_type()), format!(", &{name}")),
    }
}

fn check(input: &[u8]) -> bool {
    let (format, data) = formats::split(input);
    let text = data.split(|&byte| byte == 0).next().unwrap_or_default();
    let directives = formats::directives(format);
    let storing = directives.iter().filter(|it| it.count(b'*') == 0);
    let (globals, pointers): (String, String) = storing.enumerate().map(destination).unzip();
    let arguments = formats::literal(format) + &pointers;
    let document = formats::open(&format!(
        "{globals}int of_input(void) {{ return scanf({arguments}); }}
         int of_string(void) {{ return sscanf({}, {arguments}); }}",
        formats::literal(text)
    ));
    let [of_input, of_string] = ["of_input", "of_string"].map(|it| explore(&document, it, text));
    let [stored, expected] =
        [&of_input, &of_string].map(|run| run.outcomes.first().map(|it| &it.globals_text));
    assert_eq!(
        (result(&of_input), stored, faults(&of_input)),
        (result(&of_string), expected, faults(&of_string))
    );
    formats::assert_no_false_warning(&of_input);

    let claim = match (result(&of_input), &faults(&of_input)[..]) {
        (Some(result), _) => format!("result != {result}"),
        // A proof assumes that numbers fit.
        (None, [] | ["invalid-argument"]) => return false,
        (None, _) => "\\true".into(),
    };
    formats::assert_not_proved(&format!(
        "{globals}void wrong(void) {{ int result = scanf({arguments}); /*@ assert {claim}; */ }}"
    ));
    of_input.undefined.is_empty()
}
