//! Allocation. The host keeps the blocks.

use crate::call::{Bodies, Call, nothing, null, pointer};
use crate::errno::{EINVAL, ENOMEM};
use crate::{Address, Host, Result};

pub const fn bodies<'a, H: Host + 'a>() -> Bodies<'a, H> {
    &[
        ("malloc", |call| pointer(allocate(call, call.size(0), false)?)),
        ("calloc", |call| {
            pointer(allocate(call, call.size(0).saturating_mul(call.size(1)), true)?)
        }),
        ("aligned_alloc", |call| match call.size(0) {
            1 | 2 | 4 | 8 | 16 => pointer(allocate(call, call.size(1), false)?),
            alignment if alignment.is_power_of_two() => {
                crate::fault::unsupported("`aligned_alloc` supports alignments of at most 16")
            }
            _ => call.set_errno(EINVAL).and(null()),
        }),
        ("realloc", |call| {
            let (block, size) = (call.pointer(0), call.size(1));
            if size == 0 && !block.is_null() {
                return call.host.free(block).and(null());
            }
            pointer(reallocate(call, block, size)?)
        }),
        ("free", |call| {
            if !call.pointer(0).is_null() {
                call.host.free(call.pointer(0))?;
            }
            nothing()
        }),
    ]
}

pub fn allocate<H: Host>(call: &mut Call<H>, size: u64, zeroed: bool) -> Result<H::Pointer> {
    // No object can be larger than `PTRDIFF_MAX`, so this fails on every machine.
    let is_possible = i64::try_from(size).is_ok();
    if !is_possible && call.host.assumes_allocation() {
        return Err(crate::Fault::Excluded);
    }
    let block = if is_possible { call.host.allocate(size, zeroed)? } else { H::Pointer::default() };
    if block.is_null() {
        call.set_errno(ENOMEM)?;
    }
    Ok(block)
}

/// The block always moves, so that any use of the old pointer is found.
pub fn reallocate<H: Host>(call: &mut Call<H>, old: H::Pointer, size: u64) -> Result<H::Pointer> {
    if old.is_null() {
        return allocate(call, size, false);
    }
    let old_size = call.host.allocated_size(old)?;
    let new = allocate(call, size, false)?;
    if !new.is_null() {
        call.host.copy(new, old, old_size.min(size))?;
        call.host.free(old)?;
    }
    Ok(new)
}
