//! Short ways to write typed C, and to see through what the user wrote.

use c::{
    Block, Constant, Expr, ExprKind, Function, FunctionId, IntType, Place, PlaceKind, Program,
    Step, Stmt, StmtKind, Storage, Store, Type, VarId, Variable,
};
use source::Span;

pub const CHAR: Type = Type::Int(IntType::Char);
pub const SIZE: Type = Type::Int(IntType::UnsignedLong);

/// The numbers that `stdio.h` casts to `FILE *`.
pub const STDIN: i128 = 1;
pub const STDOUT: i128 = 2;
pub const STDERR: i128 = 3;

pub fn expr(kind: ExprKind, ty: Type, span: Span) -> Expr {
    Expr { kind, ty, span, node: None }
}

pub fn int(value: usize, span: Span) -> Expr {
    expr(ExprKind::Int(value as i128), Type::INT, span)
}

pub fn converted(value: Expr, to: &Type) -> Expr {
    let span = value.span;
    if value.ty == *to { value } else { expr(ExprKind::Convert(value.into()), to.clone(), span) }
}

pub fn comma(first: Expr, then: Expr) -> Expr {
    let (ty, span) = (then.ty.clone(), then.span);
    expr(ExprKind::Comma(first.into(), then.into()), ty, span)
}

pub fn conditional(test: Expr, then: Expr, otherwise: Expr) -> Expr {
    let (ty, span) = (then.ty.clone(), then.span);
    expr(ExprKind::Conditional(test.into(), then.into(), otherwise.into()), ty, span)
}

/// The object that a pointer points to.
pub fn target(pointer: Expr) -> Option<Place> {
    let (ty, span) = (pointer.ty.pointee()?.clone(), pointer.span);
    if let ExprKind::AddressOf(place) = pointer.kind {
        return Some(place);
    }
    let kind = PlaceKind::Deref(pointer.into());
    Some(Place { kind, ty, is_volatile: false, span, node: None })
}

pub fn assign(place: Place, value: Expr, span: Span) -> Expr {
    let ty = place.ty.clone();
    expr(ExprKind::Assign(place, converted(value, &ty).into(), Store::Plain), ty, span)
}

/// None if the arguments do not have the types of the parameters.
pub fn call(program: &Program, id: FunctionId, arguments: Vec<Expr>, span: Span) -> Option<Expr> {
    let wanted = program[id].parameters.iter().map(|&it| &program[it].ty);
    let fits = wanted.eq(arguments.iter().map(|it| &it.ty));
    fits.then(|| expr(ExprKind::Call(id, arguments), program[id].result.clone(), span))
}

/// A new function for one call, with a parameter for each argument and no body yet. Also gives the
/// expressions that read the parameters.
pub fn function_for(
    program: &mut Program,
    name: &str,
    arguments: &[Expr],
    like: &Expr,
) -> (FunctionId, Vec<Expr>) {
    let (id, mut parameters) = (FunctionId(program.functions.len() as u32), Vec::new());
    let reads = arguments.iter().map(|&Expr { ref ty, span, .. }| {
        let parameter = VarId(program.variables.len() as u32);
        parameters.push(parameter);
        program.variables.push(Variable::plain("arg", ty.clone(), Storage::Parameter(id), span));
        let kind = PlaceKind::Variable(parameter);
        let place = Place { kind, ty: ty.clone(), is_volatile: false, span, node: None };
        expr(ExprKind::Read(place), ty.clone(), span)
    });
    let reads = reads.collect();
    program.functions.push(Function {
        name: name.into(),
        result: like.ty.clone(),
        parameters,
        variadic: false,
        body: None,
        contract: None,
        ghost: false,
        noreturn: false,
        span: like.span,
    });
    (id, reads)
}

/// The body of a function that evaluates one expression.
pub fn giving(value: Expr) -> Block {
    let span = value.span;
    let kind =
        if value.ty == Type::Void { StmtKind::Expr(value) } else { StmtKind::Return(Some(value)) };
    Block { locals: Vec::new(), statements: vec![Stmt { kind, ghost: false, span }], span }
}

/// The pointer as it was before a call cast it to `void *`.
pub fn before_cast(pointer: &Expr) -> &Expr {
    match (&pointer.kind, pointer.ty.pointee()) {
        (ExprKind::PointerCast(inner), Some(Type::Void)) => inner,
        _ => pointer,
    }
}

/// A pointer to an array as one to its first element, which has the same address.
pub fn to_first_element(pointer: Expr) -> Expr {
    let (Some(element), span) = (pointer.ty.pointee().and_then(Type::element), pointer.span) else {
        return pointer;
    };
    let ty = element.clone().pointer_to();
    target(pointer.clone()).map_or(pointer, |array| expr(ExprKind::Decay(array), ty, span))
}

pub fn constant(value: &Expr) -> Option<i128> {
    if let ExprKind::Convert(inner) = &value.kind {
        return Some(value.ty.as_int()?.convert(constant(inner)?));
    }
    if let ExprKind::Int(value) = value.kind { Some(value) } else { None }
}

/// Which of the standard streams it plainly is.
pub fn stream(pointer: &Expr) -> Option<i128> {
    if let ExprKind::PointerOfInt(number) = &pointer.kind { constant(number) } else { None }
}

/// The bytes of a string literal, up to its first zero.
pub fn literal(program: &Program, pointer: &Expr) -> Option<Vec<u8>> {
    let ExprKind::Decay(Place { kind: PlaceKind::Variable(id), .. }) = pointer.kind else {
        return None;
    };
    let variable = &program[id];
    let is_text = variable.storage == Storage::StringLiteral && pointer.ty.pointee() == Some(&CHAR);
    let bytes = (0..).zip(&variable.initial).map_while(|(at, (path, value))| {
        let &Constant::Int(byte) = value else { return None };
        (path[..] == [Step::Index(at)] && byte != 0).then_some(byte as u8)
    });
    is_text.then(|| bytes.collect())
}
