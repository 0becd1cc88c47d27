//! What the checker makes of programs that it accepts.

use anyorder_abs::program::*;

use crate::{TOUR, checked, diagnostics};

/// The body of the last function of a file.
fn body(text: &str) -> (Program, Expr) {
    let program = checked(text);
    let Definition::Body(body) = program.functions.last().unwrap().definition.clone() else {
        unreachable!()
    };
    (program, body)
}

/// The type of each node of that body, parents first.
fn types(text: &str) -> String {
    let (program, body) = body(text);
    body.descendants().map(|expr| program.type_name(&expr.ty, &[])).collect::<Vec<_>>().join(" ")
}

fn unit_names(program: &Program) -> Vec<&str> {
    program.units.iter().map(|unit| unit.name.as_str()).collect()
}

#[test]
fn the_tour_has_its_units_and_no_warning() {
    assert_eq!(diagnostics(TOUR), []);
    let units = "triangle doubles Global.<init> Desk.<init> Desk.name Desk.ring Desk.count <main>";
    assert_eq!(unit_names(&checked(TOUR)).join(" "), units);
}

#[test]
fn the_ids_of_the_library_name_what_they_say() {
    use {ConstructorId as C, DataId as D};
    let program = checked("exception Mine; data List = Nil;");
    let data = [D::EXCEPTION, D::MAYBE, D::PAIR, D::TRIPLE, D::LIST, D::SET, D::MAP, D::EITHER];
    assert_eq!(
        data.map(|id| &*program[id].name).join(" "),
        "Exception Maybe Pair Triple List Set Map Either"
    );
    let values = [C::NOTHING, C::JUST, C::PAIR, C::TRIPLE, C::NIL, C::CONS, C::LEFT, C::RIGHT];
    assert_eq!(
        values.map(|id| &*program[id].name).join(" "),
        "Nothing Just Pair Triple Nil Cons Left Right"
    );
    let tables = [C::EMPTY_SET, C::INSERT, C::EMPTY_MAP, C::INSERT_ASSOC];
    assert_eq!(
        tables.map(|id| &*program[id].name).join(" "),
        "EmptySet Insert EmptyMap InsertAssoc"
    );
    let thrown = [C::DIVISION_BY_ZERO, C::NULL_POINTER, C::ASSERTION_FAIL, C::PATTERN_MATCH_FAIL];
    assert_eq!(
        thrown.map(|id| program[id].name.trim_end_matches("Exception")).join(" "),
        "DivisionByZero NullPointer AssertionFail PatternMatchFail"
    );
    assert!(program.functions.iter().all(|function| function.library.is_some()));
}

#[test]
fn type_arguments_come_from_arguments_and_from_the_place() {
    assert_eq!(types("def List<Bool> f() = reverse(Nil);"), "List<Bool> List<Bool>");
    assert_eq!(
        types("def Bool f() = Nothing == Just(\"\");"),
        "Bool Maybe<String> Maybe<String> String"
    );
    assert_eq!(types("def Maybe<Rat> f() = Just(1);"), "Maybe<Rat> Rat Int");
    assert_eq!(types("def Rat f(List<Int> l) = head(l);"), "Rat Int List<Int>");
    assert_eq!(types("def Maybe<Fut<Int>> f() = Just(null);"), "Maybe<Fut<Int>> Fut<Int>");
    assert_eq!(types("def Rat f(Rat r) = max(1, r);"), "Rat Rat Int Rat");
}

#[test]
fn division_widens_and_abs_keeps_its_type() {
    assert_eq!(types("def Int f(Int a) = truncate(a / -2);"), "Int Rat Rat Int Rat Int");
    assert_eq!(types("def Int f(Int a) = abs(a);"), "Int Int");
    assert_eq!(types("def Rat f(Rat a) = abs(a);"), "Rat Rat");
}

#[test]
fn references_meet_at_the_interface_that_the_place_asks_for() {
    let interfaces =
        "interface A { } interface B { } interface X extends A, B { } interface Y extends A, B { }";
    for wanted in ["A", "B", "Object"] {
        checked(&format!(
            "{interfaces} def List<{wanted}> f(X x, List<Y> ys) = Cons(x, Cons(null, ys));"
        ));
    }
}

#[test]
fn a_float_is_exact() {
    let (_, body) = body("def Float f() = 12.5e-2;");
    let ExprKind::Float { numerator, denominator } = *body.kind else { unreachable!() };
    assert_eq!((numerator, denominator), (125.into(), 1000.into()));
}

#[test]
fn a_name_in_scope_is_compared_even_within_its_pattern() {
    let (_, body) =
        body("def Int f(Triple<Int, Int, Int> t, Int a) = case t { Triple(a, b, b) => b };");
    let ExprKind::Case(_, branches) = *body.kind else { unreachable!() };
    let Pattern::Construct(_, args) = &branches[0].pattern else { unreachable!() };
    assert!(matches!(args[..], [Pattern::Equal(_), Pattern::Bind(_), Pattern::Equal(_)]));
}

#[test]
fn names_pass_through_modules_and_hide_the_library() {
    let (program, body) = body(
        "module A; export length; def Int length(Int n) = n;
         module B; export * from A; import * from A;
         module C; export length; import length from B;
         module D; import * from C; def Int f() = length(ABS.StdLib.length(Nil));",
    );
    let module = |expr: &Expr| match *expr.kind {
        ExprKind::Call { function, .. } => Some(program[function].module.as_str()),
        _ => None,
    };
    assert_eq!(body.descendants().filter_map(module).collect::<Vec<_>>(), ["A", "ABS.StdLib"]);
}

#[test]
fn a_unit_carries_its_module_only_if_it_must() {
    let program = checked("module A; class C { Unit m() { } } module B; class C { Unit n() { } }");
    assert_eq!(unit_names(&program), ["A.C.<init>", "C.m", "B.C.<init>", "C.n"]);
}

#[test]
fn a_method_implements_every_declaration_of_its_name() {
    let program = checked(
        "interface A { Unit m(); } interface B extends A { } interface D { Unit m(); }
         class C implements B, D { Unit m() { } }",
    );
    assert_eq!(program.methods[0].implements, [SignatureId(0), SignatureId(1)]);
}

#[test]
fn a_files_own_last_is_not_that_of_specifications() {
    let is_special = |declaration: &str| {
        let program = checked(&format!(
            "{declaration} class C(List<Int> l) {{ [Ensures(last(l) == last(l))] Unit m() {{ }} }}"
        ));
        let mut nodes = program.methods[0].contract.ensures[0].expr.descendants();
        nodes.any(|expr| matches!(*expr.kind, ExprKind::Last(_)))
    };
    assert!(is_special("") && is_special("def A last<A>(A a) = a;"));
    assert!(!is_special("def A last<A>(List<A> l) = head(reverse(l));"));
}

/// The units that a file's one warning leaves unprovable.
fn misspelt(text: &str) -> Vec<String> {
    assert_eq!(diagnostics(text).len(), 1, "{text}");
    checked(text)
        .units
        .into_iter()
        .filter(|unit| unit.misspelt.is_some())
        .map(|unit| unit.name)
        .collect()
}

#[test]
fn a_misspelt_specification_marks_the_units_it_annotates() {
    for wrong in [
        "Spec: Ensure(False)",
        "Ensure(False)",
        "Spec: ensures(False)",
        "Spce: Ensures(False)",
        "Ensures: False",
        "Spec: False",
        "Spec: Assert(False)",
        "Spec: Throws(E)",
        "Post(False)",
    ] {
        assert_eq!(
            misspelt(&format!("class C {{ [{wrong}] Unit m() {{ }} Unit n() {{ }} }}")),
            ["C.m"]
        );
    }
    assert_eq!(misspelt("[ObjInvv(False)] class C { Unit m() { } }"), ["C.<init>", "C.m"]);
    assert_eq!(
        misspelt("interface I { [Ensure(False)] Unit m(); } class C implements I { Unit m() { } }"),
        ["C.m"]
    );
    assert_eq!(misspelt("[Spec: Ensure(False)] def Int f() = 1;"), ["f"]);
    assert_eq!(misspelt("class C { } { [WhileIvn(False)] while (True) skip; }"), ["<main>"]);
    assert_eq!(misspelt("class C { [Spec: Local(\"a!m\")] Unit m() { } }"), [""; 0]);
}

#[test]
fn foreign_annotations_are_skipped() {
    let text = "[COG] class C([Final] [Far] Object o) {
        [Spec: Succeeds(list[\"m\"]), Atomic, Cost: nonsense(1)] Unit m(List<[NonNull] Object> l) { } }";
    assert_eq!(diagnostics(text), []);
}
