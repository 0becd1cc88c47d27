//! The front end, the library and the extractor each read the format of `printf`, and must agree.
//! Each byte of the data picks an argument.

use super::formats::{self, Directive, faults, result};
use super::questions::explore;
use crate::{Target, seeds};

pub const TARGET: Target =
    Target { check, seeds, words: &[formats::WORDS, "- + # ' . .* .0 .17"], signs: "" };

const INTEGERS: [&str; 8] =
    ["0", "7", "-1", "-100", "256", "2147483647", "(-2147483647 - 1)", "(1ul << 63)"];
const REALS: [&str; 8] =
    ["0.0", "0.1", "-2.5", "999999.5", "-1.7e308", "5e-324", "1e-5", "123456789.0"];
const STRINGS: [&str; 3] = [r#""""#, r#""abc""#, r#""a longer string""#];
const AMOUNTS: [&str; 5] = ["0", "3", "-1", "-12", "400"];
const MISFITS: [&str; 7] = ["1", "-1L", "4294967296", "1u", "1.5", r#""abc""#, "(void *)0"];

fn seeds() -> Vec<String> {
    seeds::formats_of("printf").iter().map(|format| format!("{format}\0abc")).collect()
}

fn fitting(directive: &Directive, choice: usize) -> String {
    let ty = directive.number_type();
    match directive.letter {
        b's' => STRINGS[choice % STRINGS.len()].into(),
        b'p' => "(void *)0".into(),
        b'n' => format!("&({ty}){{0}}"),
        b'c' => format!("(int){}", INTEGERS[choice % INTEGERS.len()]),
        _ if directive.is_floating() => {
            format!("({}){}", ty.replace("float", "double"), REALS[choice % REALS.len()])
        }
        _ => format!("({ty}){}", INTEGERS[choice % INTEGERS.len()]),
    }
}

/// Each with a comma before it.
fn arguments(format: &[u8], data: &[u8]) -> String {
    let mut choices = data.iter().map(|&byte| usize::from(byte));
    let mut arguments = Vec::new();
    for directive in formats::directives(format) {
        let amount = |_| AMOUNTS[choices.next().unwrap_or(0) % AMOUNTS.len()].into();
        arguments.extend((0..directive.count(b'*')).map(amount));
        match choices.next().unwrap_or(0) {
            255 => {}
            choice @ 224.. => arguments.push(MISFITS[choice % MISFITS.len()].into()),
            choice => arguments.push(fitting(&directive, choice)),
        }
    }
    arguments.iter().map(|it| format!(", {it}")).collect()
}

fn check(input: &[u8]) -> bool {
    let (format, data) = formats::split(input);
    let prints_address = formats::directives(format).iter().any(|it| it.letter == b'p');
    let (format, arguments) = (formats::literal(format), arguments(format, data));
    let document = formats::open(&format!(
        "int literal(void) {{ return printf({format}{arguments}); }}
         int computed(void) {{ const char *format = {format}; return printf(format{arguments}); }}"
    ));
    let [literal, computed] = ["literal", "computed"].map(|it| explore(&document, it, b""));
    let [printed, expected] =
        [&literal, &computed].map(|run| run.outcomes.first().map(|it| &it.streams.output));
    assert_eq!(faults(&literal), faults(&computed));
    // Each function's strings lie elsewhere.
    if !prints_address {
        assert_eq!((result(&literal), printed), (result(&computed), expected));
    }
    formats::assert_no_false_warning(&computed);

    let body = match result(&computed) {
        // There is no room for the zero at its end.
        Some(length @ 1..) => format!("char text[{length}]; sprintf(text, {format}{arguments});"),
        _ if !computed.undefined.is_empty() => format!("printf({format}{arguments});"),
        _ => return false,
    };
    formats::assert_not_proved(&format!("void wrong(void) {{ {body} }}"));
    computed.undefined.is_empty()
}
