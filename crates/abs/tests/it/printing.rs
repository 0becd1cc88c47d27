//! What the printed text looks like.

use anyorder_abs::syntax::{DeclKind, Expr, ExprKind, Literal, StmtKind, UnaryOp};
use anyorder_abs::{is_reserved, print, print_expr};
use source::Span;

use crate::parsed;
use crate::reprinting::shape;

fn reprinted(expr: &str) -> String {
    let tree = parsed(&format!("def T f() = {expr};"));
    let DeclKind::Function(function) = &tree.modules[0].decls[0].kind else { unreachable!() };
    print_expr(function.body.as_ref().unwrap())
}

#[test]
fn parentheses_show_how_operators_bind() {
    for (written, printed) in [
        ("((a * b) + (c % d)) - (-e)", "a * b + c % d - -e"),
        ("a - (b - c) * (d / e)", "a - (b - c) * (d / e)"),
        ("a || b && !(c) == d < e", "a || (b && !c == (d < e))"),
        ("a && b as I", "(a && b) as I"),
        ("a as I == null", "(a as I) == null"),
        ("1 + if a then 2 else 3 + 4", "1 + (when a then 2 else 3 + 4)"),
        (
            "let (Int x) = 1 in case x { 1 => a; _ => b; }",
            "let Int x = 1 in case x { 1 => a | _ => b }",
        ),
    ] {
        assert_eq!(reprinted(written), printed);
    }
}

#[test]
fn trees_that_no_parser_makes_print_as_they_mean() {
    let expr = |kind| Expr::new(kind, Span::default());
    let minus_one = expr(ExprKind::Literal(Literal::Int((-1).into())));
    assert_eq!(print_expr(&expr(ExprKind::Unary(UnaryOp::Negate, minus_one))), "-(-1)");
    let either = expr(ExprKind::Or(vec![expr(ExprKind::And(vec![])), expr(ExprKind::Or(vec![]))]));
    let only = expr(ExprKind::And(vec![either]));
    assert_eq!(print_expr(&expr(ExprKind::Unary(UnaryOp::Not, only))), "!(True || False)");
}

#[test]
fn an_else_stays_with_its_if() {
    let mut tree = parsed("{ if (a) { while (c) if (b) skip; } else suspend; }");
    let braced = shape(&tree);
    let Some(StmtKind::Block(main)) = tree.modules[0].main.as_mut().map(|main| &mut main.kind)
    else {
        unreachable!()
    };
    let StmtKind::If { then, .. } = &mut main[0].kind else { unreachable!() };
    let StmtKind::Block(inner) = &then.kind else { unreachable!() };
    **then = inner[0].clone();
    assert_eq!(shape(&parsed(&print(&tree).text)), braced);
}

#[test]
fn any_text_stays_a_comment() {
    let mut tree = parsed("module M; data D;");
    let plain = shape(&tree);
    let long = "word ".repeat(50);
    tree.modules[0].decls[0].preamble.comments =
        vec!["a\nclass B {}\r*/ data E;\u{2028}x\0".into(), long];
    let text = print(&tree).text;
    assert_eq!(shape(&parsed(&text)), plain);
    assert!(text.contains("// a\n// class B {}\n// */ data E;\n// x\n"), "{text}");
    assert!(text.lines().all(|line| line.len() <= 100), "{text}");
}

#[test]
fn long_lines_break_at_the_loosest_operator() {
    let text = "\
module M;

class C {
  [Spec: Ensures(result == first_of_the_arguments + second_of_the_arguments
      || (result == first_of_the_arguments && second_of_the_arguments > 0) || result == 0)]
  Int m(Int first_of_the_arguments, Int second_of_the_arguments) {
    return when first_of_the_arguments > second_of_the_arguments then first_of_the_arguments
      else when second_of_the_arguments > 0 then second_of_the_arguments
      else 0;
  }
}
";
    assert_eq!(print(&parsed(text)).text, text);
}

#[test]
fn keywords_and_the_words_of_specifications_are_reserved() {
    assert!(
        ["adds", "await", "hasField", "to", "while", "result", "heap"].into_iter().all(is_reserved)
    );
    assert!(!is_reserved("total"));
}
