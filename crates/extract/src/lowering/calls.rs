//! A call of the library becomes one of a function that has only a contract.

use c::{
    Builtin, Expr, ExprKind, Initializer, Library, Place, PlaceKind, Stmt, StmtKind, Storage, Type,
    VarId, Variable,
};

use super::build::*;
use super::output::Destination;
use super::{Lowering, library_function};
use crate::{Assumption, library};

/// What `system` is given to pause or to clear the screen.
const IDLE_COMMANDS: [&[u8]; 4] = [b"pause", b"PAUSE", b"cls", b"clear"];

impl Lowering {
    pub(super) fn library_call(&mut self, call: &Expr, is_used: bool) -> Option<Expr> {
        if let ExprKind::PointerCast(inner) = &call.kind {
            return self
                .typed_allocation(inner, &call.ty)
                .or_else(|| self.cast_back(inner, &call.ty));
        }
        let (function, ExprKind::Builtin(_, arguments)) = (library_function(call)?, &call.kind)
        else {
            return None;
        };
        let it = (function, call, is_used);
        let is_input = |it: &Expr| stream(it) == Some(STDIN);
        let is_output = |it: &Expr| matches!(stream(it), Some(STDOUT | STDERR));
        match (function.name(), &arguments[..]) {
            ("scanf", rest) => self.scan(it, None, rest),
            ("fscanf", [from, rest @ ..]) if is_input(from) => self.scan(it, None, rest),
            ("sscanf", [text, rest @ ..]) => self.scan(it, Some(text), rest),
            ("fgets", [rest @ .., from]) if is_input(from) => self.read_line(it, rest),
            ("getchar_unlocked", []) => getchar(call),
            ("getc" | "fgetc", [from]) if is_input(from) => getchar(call),
            ("ungetc" | "feof", [rest @ .., from]) if is_input(from) => self.by_contract(it, rest),
            ("printf", [format, rest @ ..]) if matches!(format.kind, ExprKind::Conditional(..)) => {
                self.print_either(it, format, rest)
            }
            ("memset", [to, byte, size]) if to_struct(to).is_some() && !is_used => {
                let is_whole =
                    constant(size) == self.program.size_of(to_struct(to)?).map(i128::from);
                (is_whole && constant(byte) == Some(0))
                    .then(|| self.clear(call, before_cast(to)))?
            }
            ("printf", [text]) if literal(&self.program, text).is_none() => {
                let contract = library::text("printf_text", &CHAR)?;
                self.call_of((function, &[]), contract, vec![text.clone()], call.span)
            }
            ("printf", rest) => self.print(it, Destination::Stream, rest),
            ("fprintf", [to, rest @ ..]) if is_output(to) => {
                self.print(it, Destination::Stream, rest)
            }
            ("sprintf", [to, rest @ ..]) => self.print(it, Destination::Buffer(to), rest),
            ("snprintf", [to, size, rest @ ..]) => {
                self.print(it, Destination::Bounded(to, size), rest)
            }
            ("fputs" | "fputc" | "putc" | "fflush", [rest @ .., to]) if is_output(to) => {
                self.by_contract(it, rest)
            }
            ("free", [_]) => super::heap::typed_free(call),
            ("strdup", [string]) => {
                let may_fail = self.options.check_malloc;
                let text = format!(
                    "#define MAY_FAIL {}\n{}",
                    u8::from(may_fail),
                    library::text("strdup", &CHAR)?
                );
                let succeeds = (!may_fail).then_some(Assumption::AllocationSucceeds);
                self.call_of((function, succeeds.as_slice()), text, vec![string.clone()], call.span)
            }
            ("system", [command]) => {
                let command = literal(&self.program, command)?;
                IDLE_COMMANDS.contains(&&command[..]).then(|| self.by_contract(it, &[]))?
            }
            (_, all) => self.by_contract(it, all),
        }
    }

    /// Where the library takes `void *`, the contract is one for the type that was cast.
    fn by_contract(
        &mut self,
        (function, call, is_used): (Library, &Expr, bool),
        arguments: &[Expr],
    ) -> Option<Expr> {
        let is_untyped = |it: &Expr| it.ty.pointee() == Some(&Type::Void);
        let typed = |it: &Expr| match is_untyped(it) {
            true => to_scalars(before_cast(it).clone()),
            false => it.clone(),
        };
        let given = Vec::from_iter(arguments.iter().map(typed));
        let first = arguments.iter().zip(&given).find(|(written, _)| is_untyped(written));
        let element = first.and_then(|(_, it)| it.ty.pointee()).unwrap_or(&CHAR);
        let text = library::text(function.name(), element)?;
        let succeeds = (is_used && function.effects().prints).then_some(Assumption::OutputSucceeds);
        let lowered = self.call_of((function, succeeds.as_slice()), text, given, call.span)?;
        let untyped = |kind| expr(kind, call.ty.clone(), call.span);
        if lowered.ty == call.ty {
            Some(lowered)
        } else if !is_used {
            Some(comma(lowered, untyped(ExprKind::Null)))
        } else {
            lowered.ty.pointee().is_some().then(|| untyped(ExprKind::PointerCast(lowered.into())))
        }
    }

    /// Stores a struct of zeros.
    fn clear(&mut self, call: &Expr, pointer: &Expr) -> Option<Expr> {
        let (of, span) = (pointer.ty.pointee()?.clone(), call.span);
        if has_const_part(&self.program, &of) {
            return None;
        }
        let nothing = expr(ExprKind::Null, call.ty.clone(), span);
        let arguments = vec![pointer.clone()];
        let (id, mut parameters) = function_for(&mut self.program, "memset_call", &arguments, call);
        let zeros = VarId(self.program.variables.len() as u32);
        self.program.variables.push(Variable::plain("zeros", of.clone(), Storage::Local(id), span));
        let place = Place {
            kind: PlaceKind::Variable(zeros),
            ty: of.clone(),
            is_volatile: false,
            span,
            node: None,
        };
        let store = assign(target(parameters.pop()?)?, expr(ExprKind::Read(place), of, span), span);
        let mut body = giving(comma(store, nothing));
        let kind = StmtKind::Declare(zeros, Some(Initializer::List(Vec::new())));
        body.statements.insert(0, Stmt { kind, ghost: false, span });
        body.locals.push(zeros);
        self.program[id].body = Some(body);
        super::build::call(&self.program, id, arguments, span)
    }

    /// A result that went through `void *`, and is cast to the type that it had.
    fn cast_back(&self, untyped: &Expr, to: &Type) -> Option<Expr> {
        let typed = before_cast(untyped);
        let is_ours = matches!(typed.kind, ExprKind::Call(id, _) if self.added.has(id));
        (is_ours && typed.ty == *to).then(|| typed.clone())
    }

    /// A call whose arguments do not fit its format. No run that reaches it is defined.
    pub(super) fn misfit(&mut self, function: Library, call: &Expr) -> Option<Expr> {
        let text = library::text("printf_misfit", &CHAR)?;
        self.call_of((function, &[]), text, Vec::new(), call.span)
    }
}

fn has_const_part(program: &c::Program, of: &Type) -> bool {
    let members = of.as_struct().into_iter().flat_map(|id| &program[id].members);
    of.element().is_some_and(|it| has_const_part(program, it))
        || members.into_iter().any(|it| it.is_const || has_const_part(program, &it.ty))
}

fn to_struct(untyped: &Expr) -> Option<&Type> {
    before_cast(untyped).ty.pointee().filter(|it| it.as_struct().is_some())
}

/// `&name` for an array of scalars means `name`.
fn to_scalars(pointer: Expr) -> Expr {
    let element = pointer.ty.pointee().and_then(Type::element);
    let is_whole = matches!(pointer.kind, ExprKind::AddressOf(_));
    if is_whole && element.is_some() { to_first_element(pointer) } else { pointer }
}

fn getchar(like: &Expr) -> Option<Expr> {
    let kind = ExprKind::Builtin(Builtin::Library(Library::named("getchar")?), Vec::new());
    Some(expr(kind, Type::INT, like.span))
}
