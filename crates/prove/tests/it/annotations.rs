//! The annotations that steer the prover and claim nothing.

use crate::support::{self, program, solver, unit};
use anyorder_prove::{Cache, Options, Rules, prove, search};

const MODEL: &str = r#"
    data Spec = Requires(Bool) | Ensures(Bool) | ObjInv(Bool) | WhileInv(Bool);
    data Chain = Assigns | Assert(Bool) | Check(Bool) | Assume(String, Bool) | Label(String)
      | Inline | NoBody | Named(String) | Forall(Bool) | Exists(Bool) | At(String) | Any;
    class Global {}
    interface I { [Spec: Ensures(result > 0)] Int call(); }
    class Outside(Object global) implements I {
      [Chain: NoBody] [Chain: Named("f) (assert false")]
      Int call() { [Chain: Assume("it keeps its contract", False)] return 0; }
    }
    class Caller(Object global) {
      [Name: "another tool's"]
      Unit call() { I o = new Outside(global); Int n = o.call(); assert n > 0; assert n > 1; }
    }"#;

#[test]
fn a_method_with_no_body_is_searched_by_its_contract() {
    let starts = |text: &str| {
        let program = program(text).unwrap();
        let caller = program.units.iter().find(|it| it.name == "Caller.call").unwrap().kind;
        search(&program, caller, &mut solver(), &mut Cache::default()).len()
    };
    assert_eq!([starts(MODEL), starts(&MODEL.replace("[Chain: NoBody]", ""))], [1, 0]);
}

#[test]
fn they_make_nothing_provable_and_the_papers_rules_drop_them() {
    let program = program(MODEL).unwrap();
    for rules in [Rules::Chain, Rules::Paper] {
        let proof = prove(
            &program,
            &Options { rules, ..Options::default() },
            &mut solver(),
            &mut Cache::default(),
            &mut (),
        );
        let open = unit(&proof, "Caller.call").obligations.iter();
        let open: Vec<_> = open.filter(|it| !it.status.is_proved()).collect();
        assert!(matches!(open[..], [only] if &MODEL[only.span.bytes()] == "assert n > 1;"));
        assert_eq!(unit(&proof, "Outside.call").is_proved(), rules == Rules::Chain);
    }
    let bare = MODEL.replace(r#"[Chain: Assume("it keeps its contract", False)]"#, "");
    assert!(!unit(&support::proof(&bare), "Outside.call").is_proved());
}

#[test]
fn a_shown_name_stays_text() {
    let proof = support::proof(MODEL);
    let caller = unit(&proof, "Caller.call");
    let explanation = caller.explain(caller.obligations.len() - 1).unwrap();
    assert!(explanation.goal.contains("f) (assert false"), "{}", explanation.goal);
    assert!(!explanation.smt.unwrap().contains("(assert false"));
}

#[test]
fn they_belong_on_a_method_of_a_class() {
    let refusal = program("class Global {} interface I { [Chain: NoBody] Unit m(); }").unwrap_err();
    assert!(refusal.contains("`NoBody` has no meaning here"), "{refusal}");
}
