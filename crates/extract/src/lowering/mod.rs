//! Rewrites C that the extractor does not read into C that it does. All ids keep their meanings, and
//! so do the positions of full expressions. What no pass can rewrite stays, and is left out later.

mod addresses;
mod build;
mod calls;
mod dispatch;
mod formats;
mod heap;
mod input;
mod literals;
mod members;
mod output;
mod retype;
mod rows;

mod untyped;
mod walk;

use std::borrow::Cow;

use c::{Builtin, Expr, ExprKind, FunctionId, Library, Program};
use rustc_hash::FxHashMap;
use source::Span;

use crate::added::Added;
use crate::library::{self, Described};
use crate::{Assumption, Options};

struct Lowering {
    program: Program,
    options: Options,
    added: Added,
    imported: FxHashMap<(String, Described), FunctionId>,
}

fn library_function(expr: &Expr) -> Option<Library> {
    if let ExprKind::Builtin(Builtin::Library(it), _) = expr.kind { Some(it) } else { None }
}

pub fn lower(whole: &Program, options: Options) -> (Cow<'_, Program>, Added) {
    let added = Added { first: whole.functions.len(), ..Added::default() };
    let mut code =
        whole.functions.iter().flat_map(|it| &it.body).flat_map(|it| it.walk_expressions());
    let is_unread = |it: &Expr| {
        library_function(it).is_some()
            || matches!(
                it.kind,
                ExprKind::CallThrough(..) | ExprKind::Measure(_) | ExprKind::Literal(..)
            )
    };
    if !code.any(is_unread) && !whole.structs.iter().any(members::share_storage) {
        return (Cow::Borrowed(whole), added);
    }
    let (program, imported) = (whole.clone(), FxHashMap::default());
    let mut lowering = Lowering { program, options, added, imported };
    members::count_all_members(&mut lowering.program);
    members::wrap_initial_values(&mut lowering.program);
    lowering.receive_lengths();
    lowering.rewrite(Lowering::pass_lengths);
    lowering.rewrite(Lowering::literal);
    lowering.rewrite(Lowering::dispatch);
    lowering.rewrite(Lowering::library_call);
    untyped::cast_what_is_freed(&mut lowering.program);
    addresses::forget_unused(&mut lowering.program);
    (Cow::Owned(lowering.program), lowering.added)
}

impl Lowering {
    /// Puts what `pass` gives in place of each expression, operands first. It is told whether the
    /// value is used.
    fn rewrite(&mut self, pass: fn(&mut Lowering, &Expr, bool) -> Option<Expr>) {
        for id in self.program.function_ids() {
            let Some(mut body) = self.program[id].body.take() else { continue };
            walk::expressions(&mut body, &mut |expr, is_used| {
                if let Some(lowered) = pass(self, expr, is_used) {
                    *expr = lowered;
                }
            });
            self.program[id].body = Some(body);
        }
    }

    /// What `make` makes of the arguments: in place if they may be evaluated late, and else as
    /// the body of a function that they are passed to.
    fn with_arguments(
        &mut self,
        (name, call): (&str, &Expr),
        (arguments, may_be_late): (Vec<Expr>, bool),
        make: impl FnOnce(&mut Lowering, Vec<Expr>) -> Option<Expr>,
    ) -> Option<Expr> {
        if may_be_late {
            return make(self, arguments);
        }
        let name = format!("{name}_call");
        let (id, parameters) = build::function_for(&mut self.program, &name, &arguments, call);
        self.program[id].body = Some(build::giving(make(self, parameters)?));
        build::call(&self.program, id, arguments, call.span)
    }

    /// A call of the function that `text` declares, as a part of `function`. None if the arguments
    /// do not have its types.
    fn call_of(
        &mut self,
        (function, assumptions): (Library, &[Assumption]),
        text: String,
        arguments: Vec<Expr>,
        span: Span,
    ) -> Option<Expr> {
        let key = (text, Described { function, assumptions: assumptions.to_vec() });
        let id = match self.imported.get(&key) {
            Some(&id) => id,
            None => {
                let id = library::import(&mut self.program, &key.0, span)?;
                self.added.library.insert(id, key.1.clone());
                *self.imported.entry(key).or_insert(id)
            }
        };
        build::call(&self.program, id, arguments, span)
    }
}
