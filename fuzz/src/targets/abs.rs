//! ABS gives a well-typed program or a placed message, and what is parsed can be printed.

use abs::program::{Definition, Expr, ExprKind, Program, RhsKind, Type, all_stmts};
use source::FileId;

use crate::{Target, seeds};

#[path = "../../../crates/abs/tests/it/reprinting.rs"]
mod reprinting;

pub const TARGET: Target = Target { check, seeds, words: &[WORDS], signs: "" };

const WORDS: &str = "( ) { } [ ] < > ; , \" /* // \\ ` ä \0 ? ! . => | _ 1e999 1.0e99999999999999999999 \
    Nil null head(Nil) this list[] Fut Object Any result old Nothing 1/2 Unit Int Rat module import \
    export from data type def interface extends class implements new local await get case when then \
    else let in if while foreach switch return assert [Spec: Ensures Requires ObjInv WhileInv";

fn seeds() -> Vec<String> {
    let library = include_str!("../../../crates/abs/src/library.abs").replace("ABS.StdLib", "Copy");
    let tour = include_str!("../../../crates/abs/tests/it/tour.abs");
    [seeds::programs("abs"), vec![library, tour.into()]].concat()
}

fn check(input: &[u8]) -> bool {
    let text = source::decode(input);
    let abs::Checked { program, diagnostics } = match abs::parse(&text, FileId::MAIN) {
        Err(error) => abs::Checked { program: None, diagnostics: vec![error] },
        Ok(tree) => {
            reprinting::assert_round_trip(&tree);
            abs::check(&tree)
        }
    };
    assert_eq!(program.is_none(), diagnostics.iter().any(|each| each.is_error()));
    for each in diagnostics {
        let is_placed = each.span.end > 0 || text.trim().is_empty();
        assert!(is_placed && text.get(each.span.bytes()).is_some(), "{each:?}");
    }
    program.inspect(assert_all_well_typed).is_some()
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
