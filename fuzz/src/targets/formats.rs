//! What the fuzzers of `printf` and `scanf` share. An input is a format, a zero byte, and data.

use engine::{Cache, Document};
use report::protocol::Input;
use report::{Exploration, Verdict};

use super::questions::{assert_model_is_not_blamed, with_solver};

pub const WORDS: &str = "% %% %d %s %c %f d i u o x X c s p n f e g a G m hh h l ll j z t L * 0 1 7 \
    4095 4096 2147483648 $ \n";

/// Longer formats only repeat themselves, and slow the prover.
const LONGEST: usize = 100;

pub fn split(input: &[u8]) -> (&[u8], &[u8]) {
    let mut parts = input.splitn(2, |&byte| byte == 0);
    let format = parts.next().unwrap_or_default();
    (&format[..format.len().min(LONGEST)], parts.next().unwrap_or_default())
}

pub fn literal(bytes: &[u8]) -> String {
    let spelt = |&byte: &u8| match byte {
        b' '..=b'~' if !b"\"\\?".contains(&byte) => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    };
    format!("\"{}\"", String::from_iter(bytes.iter().map(spelt)))
}

/// What follows one `%`.
pub struct Directive<'f> {
    /// Flags, width, precision and length.
    options: &'f [u8],
    pub letter: u8,
}

/// A loose reading, which only has to choose arguments that often fit.
pub fn directives(format: &[u8]) -> Vec<Directive<'_>> {
    let (mut directives, mut rest) = (Vec::new(), format);
    while let Some(percent) = rest.iter().position(|&byte| byte == b'%') {
        let is_option = |byte: &&u8| b"-+ #'*.$0123456789hljztL".contains(byte);
        let options;
        rest = &rest[percent + 1..];
        (options, rest) = rest.split_at(rest.iter().take_while(is_option).count());
        let letter = rest.split_off_first().filter(|&&letter| letter != b'%');
        directives.extend(letter.map(|&letter| Directive { options, letter }));
    }
    directives
}

impl Directive<'_> {
    pub fn count(&self, option: u8) -> usize {
        self.options.iter().filter(|&&it| it == option).count()
    }

    pub fn is_floating(&self) -> bool {
        b"aefg".contains(&self.letter.to_ascii_lowercase())
    }

    /// The type that `scanf` stores for it, if it is about a number.
    pub fn number_type(&self) -> String {
        let sign = if b"din".contains(&self.letter) { "signed" } else { "unsigned" };
        match (self.is_floating(), self.options) {
            (true, [.., b'L']) => "long double".into(),
            (true, [.., b'l']) => "double".into(),
            (true, _) => "float".into(),
            (_, [.., b'h', b'h']) => format!("{sign} char"),
            (_, [.., b'h']) => format!("{sign} short"),
            (_, [.., b'l', b'l']) => format!("{sign} long long"),
            (_, [.., b'l' | b'j' | b'z' | b't']) => format!("{sign} long"),
            _ => format!("{sign} int"),
        }
    }
}

pub fn open(definitions: &str) -> Document {
    let code = format!("#include <stdio.h>\n{definitions}\n");
    Document::open(Input { code, no_infer: true, check_input: true, ..Input::default() })
}

/// The result of the one run, if it returns.
pub fn result(run: &Exploration) -> Option<i64> {
    assert_eq!(run.verdict, None, "{:?}", run.diagnostics);
    run.outcomes.first()?.result.as_i64()
}

pub fn faults(run: &Exploration) -> Vec<&str> {
    run.undefined.iter().map(|it| it.kind.as_str()).collect()
}

/// The front end calls a format malformed only if the library does not take it either.
pub fn assert_no_false_warning(run: &Exploration) {
    let warning = run.diagnostics.iter().find(|it| it.message.contains("starts no conversion"));
    assert!(warning.is_none() || run.outcomes.is_empty(), "{warning:?}");
}

/// For a program that a run has shown to be wrong.
pub fn assert_not_proved(definitions: &str) {
    let document = open(definitions);
    let done = with_solver(|solver| document.deduce(solver, &mut Cache::default(), &mut |_| {}));
    assert_model_is_not_blamed(&done.report().diagnostics);
    assert_ne!(done.report().verdict, Verdict::Proved, "{definitions}");
}
