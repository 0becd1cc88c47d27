//! The contracts of the library against the explorer's own version of each function.

use c::{FloatType, IntType, Type};
use explore::{Explorer, Question, Unit};
use report::Verdict;

use crate::support::{c, compile_and_run, seeds, typed, verify};

const HEADERS: [&str; 6] = ["ctype.h", "stdio.h", "stdlib.h", "string.h", "time.h", "unistd.h"];

/// The entries that are no plain call of their function: a `requires` for the test, and a body.
const BODIES: &[(&str, &str, &str)] = &[
    ("scanf_failure", "\\true", r#"return scanf("%*d");"#),
    ("scanf_word", "most == 2", r#"scanf("%2s", word);"#),
    ("sscanf_word", "most == 2 && 'a' <= text[0]", r#"sscanf(text, "%2s", word);"#),
    ("fgets", "size < 6", "fgets(line, size, stdin); return line;"),
    ("ungetc", "\\true", "return ungetc(c, stdin);"),
    ("feof", "\\true", "return feof(stdin);"),
    ("printf_text", "\\true", "return printf(text);"),
    ("fputs", "\\true", "return fputs(text, stdout);"),
    ("fputc", "\\true", "return fputc(c, stdout);"),
    ("putc", "\\true", "return putc(c, stderr);"),
    ("fflush", "\\true", "return fflush(stdout);"),
    ("system", "\\true", r#"return system("pause");"#),
];

/// No call meets the contract of `gets`. Those of formats are tested below.
const UNCALLED: [&str; 6] = ["gets", "scanf", "sscanf", "printf", "sprintf", "snprintf"];

/// A function `checked` that has the contract of an entry, and calls the real function.
fn wrapper(name: &str, element: &Type) -> String {
    let entry = extract::library_entry(name, element).unwrap();
    let (contract, prototype) = entry.rsplit_once('\n').unwrap();
    let (head, parameters) = prototype.trim_end_matches(");").split_once('(').unwrap();
    let result = &head[..head.rfind([' ', '*']).unwrap() + 1];
    let names = parameters.split(", ").filter(|it| *it != "void").map(|parameter| {
        parameter.trim_end_matches(")[COLUMNS]").rsplit([' ', '*']).next().unwrap()
    });
    let give = if result == "void " { "" } else { "return " };
    let call = format!("{give}{name}({});", Vec::from_iter(names).join(", "));
    let special = BODIES.iter().find(|it| it.0 == name);
    let (requires, body) = special.map_or(("\\true", &*call), |it| (it.1, it.2));
    let contract = contract.replacen("/*@ ", &format!("/*@ requires {requires}; "), 1);
    let includes = String::from_iter(HEADERS.map(|it| format!("#include <{it}>\n")));
    format!(
        "{includes}#define MAY_FAIL 0\n{contract}\n{result}checked({parameters}) {{ {body} }}\n"
    )
}

/// The claims that the explorer's seeded starts break.
fn broken(code: &str) -> Vec<String> {
    let (program, sources) = typed(code);
    let question = Question::about(Unit::Function(program.function_named("checked").unwrap()));
    let found = Explorer::new(&program, &sources).refute(&question);
    found.iter().map(|it| sources.text(it.violation.clause).to_owned()).collect()
}

fn wrappers() -> Vec<String> {
    let parts = BODIES.iter().map(|it| it.0).filter(|name| name.contains('_'));
    let names = extract::library_contract_names().into_iter().filter(|it| !UNCALLED.contains(it));
    let plain = names.chain(parts).map(|name| wrapper(name, &Type::Int(IntType::Char)));
    let wide = ["memcpy", "memmove", "memset", "memcmp"].map(|name| wrapper(name, &Type::INT));
    let others = [Type::Float(FloatType::Double), Type::Array(Type::INT.into(), 2)];
    plain.chain(wide).chain(others.map(|element| wrapper("memset", &element))).collect()
}

#[test]
fn each_function_keeps_its_contract() {
    let failures = wrappers().into_iter().filter_map(|code| {
        let broken = broken(&code);
        (!broken.is_empty()).then(|| format!("{code}{broken:?}"))
    });
    let failures = Vec::from_iter(failures);
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

/// So the test above has found starts, and has worked out each postcondition.
#[test]
fn the_opposite_of_each_postcondition_is_broken() {
    let mut unseen = Vec::new();
    for code in wrappers() {
        let (program, sources) = typed(&code);
        let contract = program[program.function_named("checked").unwrap()].contract.clone();
        for clause in contract.unwrap().default.ensures {
            let claim = sources.text(clause.span).trim_start_matches("ensures");
            let mut opposite = code.clone();
            opposite.replace_range(clause.span.bytes(), &format!("ensures !({claim})"));
            if broken(&opposite).is_empty() {
                unseen.push(format!("{}: {claim}", code.lines().next_back().unwrap()));
            }
        }
    }
    assert!(unseen.is_empty(), "{}", unseen.join("\n"));
}

/// A directive, and an argument for it.
fn directive(rng: &mut fastrand::Rng) -> (String, String) {
    let mut pick = |all: &[&'static str]| all[rng.usize(..all.len())];
    let (width, precision) = (pick(&["", "", "1", "7"]), pick(&["", "", ".0", ".5"]));
    let (flag, letter, value) = match pick(&["signed", "unsigned", "long", "string", "float"]) {
        "signed" => {
            let value = pick(&["0", "9", "10", "-1", "-100", "-2147483647 - 1"]);
            (pick(&["", "+", "0", "-"]), pick(&["d", "hhd"]), value)
        }
        "unsigned" => (pick(&["", "#"]), pick(&["x", "o"]), pick(&["0", "8", "16", "-1"])),
        "long" => ("", pick(&["ld", "lu"]), pick(&["999L", "1000L", "-1L"])),
        "string" => (pick(&["", "-"]), "s", pick(&[r#""""#, r#""abc""#, r#""abcdefgh""#])),
        _ => (pick(&["", "+"]), pick(&["f", "e", "g", "a"]), pick(&["0.1", "-1.7e308"])),
    };
    (format!("%{flag}{width}{precision}{letter}"), value.into())
}

#[test]
fn sprintf_is_never_proved_to_fit_where_the_system_prints_more() {
    let call = |seed| {
        let mut rng = fastrand::Rng::with_seed(seed);
        let [(first, one), (second, other)] = [(); 2].map(|_| directive(&mut rng));
        format!(r#""{first}%%:{second}", {one}, {other}"#)
    };
    let calls = Vec::from_iter(seeds(40).map(call));
    let counts = calls.iter().map(|call| format!("printf(\"%d \", snprintf(0, 0, {call}));\n"));
    let counts = String::from_iter(counts);
    let (lengths, _) =
        compile_and_run(&format!("#include <stdio.h>\nint main(void) {{ {counts} }}"));
    let lengths = Vec::from_iter(lengths.split_whitespace().map(|it| it.parse::<usize>().unwrap()));
    assert_eq!(lengths.len(), calls.len());

    let proved = |spare: usize| {
        let functions = calls.iter().zip(&lengths).enumerate().map(|(at, (call, length))| {
            format!("void f{at}(void) {{ char to[{}]; sprintf(to, {call}); }}\n", length + spare)
        });
        let code = format!("#include <stdio.h>\n{}", String::from_iter(functions));
        let report = verify(report::protocol::Input { no_infer: true, ..c(&code) });
        assert_eq!(report.units.len(), calls.len(), "{:?}", report.diagnostics);
        report.units.iter().filter(|unit| unit.verdict == Verdict::Proved).count()
    };
    assert_eq!(proved(0), 0);
    assert!(proved(1) > 0);
    assert_eq!(proved(700), calls.len());
}
