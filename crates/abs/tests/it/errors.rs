//! What is refused, where, and in which words.

use crate::diagnostics;

/// Each text has one fault, which starts at its `§`. The message or the hint has the words given.
#[track_caller]
fn refused(wrap: fn(&str) -> String, cases: &[(&str, &str)]) {
    let mut wrong = Vec::new();
    for (marked, words) in cases {
        let marked = wrap(marked);
        let found = diagnostics(&marked.replace('§', ""));
        let is_right = matches!(&found[..], [only] if only.is_error()
            && Some(only.span.start as usize) == marked.find('§')
            && format!("{} {}", only.message, only.hint.as_deref().unwrap_or("")).contains(words));
        if !is_right {
            wrong.push(format!("{marked}\n  {found:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

fn file(text: &str) -> String {
    text.into()
}

fn method(body: &str) -> String {
    format!(
        "interface I {{ Int get_it(Int n); }} interface J extends I {{ }}
         class C {{ Int total = 0; Unit m(I o, Fut<Int> f, List<Int> l, Int n) {{ {body} }} }}"
    )
}

#[test]
fn what_is_left_out_is_named() {
    refused(
        file,
        &[
            ("§trait T = { }", "traits"),
            ("class C { §uses T; }", "traits"),
            ("§delta D;", "deltas"),
            ("§productline P;", "product lines"),
            ("class C { §recover { _ => skip; } }", "`recover`"),
            ("def Int twice§(f)(Int x) = f(f(x));", "functions as arguments"),
            ("import * from §ABS.DC;", "only `ABS.StdLib`"),
            ("data §Nest<A> = End | In(Nest<List<A>>);", "ever larger types"),
        ],
    );
    refused(
        method,
        &[
            ("await §duration(1, 2);", "timed"),
            ("§duration(1, 2);", "timed"),
            ("§foreach (x in l) skip;", "`foreach`"),
            ("§die e;", "`die`"),
            ("println(§`a`);", "template strings"),
            ("l = map(§(Int x) => x)(l);", "functions as arguments"),
            ("l = map(abs)§(l);", "functions as arguments"),
            ("n = §strlen(\"a\");", "library is not supported"),
        ],
    );
}

#[test]
fn habits_from_other_languages_get_advice() {
    refused(
        method,
        &[
            ("n§++;", "x = x + 1"),
            ("n §+= 2;", "x = x + 1"),
            ("§for (Int i = 0; i < n; i = i + 1) skip;", "no `for`"),
            ("while (True) §break;", "flag"),
            ("n = n > 0 §? 1 : 2;", "when c then a else b"),
            ("assert True §==> True;", "!a || b"),
            ("§int x = 1;", "capital"),
            ("Int §N = 1;", "lower-case"),
            ("Int §to = 1;", "reserved"),
            ("n = §0x1F;", "decimal"),
            ("n = o.§total;", "only `this` has fields"),
            ("Bool b = §true;", "did you mean `True`"),
            ("assert §0 < n < 9;", "do not chain"),
            ("if (§n) skip;", "x != 0"),
            ("§m(o, f, l, n);", "is a method"),
            ("await §f? && n > 0;", "single `&`"),
        ],
    );
}

#[test]
fn syntax_errors_are_at_the_fault() {
    refused(
        method,
        &[
            ("n = §1\n n = 2;", "expected `;`"),
            ("n = §f.get + 1;", "larger expression"),
            ("n = 1 + f§.get;", "larger expression"),
            ("n = abs(o§.get_it(1));", "larger expression"),
            ("l = list[§new C()];", "larger expression"),
            ("§n + 1 = 2;", "can be assigned"),
            ("println(§\"a\\q\");", "unknown escape"),
            ("println(§\"a);", "does not end"),
            ("§/* skip;", "never ends"),
        ],
    );
    refused(
        file,
        &[
            ("{ if (True) §{ skip;", "never closed"),
            ("class C { Unit m() { } §Int x = 0; }", "too late"),
            ("{ } §class C { }", "after its main block"),
        ],
    );
}

#[test]
fn type_errors() {
    refused(
        method,
        &[
            ("n = §n / 2;", "truncate"),
            ("n = §f;", ".get"),
            ("n = §o!get_it(1);", ".get"),
            ("Fut<Rat> g = §o!get_it(1);", "never converted"),
            ("List<Rat> r = tail(§l);", "never converted"),
            ("J j = §o;", "`as`"),
            ("I i = §new C();", "does not implement"),
            ("§C c = null;", "a class is not a type"),
            ("Float x = §1;", "1.0"),
            ("l = Cons(1, §list[True]);", "expected `List<Int>`, found `List<Bool>`"),
            ("n = when True then 1 else §\"a\";", "expected `Int`, found `String`"),
            ("assert §n == True;", "cannot take `Int` and `Bool`"),
            ("Rat r = §(1 / 2) % 2;", "`Int` only"),
            ("n = §nth(l);", "takes 2 arguments, not 1"),
            ("§List x = Nil;", "takes 1 type argument"),
            ("o!§get_if(1);", "did you mean `get_it`"),
            ("n = §totl;", "did you mean `total`"),
            ("n = §lenght(l);", "did you mean `length`"),
            ("Int §x;", "initial value"),
            ("{ Int §n = 1; }", "already declared"),
            ("{ Int x = 1; } n = §x;", "unknown variable"),
            ("if (True) §return Unit;", "last statement"),
            ("throw §1;", "`Exception`"),
            ("await §f;", "`?`"),
            ("await §n?;", "expected a future"),
            ("switch (l) { §Just(x) => skip; }", "not a constructor of `List<Int>`"),
            ("switch (l) { Cons(x, _) => §x = 1; }", "cannot be assigned"),
            ("switch (l) { §n => skip; }", "expected `List<Int>`"),
            ("assert §o != null && o implements J;", "add parentheses"),
        ],
    );
}

#[test]
fn faulty_declarations() {
    refused(
        file,
        &[
            ("class C { Int §m() { } }", "must end with `return`"),
            ("{ §return 1; }", "last statement"),
            ("{ §this!m(); }", "no `this`"),
            ("class C { { §suspend; } }", "init block"),
            ("class C { Int a = §b; Int b = 0; }", "fields above"),
            ("class C(Int a) { Int §a = 0; }", "twice"),
            ("class C { Unit m() { } Unit §m(Int a) { } }", "twice"),
            ("data D = A | §A;", "twice"),
            ("data D = A(Int x) | B(Bool §x);", "two different types"),
            ("type A = List<B>; type B = §A;", "defined by itself"),
            ("interface §I extends I { }", "extends itself"),
            ("interface I { Unit m(); } class §C implements I { }", "lacks the method `m`"),
            (
                "interface I { Unit m(Int a); } class C implements I { Unit §m(Rat a) { } }",
                "`Unit m(Int a)`",
            ),
            ("def A same<A, B>(B b) = §b;", "expected `A`, found `B`"),
            ("module A; { } module B; §{ }", "one main block"),
            ("module A; data D; module B; import * from A; type T = §D;", "export it"),
            ("module A; data D; module B; import §D from A;", "does not export"),
            (
                "module A; export *; data D; module B; export *; data D; module C; import * from A; import * from B; type T = §D;",
                "more than one",
            ),
        ],
    );
}

#[test]
fn faulty_specifications() {
    refused(
        file,
        &[
            ("[§Spec: Ensures(True)] class C { }", "no meaning here"),
            ("class C { [§ObjInv(True)] Unit m() { } }", "before a class"),
            ("class C { Unit m([§Spec: Requires(a > 0)] Int a) { } }", "no meaning here"),
            ("class C { [§Spec: ObjInv(a > 0)] Int a = 1; }", "no meaning here"),
            ("[Spec: Requires(§a > 0)] class C { Int a = 1; }", "only its parameters"),
            ("class C { [Spec: §Requires(True, True)] Unit m() { } }", "takes 1 argument"),
            ("class C { [Spec: Requires(§result > 0)] Int m() { return 1; } }", "`Ensures` only"),
            ("class C { [Spec: Requires(§x > 0)] Unit m() { Int x = 1; } }", "unknown variable"),
            ("[Spec: ObjInv(§old(a) == a)] class C(Int a) { }", "no earlier state"),
            (
                "interface I { [Ensures(§a > 0)] Unit m(); } class C(Int a) { }",
                "an interface has no fields",
            ),
            (
                "class Global(Int a) { } { [WhileInv(§a > 0)] while (True) skip; }",
                "unknown variable",
            ),
            ("[§Chain: Def(1)] def Int f() = 2;", "`builtin`"),
        ],
    );
    refused(
        method,
        &[
            ("[§Spec: WhileInv(True)] skip;", "`while` loop"),
            ("[§Spec: Resolves(\"I.get_it\")] await f?;", "with `get`"),
            ("[Spec: Resolves(§\"M.K.m\")] f.get;", "not a method"),
            ("Fut<Bool> g; [§Spec: Resolves(\"I.get_it\")] g.get;", "holds `Bool`"),
            ("n = §old(n);", "specifications only"),
            ("[WhileInv(§Forall(let Int k = Any in True))] while (True) skip;", "`Chain`"),
            ("[Chain: Assert(Forall(§let Int k = 1 in True))] skip;", "Any"),
            (
                "if (True) [Chain: Label(\"l\")] skip; [Chain: Assert(At(§\"l\", True))] skip;",
                "every path",
            ),
            (
                "[Chain: Label(\"l\")] Int x = 1; [Chain: Assert(At(\"l\", §x) > 0)] skip;",
                "after the label",
            ),
            (
                "[Chain: Assigns(§total, 1, let Int q = Any in True)] while (True) skip;",
                "`Map` of `Map`s",
            ),
        ],
    );
}

#[test]
fn each_method_gets_its_own_error() {
    let found = diagnostics("class C { Int a() { return x; } Int b() { return True; } }");
    assert_eq!(found.len(), 2, "{found:?}");
}
