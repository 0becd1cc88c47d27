//! The model's main block, which runs the C's `main`.

use abs::syntax::Stmt;

use crate::build::*;
use crate::code::{Code, Mark, new, send};
use crate::context::Context;
use crate::{Assumption, spec};

/// It is empty if there is no `main`.
pub fn main_block(cx: &Context) -> Stmt {
    let (mut code, mark) = (Code::default(), Mark::default());
    let Some(id) = cx.program.function_named("main").filter(|&id| cx.program[id].body.is_some())
    else {
        return code.block();
    };
    let (stem, mut names) = (&cx.classes[id.index()], cx.layout.variable_names.clone());
    let [object, future, status] = ["program", "run", "status"].map(|wish| names.take(wish));
    let global = code.declare(ty("Global"), "global", new("Global", Vec::new()), mark);
    let class = new(&format!("C_{stem}"), vec![global]);
    let object = code.declare(ty(&format!("I_{stem}")), &object, class, mark);
    let args: Vec<_> =
        cx.program[id].parameters.iter().map(|&it| cx.zero(&cx.program[it].ty)).collect();
    code.assume(Assumption::MainIsCalled, spec::precondition(cx, id, &args));
    code.block_on(send(object, "call", args), cx.result_type(id), [&future, &status], mark);
    code.block()
}
