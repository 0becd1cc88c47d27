//! `malloc`, `calloc`, `realloc` and `free`.

use c::{Type, Undefined};

use super::tasks::Helper;
use crate::Assumption;
use crate::analysis::heap::Operation as HeapOperation;
use crate::analysis::layout::Slot;
use crate::arithmetic::{Condition, Operation};
use crate::build::*;
use crate::cells::null_pointer;
use crate::code::{Code, new};
use crate::services::Service;

impl Helper<'_> {
    pub(super) fn use_heap(
        &mut self,
        (operation, of): (HeapOperation, &Type),
        span: source::Span,
    ) -> Expr {
        let (cx, args) = (self.cx, self.args.clone());
        self.contract = None;
        if *of == Type::Void {
            return constant("Unit");
        }
        if operation.frees() {
            let freeable = cx.freeable(cx.shared(&Slot::Rights), args[0].clone(), of, span);
            self.owe_in_state(
                Undefined::InvalidFree,
                or([equal(args[0].clone(), null_pointer()), freeable]),
            );
        }
        let bytes = match operation {
            HeapOperation::Allocate => args[0].clone(),
            HeapOperation::AllocateZeros => times(args[0].clone(), args[1].clone()),
            HeapOperation::Reallocate => {
                // Whether that frees the block is left to the implementation (7.22.3.5p4).
                let is_positive =
                    Condition::Cautious(Undefined::InvalidArgument, less(int(0), args[1].clone()));
                self.perform(Operation::from(int(0)).with(is_positive));
                args[1].clone()
            }
            HeapOperation::Free => return self.ask(Service::Free, args),
        };
        if !cx.options.check_malloc {
            self.code.state(Assumption::AllocationSucceeds, boolean(true));
            return self.allocate(operation, of, bytes);
        }
        let given = self.keep(ty("Ptr"), "given", null_pointer());
        let outer = std::mem::take(&mut self.code);
        let start = self.allocate(operation, of, bytes);
        self.code.assign(given.clone(), start, self.mark());
        let success: Code = std::mem::replace(&mut self.code, outer);
        let succeeds = self.keep(ty("Bool"), "succeeds", to_bool(call("random", [int(2)])));
        self.code.only_if(succeeds, success, self.mark());
        given
    }

    fn ask(&mut self, service: Service, args: Vec<Expr>) -> Expr {
        self.block_on(var("global"), &self.cx.service(service), args, ty("Unit"))
    }

    fn allocate(&mut self, operation: HeapOperation, of: &Type, bytes: Expr) -> Expr {
        let (cx, name) = (self.cx, self.names.take("life"));
        let Some([kind, size]) = cx.heap_kind(of) else {
            cx.cannot_read(None);
            return null_pointer();
        };
        let life = self.code.declare(ty("Life"), &name, new("Lifetime", Vec::new()), self.mark());
        let start = call("start_of", [construct("Heap", [life, kind, bytes]), size]);
        let start = self.keep(ty("Ptr"), "start", start);
        let rights = call("access", [cx.shared(&Slot::Rights), start.clone()]);
        self.code.assume(Assumption::NewObject, equal(rights, int(0)));
        let (scalars, has_zeros) =
            (cx.layout.scalars(of), operation == HeapOperation::AllocateZeros);
        let is_unset = cx.layout.tracks_unset().then(|| boolean(!has_zeros));
        self.ask(
            Service::Create(scalars.clone()),
            [start.clone(), int(2)].into_iter().chain(is_unset).collect(),
        );
        if has_zeros {
            self.ask(Service::Clear(scalars), vec![start.clone()]);
        } else if operation.frees() {
            let old = self.args[0].clone();
            self.ask(Service::Move(of.clone()), vec![start.clone(), old.clone()]);
            self.ask(Service::Free, vec![old]);
        }
        start
    }
}
