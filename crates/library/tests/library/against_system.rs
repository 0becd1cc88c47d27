//! Seeded calls, compared with glibc's. `LIBRARY_CALLS` sets how many each test makes.

use c::IntType::{self, *};
use fastrand::Rng;

use crate::system::Argument::{self, End, File, Float, Out};
use crate::system::{Comparison, int, out, text};

fn generate(mut add: impl FnMut(&mut Comparison, &mut Rng)) -> (Comparison, usize) {
    let count = std::env::var("LIBRARY_CALLS").map_or(500, |count| count.parse().unwrap());
    let (mut comparison, mut rng) = (Comparison::new(), Rng::with_seed(count as u64));
    for _ in 0..count {
        add(&mut comparison, &mut rng);
    }
    (comparison, count / 2)
}

fn compare(add: impl FnMut(&mut Comparison, &mut Rng)) {
    let (comparison, least_calls) = generate(add);
    comparison.check(least_calls);
}

/// One of the choices between bars.
fn pick(rng: &mut Rng, choices: &'static str) -> &'static str {
    rng.choice(choices.split('|').collect::<Vec<_>>()).unwrap()
}

fn several(rng: &mut Rng, most: usize, choices: &'static str) -> String {
    (0..rng.usize(..=most)).map(|_| pick(rng, choices)).collect()
}

fn integer(rng: &mut Rng, ty: IntType) -> Argument {
    Argument::Int(ty.convert((rng.i64(..) >> rng.u32(..64)).into()), ty)
}

fn size(value: u8) -> Argument {
    Argument::Int(value.into(), UnsignedLong)
}

fn real(rng: &mut Rng) -> f64 {
    let value = match rng.u8(..6) {
        0 => f64::from_bits(rng.u64(..f64::INFINITY.to_bits())),
        1 => rng.choice([0.0, 1.0, f64::INFINITY, f64::MAX, 5e-324, 9.5, 1e-5, 1e6]).unwrap(),
        2 => f64::from(rng.u8(..)) / 8.0,
        3 => f64::from(rng.u16(..)) / 1000.0,
        _ => rng.f64() * 10f64.powi(rng.i32(-6..9)),
    };
    if rng.u8(..3) == 0 { -value } else { value }
}

const NUMBER_PIECES: &str = "0|1|7|9|12|255|0x|0X|-|+|.|.5|e|E-|e+3|p|p-2|a|F|z| | |\n|,|%|]|inf|\
    INFINITY|in|nan|4294967296|9223372036854775808|1e308|1e-320|0x1.fffffffffffff8p|1e-46";

#[test]
fn printf() {
    compare(|comparison, rng| {
        let (flags, width) = (several(rng, 3, "-|+| |#|0"), pick(rng, "||1|6|25|*"));
        let precision = pick(rng, "|||.|.0|.1|.2|.7|.17|.40|.*");
        let letter = pick(rng, "d|i|u|o|x|X|c|s|f|F|e|E|g|G|g|a|A");
        let (length, value) = match letter {
            "c" => ("", int(rng.u8(..))),
            "s" => ("", text(several(rng, 4, "a|word| "))),
            "d" | "i" | "u" | "o" | "x" | "X" => match rng.bool() {
                true => (pick(rng, "|h|hh"), integer(rng, Int)),
                false => (pick(rng, "l|ll|z|j|t"), integer(rng, Long)),
            },
            _ => (pick(rng, "|l"), Float(if rng.u8(..30) == 0 { f64::NAN } else { real(rng) })),
        };
        let format = format!("<%{flags}{width}{precision}{length}{letter}%%%n");
        let mut arguments =
            vec![out(), size(pick(rng, "0|5|255|255").parse().unwrap()), text(&format)];
        arguments.extend(format.matches('*').map(|_| int(rng.i8(-12..12))));
        arguments.extend([value, out()]);
        comparison.add("snprintf", &arguments);
    });
}

#[test]
fn scanf() {
    let (comparison, least_calls) = generate(|comparison, rng| {
        let letters = "d|d|i|u|o|x|hhd|hu|ld|llx|f|lf|lg|s|c|[a-f0]|[^,\n]|[]1-]|[^]-a]";
        let mut format = String::new();
        for _ in 0..rng.usize(1..4) {
            format += pick(rng, "|||||| | |,|%%|e");
            format +=
                &["%", pick(rng, "||||*"), pick(rng, "||||1|2|3|5"), pick(rng, letters)].concat();
        }
        format += pick(rng, "%n| %n");
        let input = several(rng, 7, NUMBER_PIECES);
        comparison.add("sscanf", &[text(input), text(format), out(), out(), out(), out()]);
    });
    // `scanf` need not set `errno`, and here it does not.
    comparison.check_by(least_calls, |ours, theirs| ours == theirs.replace("errno 34", "errno 0"));
}

#[test]
fn strtol_and_strtod() {
    compare(|comparison, rng| {
        let input = text(several(rng, 5, NUMBER_PIECES));
        let base = int(rng.choice([0, 0, 2, 8, 10, 16, 36]).unwrap());
        match rng.bool() {
            true => comparison.add(pick(rng, "strtol|strtoul|strtoll"), &[input, End, base]),
            false => comparison.add(pick(rng, "strtod|strtof"), &[input, End]),
        };
    });
}

#[test]
fn strings_characters_and_random_numbers() {
    compare(|comparison, rng| {
        let mut word = || several(rng, 5, "a|a|b|A|,|é");
        let (left, right, count) = (Out(word().into()), text(word()), size(rng.u8(..6)));
        let two = "strcpy|stpcpy|strcat|strcmp|strcasecmp|strstr|strpbrk|strspn|strcspn|strtok";
        let classes = "isalnum|isalpha|isblank|iscntrl|isdigit|isgraph|islower|isprint|ispunct|\
            isspace|isupper|isxdigit|tolower|toupper";
        let byte = int(rng.choice(*b"ab,\0").unwrap());
        match rng.u8(..8) {
            0 | 1 => comparison.add(pick(rng, two), &[left, right]),
            2 => {
                comparison.add(pick(rng, "strncpy|strncat|strncmp|memmove"), &[left, right, count])
            }
            3 => comparison.add(pick(rng, "strchr|strrchr"), &[left, byte]),
            4 => comparison.add(pick(rng, "memchr|memset"), &[left, byte, count]),
            5 => comparison.add(pick(rng, classes), &[int(rng.i16(-1..256))]),
            _ if rng.u8(..40) == 0 => comparison.add("srand", &[integer(rng, UnsignedInt)]),
            _ => comparison.add("rand", &[]),
        };
    });
}

#[test]
fn files() {
    let mut is_open = false;
    compare(|comparison, rng| {
        if !is_open {
            assert!(comparison.add("fopen", &[text("data"), text("w+")]));
            is_open = true;
        }
        let line = text(several(rng, 4, "12|ab| |\n") + "c");
        match rng.u8(..14) {
            0 => {
                comparison.add("fclose", &[File]);
                comparison.add("fopen", &[text("data"), text(pick(rng, "r|r|rb+|r+|w|w+|a|a+"))])
            }
            1 | 2 => comparison.add("fputs", &[line, File]),
            3 => comparison.add("fwrite", &[line, size(1), size(2), File]),
            4 => comparison.add("fgets", &[out(), int(rng.u8(2..9)), File]),
            5 => comparison.add("fread", &[out(), size(2), size(rng.u8(1..4)), File]),
            6 => {
                comparison.add("fscanf", &[File, text(pick(rng, "%3d|%s| %c")), out()]);
                // On a stream that only writes, glibc's `fscanf` alone leaves the error unset.
                comparison.add("feof", &[File]) && comparison.add("clearerr", &[File])
            }
            7 | 8 => {
                let offset = Argument::Int(rng.i128(0..4), Long);
                comparison.add("fseek", &[File, offset, int(rng.u8(..3))])
            }
            _ => {
                comparison.add(pick(rng, "fgetc|ftell|ftell|feof|ferror|rewind|clearerr"), &[File])
            }
        };
    });
}

#[test]
fn times() {
    let (comparison, least_calls) = generate(|comparison, rng| {
        let mut date = [61, 60, 24, 28, 12, 300, 7, 365].map(|limit| rng.i32(0..limit));
        let bytes = |date: [i32; 8]| Out(date.iter().flat_map(|it| it.to_le_bytes()).collect());
        if rng.bool() {
            let letter = rng.choice(*b"aAbBcCdDeFgGhHIjmMnprRStTuUVwWxXyYz%").unwrap();
            let format = text(format!("on %{}", char::from(letter)));
            comparison.add("strftime", &[out(), size(100), format, bytes(date)]);
        } else {
            date[rng.usize(..5)] = rng.i32(-2000..2000);
            comparison.add("mktime", &[bytes(date)]);
        }
    });
    // glibc's `struct tm` goes on with members of its own.
    comparison.check_by(least_calls, |ours, theirs| {
        theirs.strip_prefix(ours).is_some_and(|rest| rest.is_empty() || rest.starts_with("\\0\\0"))
    });
}

const OF_ONE: &str = "fabs|ceil|floor|trunc|round|rint|cbrt|atan|asinh|tanh|erf|logb|sqrt|exp|exp2|\
    expm1|log|log10|log1p|log2|sin|cos|tan|asin|acos|sinh|cosh|acosh|atanh|lround|llrint|\
    ilogb|sqrtf|sinf|expf|logf|floorf";

fn narrowed(name: &str, value: f64) -> f64 {
    if name.ends_with('f') && name != "erf" { (value as f32).into() } else { value }
}

#[test]
fn mathematics() {
    let (comparison, least_calls) = generate(|comparison, rng| {
        let two = "pow|pow|hypot|fmod|remainder|fdim|copysign|nextafter|powf|fmodf|nextafterf";
        let name = if rng.u8(..4) == 0 { pick(rng, two) } else { pick(rng, OF_ONE) };
        let (x, y) = (Float(narrowed(name, real(rng))), Float(narrowed(name, real(rng))));
        match rng.u8(..12) {
            0 => comparison.add(pick(rng, "frexp|modf"), &[x, out()]),
            1 => comparison.add("ldexp", &[x, int(rng.i16(-1200..1200))]),
            _ if two.split('|').any(|it| it == name) => comparison.add(name, &[x, y]),
            _ => comparison.add(name, &[x]),
        };
    });
    comparison.check_by(least_calls, are_close);
}

/// Neither library rounds every result to the nearest.
fn are_close(ours: &str, theirs: &str) -> bool {
    let [ours, theirs] = [ours, theirs].map(|line| line.split_once(' ').unwrap());
    let [here, there] = [ours.0, theirs.0].map(|bits| bits.parse::<i64>().unwrap());
    let last_place = 1 << if (here | there).trailing_zeros() >= 29 { 29 } else { 0 };
    let is_float = here.unsigned_abs() > 1 << 52;
    ours.1 == theirs.1 && here.abs_diff(there) <= if is_float { 3 * last_place } else { 0 }
}

#[test]
fn mathematics_at_the_edges() {
    let edges = [0.0, -0.0, 1.0, -1.0, -1.5, 1e300, -1e300, f64::INFINITY, -f64::INFINITY];
    let mut comparison = Comparison::new();
    for x in edges {
        for name in OF_ONE.split('|').chain(["erfc", "lgamma", "tgamma"]) {
            comparison.add(name, &[Float(narrowed(name, x))]);
        }
        for (name, y) in ["pow", "fmod", "atan2"].into_iter().flat_map(|it| edges.map(|y| (it, y)))
        {
            comparison.add(name, &[Float(x), Float(y)]);
        }
    }
    comparison.check_by(600, are_close);
}

#[test]
fn powers_and_logarithms_of_small_integers_are_exactly_glibcs() {
    let mut comparison = Comparison::new();
    for (base, exponent) in [2, 3, 5, 10].into_iter().flat_map(|it| (-6..16).map(move |e| (it, e)))
    {
        let power = Float(f64::from(base).powi(exponent));
        comparison.add("pow", &[Float(base.into()), Float(exponent.into())]);
        comparison.add("log", &[power]);
        comparison.add("exp", &[Float(exponent.into())]);
    }
    comparison.check(264);
}
