//! Each precondition, with a call that meets it and one that does not.

use anyorder_library::{Address, Fault, Host, Reply, Result, Scalar};
use c::Undefined::{self, *};
use c::{FloatType, IntType};

use crate::mock::{Mock, Pointer, Value};

/// Runs calls such as `strcpy [4] "abc"; strlen $0`, and gives the last result. An argument is a
/// string with `_` for a blank, a buffer, a number, a stream `#1`, or the result of a call, `$0+2`.
fn run(mock: &mut Mock, calls: &str) -> Result<Value> {
    let mut results: Vec<Value> = Vec::new();
    for call in calls.split("; ") {
        let mut words = call.split(' ');
        let name = words.next().unwrap();
        let arguments: Vec<Value> = words.map(|word| argument(mock, &results, word)).collect();
        results.push(match mock.call(name, &arguments)? {
            Reply::Value(value) => value,
            _ => Scalar::Nothing,
        });
    }
    Ok(results.pop().unwrap())
}

fn argument(mock: &mut Mock, results: &[Value], word: &str) -> Value {
    let inner = word[1..].trim_end_matches(['"', ']']);
    Scalar::Pointer(match word.as_bytes()[0] {
        b'"' => mock.text(&inner.replace('_', " ")),
        b'[' => mock.block(vec![None; inner.parse().unwrap()]),
        b'#' => Pointer::of_number(inner.parse().unwrap()),
        b'$' => {
            let (index, offset) = inner.split_once('+').unwrap_or((inner, "0"));
            let Scalar::Pointer(at) = results[index.parse::<usize>().unwrap()] else { panic!() };
            at.plus(offset.parse().unwrap())
        }
        _ if word.contains('.') => return Scalar::Float(word.parse().unwrap(), FloatType::Double),
        _ => {
            let ty = if word.ends_with('L') { IntType::Long } else { IntType::Int };
            return Scalar::Int(word.trim_end_matches('L').parse().unwrap(), ty);
        }
    })
}

/// In `{good|bad}` the twins differ.
const TWINS: &[(Undefined, &str)] = &[
    (InvalidFormat, r#"printf "%d" {1|1.0}"#),
    (InvalidFormat, r#"printf "%f" {1.0|1}"#),
    (InvalidFormat, r#"printf "{%lf|%Lf}" 1.0"#),
    (InvalidFormat, r#"printf "%s" {"a"|97}"#),
    (InvalidFormat, r#"printf "%d{|%d}" 1"#),
    (InvalidFormat, r#"printf "%d" {7L|5000000000L}"#),
    (InvalidFormat, r#"printf "%ld" {7|-7}"#),
    (InvalidFormat, r#"printf "100{%%|%}""#),
    (InvalidFormat, r#"printf "%{5|05}s" "a""#),
    (InvalidFormat, r#"scanf "%d" {[4]|0}"#),
    (InvalidFormat, r#"scanf "%{2|.2}f" [4]"#),
    (InvalidFormat, r#"scanf "%[a{]_|_}" [4]"#),
    (InvalidFormat, r#"calloc 8 1; gmtime $0; strftime [9] 9 "%{d|Q}" $1"#),
    (InvalidArgument, r#"sscanf "214748364{7|8}" "%d" [4]"#),
    (InvalidArgument, r#"atoi "214748364{7|8}""#),
    (InvalidArgument, r#"strtol "1" #0 {36|37}"#),
    (InvalidArgument, "toupper {-1|-23}"),
    (InvalidArgument, "isalpha {255|256}"),
    (InvalidArgument, "fflush {#2|#1}"),
    (InvalidArgument, r#"fopen "a" "{r+|rw}""#),
    (InvalidArgument, "fgets [4] {1|0} #1"),
    (InvalidArgument, r#"strtok {"a"|#0} ",""#),
    (InvalidArgument, "{rand|exit 0}; exit 0"),
    (SignedOverflow, "abs -214748364{7|8}"),
    (SignedOverflow, "div -2147483648 {1|-1}"),
    (DivisionByZero, "div 1 {1|0}"),
    (OutOfBounds, r#"strcpy [{4|3}] "abc""#),
    (OutOfBounds, r#"strncpy [4] "a" {4|5}"#),
    (OutOfBounds, r#"strncpy [3] "abc" 3; printf "%{.3|}s" $0"#),
    (OutOfBounds, r#"scanf "%s" [{6|5}]"#),
    (OutOfBounds, "gets [{12|11}]"),
    (OutOfBounds, "fgets [4] {4|5} #1"),
    (OutOfBounds, r#"sprintf [3] "%d" {99|100}"#),
    (OutOfBounds, r#"memchr "ab" {98|99} 100"#),
    (OutOfBounds, "qsort [8] {2|3} 4 #9"),
    (Uninitialised, r#"{calloc 1|malloc} 2; memcmp $0 "a" 2"#),
    (Uninitialised, "{calloc 1|malloc} 2; fwrite $0 1 2 #2"),
    (Overlap, "calloc 8 1; memcpy $0 $0+{4|3} 4"),
    (Overlap, "calloc 8 1; {memmove|memcpy} $0+1 $0 4"),
    (Overlap, r#"strcpy [9] "ab"; strcpy $0+{3|2} $0"#),
    (Overlap, r#"strcpy [9] "ab"; strcat $0 {"ab"|$0}"#),
    (Overlap, r#"strcpy [9] "ab"; sprintf {[9]|$0} "%s!" $0"#),
    (NullPointer, r#"fopen "a" "{w|r}"; fclose $0"#),
    (NullPointer, "memset {[1]|#0} 0 0"),
    (InvalidStream, "tmpfile; {fflush|fclose} $0; tmpfile; fputc 97 $0"),
    (InvalidStream, "tmpfile; fputc 97 $0; {rewind|ftell} $0; fgetc $0"),
    (InvalidStream, "tmpfile; fputc 97 $0; rewind $0; fgetc $0; {fgetc|ftell} $0; fputc 97 $0"),
    (InvalidStream, "{fflush|fclose} #2; putchar 97"),
    (InvalidStream, r#"fopen "a" "w"; freopen "{a|b}" "r" #1; getchar"#),
    (InvalidStream, r#"fgetc {#1|"a"}"#),
];

#[test]
fn twins() {
    for (kind, calls) in TWINS {
        let [before, good, bad, after] = calls.split(['{', '|', '}']).collect::<Vec<_>>()[..]
        else {
            panic!("{calls}")
        };
        let run = |middle| run(&mut Mock::new("hello world\n"), &[before, middle, after].concat());
        assert_eq!(run(good).err(), None, "{calls}");
        let fault = run(bad);
        assert!(matches!(fault, Err(Fault::Undefined(it, _)) if it == *kind), "{calls}: {fault:?}");
    }
}

#[test]
fn limits_are_named() {
    for calls in [
        r#"printf "%99999999999999999999d" 1"#,
        r#"printf "%.*f" 2000000000 1.0"#,
        "tmpfile; fseek $0 9000000000000000000L 0; fputc 97 $0; fflush $0",
        &["tmpfile"; 65].join("; "),
    ] {
        let fault = run(&mut Mock::new(""), calls);
        assert!(matches!(&fault, Err(Fault::Unsupported(it)) if it.contains("limit")), "{fault:?}");
    }
    let long = run(&mut Mock::new(""), r#"printf "%070000d%.70000f" 1 1.0"#);
    assert_eq!(long, Ok(Scalar::Int(140_002, IntType::Int)));
}

#[test]
fn the_end_of_input_is_noted_only_when_a_read_fails() {
    for (input, calls, runs_out, is_excluded) in [
        ("12", r#"scanf "%d_" [4]"#, false, false),
        ("12 ", r#"scanf "%d%d" [4] [4]"#, true, true),
        ("x", r#"scanf "%d" [4]"#, false, true),
        ("9999999999", r#"scanf "%d" [4]"#, false, true),
        ("", r#"sscanf "" "%d" [4]"#, false, false),
        ("ab", "fgets [9] 9 #1", false, false),
        ("", "fgets [9] 9 #1", true, true),
        ("a", "getchar; getchar", true, false),
        ("a", "getchar; ungetc 98 #1; getchar", false, false),
    ] {
        let mut mock = Mock::new(input);
        mock.assumes = true;
        let excluded = run(&mut mock, calls) == Err(Fault::Excluded);
        assert_eq!((mock.ran_out, excluded), (runs_out, is_excluded), "{calls} on {input:?}");
    }
}

#[test]
fn qsort_is_stable_for_elements_of_any_size() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (count, size) in [(0, 2), (1, 2), (2, 2), (37, 2), (100, 3), (9, 300)] {
        let element = |_| (0..size).map(|_| Some(rng.u8(..8))).collect();
        let mut elements: Vec<Vec<_>> = (0..count).map(element).collect();
        let mut mock = Mock::new("");
        let base = mock.block(elements.concat());
        let int = |value: i128| Scalar::Int(value, IntType::Int);
        let arguments = [Scalar::Pointer(base), int(count), int(size), Scalar::Pointer(base)];
        let mut reply = mock.call("qsort", &arguments).unwrap();
        while let Reply::CallBack { arguments, then, .. } = reply {
            let [left, right] =
                [0, 1].map(|it| mock.read_int(arguments[it], IntType::Char).unwrap());
            reply = anyorder_library::resume(&mut mock, then, int(left - right)).unwrap();
        }
        elements.sort_by_key(|element| element[0]);
        assert_eq!(mock.read_object(base, (count * size) as u64), Ok(elements.concat()));
    }
}
