//! Makes the same calls of this library and, in one C program, of the system's.

use std::fmt::Write;
use std::process::Command;

use anyorder_library::{Address, Host, Own, Reply, Scalar};
use c::{FloatType, IntType};

use crate::mock::{Mock, Pointer, Value};

const OUT_BYTES: u64 = 600;

#[derive(Clone, Debug)]
pub enum Argument {
    Int(i128, IntType),
    Float(f64),
    Text(String),
    /// A buffer, which is compared afterwards. It starts as these bytes and then zeros.
    Out(Vec<u8>),
    /// The end pointer of `strtol`.
    End,
    /// What `fopen` returned last.
    File,
}

pub fn int(value: impl Into<i128>) -> Argument {
    Argument::Int(value.into(), IntType::Int)
}

pub fn text(text: impl Into<String>) -> Argument {
    Argument::Text(text.into())
}

pub fn out() -> Argument {
    Argument::Out(Vec::new())
}

const PRELUDE: &str = r#"
#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
char out[8][600], *end, *first; FILE *file;
double real(unsigned long bits) { double value; memcpy(&value, &bits, 8); return value; }
void integer(long value) { printf("%ld", value); }
void floating(double value) { long bits; memcpy(&bits, &value, 8); integer(bits); }
void pointer(char *at) { integer(at ? at - first : -1); }
void finish(void) {
    printf(" errno %d end %ld", errno, end ? end - first : -1);
    for (int i = 0; i < 8; i++) {
        int length = 600;
        while (length && !out[i][length - 1]) length--;
        if (length) printf(" %d:", i);
        for (int j = 0; j < length; j++)
            printf(isprint(out[i][j] & 255) ? "%c" : "\\%o", out[i][j] & 255);
    }
    puts("");
    memset(out, 0, sizeof out), end = 0, errno = 0;
}
int main(void) {
"#;

fn literal(bytes: &[u8]) -> String {
    format!("\"{}\"", bytes.iter().map(|byte| format!("\\{byte:03o}")).collect::<String>())
}

pub struct Comparison {
    mock: Mock,
    file: Pointer,
    program: String,
    /// Each call, and the line that describes what it did here.
    ours: Vec<(String, String)>,
}

impl Comparison {
    pub fn new() -> Comparison {
        let program = PRELUDE.to_owned();
        Comparison { mock: Mock::new(""), file: Pointer::default(), program, ours: Vec::new() }
    }

    fn pass(&mut self, index: usize, argument: &Argument) -> (Value, String) {
        let (pointer, code) = match argument {
            Argument::Int(value, ty) => {
                return (Scalar::Int(*value, *ty), format!("({}){}ul", ty.name(), *value as u64));
            }
            Argument::Float(value) => {
                let code = format!("real({}ul)", value.to_bits());
                return (Scalar::Float(*value, FloatType::Double), code);
            }
            Argument::Text(text) => (self.mock.text(text), literal(text.as_bytes())),
            Argument::Out(start) => {
                let bytes = start.iter().copied().chain(std::iter::repeat(0));
                let code = format!("memcpy(out[{index}], {}, {})", literal(start), start.len());
                (self.mock.block(bytes.take(OUT_BYTES as usize).map(Some)), code)
            }
            Argument::End => (self.mock.block([Some(0); 8]), "&end".to_owned()),
            Argument::File => (self.file, "file".to_owned()),
        };
        let code = if index == 0 { format!("(void *)(first = (char *){code})") } else { code };
        (Scalar::Pointer(pointer), code)
    }

    /// False, with nothing compared, if the call is undefined.
    pub fn add(&mut self, name: &str, arguments: &[Argument]) -> bool {
        let (values, codes): (Vec<_>, Vec<_>) =
            arguments.iter().enumerate().map(|(index, it)| self.pass(index, it)).unzip();
        let errno = self.mock.own(Own::Errno);
        self.mock.fill(errno, 0, 4).unwrap();
        let Ok(Reply::Value(result)) = self.mock.call(name, &values) else { return false };
        let offset = |at: Pointer| match values[0] {
            Scalar::Pointer(first) => at.minus(first).unwrap_or(-1),
            _ => -1,
        };
        let (printer, mut line) = match result {
            Scalar::Pointer(file) if name == "fopen" => {
                self.file = file;
                ("file = ", String::new())
            }
            Scalar::Int(value, _) => ("integer", (value as i64).to_string()),
            Scalar::Float(value, _) => ("floating", (value.to_bits() as i64).to_string()),
            Scalar::Pointer(at) => ("pointer", offset(at).to_string()),
            Scalar::Nothing => ("", String::new()),
        };
        writeln!(self.program, "{printer}(({name})({})); finish();", codes.join(", ")).unwrap();
        let (mut end, mut buffers) = (-1, String::new());
        for (index, pair) in arguments.iter().zip(&values).enumerate() {
            match pair {
                (Argument::End, Scalar::Pointer(at)) => {
                    end = offset(self.mock.read_pointer(*at).unwrap())
                }
                (Argument::Out(_), Scalar::Pointer(at)) => buffers += &self.dump(index, *at),
                _ => {}
            }
        }
        let errno = self.mock.read_int(errno, IntType::Int).unwrap();
        write!(line, " errno {errno} end {end}{buffers}").unwrap();
        self.ours.push((format!("{name}{arguments:?}"), line));
        true
    }

    fn dump(&mut self, index: usize, at: Pointer) -> String {
        let mut bytes = self.mock.read_object(at, OUT_BYTES).unwrap();
        while bytes.pop_if(|last| *last == Some(0)).is_some() {}
        let shown = bytes.iter().flatten().map(|&byte| match byte {
            b' '..=b'~' => char::from(byte).to_string(),
            _ => format!("\\{byte:o}"),
        });
        if bytes.is_empty() {
            String::new()
        } else {
            format!(" {index}:{}", shown.collect::<String>())
        }
    }

    pub fn check(self, least_calls: usize) {
        self.check_by(least_calls, |ours, theirs| ours == theirs);
    }

    pub fn check_by(self, least_calls: usize, agree: impl Fn(&str, &str) -> bool) {
        assert!(self.ours.len() >= least_calls, "only {} calls are defined", self.ours.len());
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("calls.c"), self.program + "}").unwrap();
        let run = |command: &mut Command| {
            let output = command.current_dir(folder.path()).env("TZ", "UTC").output().unwrap();
            assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
            String::from_utf8(output.stdout).unwrap()
        };
        run(Command::new("gcc").args(["-w", "-fno-builtin", "calls.c", "-o", "calls", "-lm"]));
        let theirs = run(&mut Command::new(folder.path().join("calls")));
        assert_eq!(theirs.lines().count(), self.ours.len());
        let differences: Vec<String> = (self.ours.iter().zip(theirs.lines()))
            .filter(|((_, ours), theirs)| !agree(ours, theirs))
            .map(|((call, ours), theirs)| format!("{call}\n  here: {ours}\n  gcc:  {theirs}"))
            .collect();
        let shown = differences[..differences.len().min(25)].join("\n");
        assert!(differences.is_empty(), "{} differ:\n{shown}", differences.len());
    }
}
