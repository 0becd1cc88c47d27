//! Each file in `abs/` is proved as it stands. A line that ends in `// twin: a ~> b` must fail once
//! its first `a` is replaced by `b`.

use anyorder_prove::Cache;

use crate::support::{attempt, open_units, solver};

fn check_twins(text: &str) {
    let (mut solver, mut cache) = (solver(), Cache::default());
    assert_eq!(open_units(&attempt(text, &mut solver, &mut cache).unwrap()), [""; 0]);
    let (lines, mut faults, mut twins): (Vec<_>, _, _) = (text.lines().collect(), Vec::new(), 0);
    for (index, line) in lines.iter().enumerate() {
        let Some((code, change)) = line.split_once("// twin: ") else { continue };
        let (from, to) = change.split_once(" ~>").unwrap();
        assert!(code.contains(from), "{line}");
        let changed = code.replacen(from, to.trim_start(), 1);
        let twin = [&lines[..index], &[&changed], &lines[index + 1..]].concat().join("\n");
        match attempt(&twin, &mut solver, &mut cache) {
            Ok(proof) if open_units(&proof).is_empty() => faults.push(format!("proved: {changed}")),
            Ok(_) => twins += 1,
            Err(refusal) => faults.push(format!("{refusal}: {changed}")),
        }
    }
    assert!(faults.is_empty() && twins > 0, "\n{}", faults.join("\n"));
}

macro_rules! files {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            check_twins(include_str!(concat!("../abs/", stringify!($name), ".abs")));
        }
    )*};
}

files!(expressions, library, functions, statements, stops, objects, futures, chain);

#[test]
fn chain_annotations_are_refused_in_a_model_that_is_no_chain() {
    let chain = include_str!("../abs/chain.abs");
    let breaches = [
        ("await a? & b?; // both", "await a?;", "leaves out"),
        (
            "Fut<Int> f = global!get_x(); return f.get;",
            "Fut<Int> f = global!get_x(); return 0;",
            "`get`",
        ),
        ("I_bump o = new C_bump(global);", "I_bump o = new local C_bump(global);", "cog"),
        (
            "class C_bump(Global global) implements I_bump {",
            "class C_bump(Global global) implements I_bump { Int n = 0;",
            "field",
        ),
        ("Unit set_y(Int v) { y = v; }", "Unit set_y(Int v) { suspend; y = v; }", "`Global`"),
        ("await go?; // first", "skip;", "futures first"),
    ];
    for (from, to, complaint) in breaches {
        assert!(chain.contains(from), "{from}");
        let refusal = attempt(&chain.replacen(from, to, 1), &mut solver(), &mut Cache::default())
            .unwrap_err();
        assert!(refusal.contains("one chain") && refusal.contains(complaint), "{refusal}");
    }
}

#[test]
fn a_proof_lists_what_it_rests_on_and_notices_contradictory_preconditions() {
    let text = "module M;
        [Spec: Ensures(result > 0)] def Int one() = 1;
        class C {
          [Spec: Ensures(result > 0.5)] Float half() { return float(one()); }
          [Spec: Requires(n > 1 && n < 2)] [Spec: Ensures(False)] Unit never(Int n) { skip; }
        }";
    let proof = attempt(text, &mut solver(), &mut Cache::default()).unwrap();
    let unit = |name: &str| proof.units.iter().find(|unit| unit.name == name).unwrap();
    assert_eq!(unit("C.half").rests_on, [unit("one").kind]);
    assert_eq!(unit("C.half").assumptions[0].kind, anyorder_prove::AssumptionKind::FloatsAreReal);
    assert_eq!([unit("C.half").contradictory, unit("C.never").contradictory], [false, true]);
}
