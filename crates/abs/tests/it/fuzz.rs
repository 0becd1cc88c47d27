//! Damaged programs get a program or a placed message, and never a panic.

use anyorder_abs::program::{Definition, Expr, ExprKind, Program, RhsKind, Type, all_stmts};
use anyorder_abs::{check, parse};
use source::FileId;

use crate::round_trip::assert_round_trip;
use crate::{Dice, TOUR, rounds};

#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "(", ")", "{", "}", "[", "]", "<", ">", ";", ",", "\"", "/*", "//", "\\", "`", "ä", "\0", "?",
    "!", ".", "1e999", "1.0e99999999999999999999", "Nil", "null", "head(Nil)", "this", "list[]",
    "Fut", "Object", "Any", "result", "old", "Nothing", "1 / 2", "Unit", "export * from Shop;",
];

/// Words, and each other character.
fn pieces(text: &str) -> Vec<&str> {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut pieces = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let length = rest.find(|c| !is_word(c)).unwrap_or(rest.len()).max(first.len_utf8());
        pieces.push(&rest[..length]);
        rest = &rest[length..];
    }
    pieces
}

fn mutated(original: &[&str], dice: &mut Dice) -> String {
    let mut pieces = original.to_vec();
    for _ in 0..=dice.below(2) {
        let at = dice.below(pieces.len());
        let end = (at + dice.below(12)).min(pieces.len() - 1);
        match dice.below(10) {
            0 => drop(pieces.drain(at..end)),
            1 => drop(pieces.splice(at..at, original.get(at..end).unwrap_or_default().to_vec())),
            2 | 3 => pieces[at] = dice.pick(FRAGMENTS),
            // One name for another mostly parses, and so reaches the checker.
            _ => {
                let case = |piece: &str| {
                    piece.chars().next().filter(char::is_ascii_alphanumeric).map(char::is_uppercase)
                };
                let Some(word) = pieces[at..].iter_mut().find(|piece| case(piece).is_some()) else {
                    continue;
                };
                let alike: Vec<_> = original
                    .iter()
                    .chain(FRAGMENTS)
                    .filter(|other| case(other) == case(word))
                    .collect();
                *word = *dice.pick(&alike);
            }
        }
    }
    pieces.concat()
}

/// A type as a prover sees it, with one sort for all references.
fn erased(ty: &Type) -> String {
    let args: Vec<_> = ty.args().iter().map(erased).collect();
    match ty {
        Type::Reference(_) => "reference".into(),
        Type::Data(id, _) => format!("{id:?}{args:?}"),
        Type::Future(_) => format!("future{args:?}"),
        Type::Param(index) if *index > 9 => panic!("a type was left open"),
        _ => format!("{ty:?}"),
    }
}

/// Checks again, in the plainest way, that the parts of an expression have the types promised.
fn assert_well_typed(program: &Program, root: &Expr) {
    for expr in root.descendants() {
        let same = |part: &Expr, ty: &Type| assert_eq!(erased(&part.ty), erased(ty), "{expr:?}");
        match &*expr.kind {
            ExprKind::Binary(_, left, right) => same(left, &right.ty),
            ExprKind::When(_, then, otherwise) => {
                [then, otherwise].iter().for_each(|part| same(part, &expr.ty))
            }
            ExprKind::Case(_, branches) => {
                branches.iter().for_each(|branch| same(&branch.body, &expr.ty))
            }
            ExprKind::List(elements) => {
                elements.iter().for_each(|element| same(element, &expr.ty.args()[0]))
            }
            ExprKind::Access(id, operand) => {
                same(expr, &program[*id].result.substitute(operand.ty.args()))
            }
            ExprKind::Construct(id, args) => {
                args.iter()
                    .zip(&program[*id].args)
                    .for_each(|(arg, ty)| same(arg, &ty.substitute(expr.ty.args())));
            }
            ExprKind::Call { function, type_args, args } => {
                same(expr, &program[*function].result.substitute(type_args));
                let params = program[*function].params.iter();
                args.iter()
                    .zip(params)
                    .for_each(|(arg, param)| same(arg, &param.ty.substitute(type_args)));
            }
            _ => same(expr, &expr.ty),
        }
    }
}

fn assert_all_well_typed(program: &Program) {
    let bodies = program.functions.iter().filter_map(|function| match &function.definition {
        Definition::Body(body) => Some(body),
        _ => None,
    });
    let stmts = program.methods.iter().flat_map(|method| all_stmts(&method.body.stmts));
    let values = stmts.filter_map(|stmt| match &stmt.rhs()?.kind {
        RhsKind::Pure(value) => Some(value),
        _ => None,
    });
    let initialisers = program.fields.iter().flat_map(|field| &field.value);
    bodies.chain(values).chain(initialisers).for_each(|expr| assert_well_typed(program, expr));
}

#[test]
fn damaged_programs() {
    let library = include_str!("../../src/library.abs").replace("ABS.StdLib", "Copy");
    let originals = [pieces(TOUR), pieces(TOUR), pieces(&library)];
    let (rounds, mut accepted) = (rounds(300), 0);
    for seed in 0..rounds {
        let text = mutated(&originals[seed as usize % 3], &mut Dice::new(seed));
        let diagnostics = match parse(&text, FileId::MAIN) {
            Err(error) => vec![error],
            Ok(tree) => {
                assert_round_trip(&tree);
                let checked = check(&tree);
                assert_eq!(
                    checked.program.is_none(),
                    checked.diagnostics.iter().any(|each| each.is_error())
                );
                checked.program.inspect(|_| accepted += 1).inspect(assert_all_well_typed);
                checked.diagnostics
            }
        };
        for each in diagnostics {
            assert!(each.span.end > 0 && text.get(each.span.bytes()).is_some(), "{each:?}\n{text}");
        }
    }
    println!("{accepted} accepted of {rounds}");
    assert!(accepted > rounds / 50, "too few programs get through the checker");
}
