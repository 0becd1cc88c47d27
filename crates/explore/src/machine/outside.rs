//! What a run takes from its surroundings, and in open code what it does to `volatile` objects.

use std::rc::Rc;

use c::Library;

use super::{Machine, Spot};
use crate::code::Location;
use crate::memory::{Origin, Pointer, Supplier, Tag, Value, fingerprint};
use crate::state::{State, VolatileAccess};

/// The accesses that are kept one by one.
const LISTED_ACCESSES: usize = 64;

/// They use what the library keeps, and yet do the same wherever the program runs.
const SELF_CONTAINED: [&str; 15] = [
    "fprintf",
    "vfprintf",
    "fputs",
    "fputc",
    "putc",
    "fwrite",
    "fflush",
    "perror",
    "setbuf",
    "setvbuf",
    "strtok",
    "atexit",
    "at_quick_exit",
    "exit",
    "quick_exit",
];

/// They keep nothing, and yet ask the system.
const INQUIRING: [&str; 3] = ["getenv", "system", "getpid"];

/// The address of an access through a pointer that is only a number.
fn device(state: &State, location: &Location) -> Option<u64> {
    let address = state.top().int(location.pointer()?).filter(|&address| address != 0)?;
    Some((address as u64).wrapping_add(location.offset.into()))
}

fn note(state: &mut State, location: &Location, address: u64, written: Option<&Value>) {
    // Which address an allocation gets does not count.
    let is_allocated = |value: &Value| value.targets().iter().any(|block| block.is_heap());
    let written = written.map(|it| if is_allocated(it) { Value::Unset } else { it.clone() });
    let (access, all) =
        (VolatileAccess { address, written }, state.printed.volatile.get_or_insert_default());
    let accesses = Rc::make_mut(all);
    accesses.all = fingerprint(&(accesses.all, &access));
    if accesses.first.len() < LISTED_ACCESSES {
        accesses.first.push((access, location.place.span));
    }
}

impl Machine<'_> {
    pub(super) fn note_use_of(&self, function: Library) {
        let may = function.effects();
        self.clock_readings.update(|count| count + u64::from(may.reads_clock));
        if self.code.is_open
            && (may.reads_clock
                || INQUIRING.contains(&function.name())
                || (may.has_state && !SELF_CONTAINED.contains(&function.name())))
        {
            self.has_looked_outside.set(true);
        }
    }

    /// None unless it is a number at a fixed address.
    #[cold]
    pub(super) fn read_device(&self, state: &mut State, location: &Location) -> Option<Value> {
        self.has_looked_outside.set(true);
        let address = device(state, location)?;
        let reading = state.memory.next_reading(Supplier::Device, &address);
        let value = location.shape.number(reading.unwrap_or_default())?;
        note(state, location, address, None);
        Some(value)
    }

    /// Tells whether it is at a fixed address.
    #[cold]
    pub(super) fn write_device(
        &self,
        state: &mut State,
        location: &Location,
        value: &Value,
    ) -> bool {
        self.has_looked_outside.set(true);
        device(state, location).map(|address| note(state, location, address, Some(value))).is_some()
    }

    /// The object takes the next of its readings, if it has any.
    #[cold]
    pub(super) fn before_volatile_read(&self, state: &mut State, location: &Location, spot: Spot) {
        self.note_volatile(state, location, spot, None);
        let Spot::Memory(block, offset) = spot else { return };
        let supplier = match state.memory.block(block).map(|it| &it.origin) {
            Some(Origin::Variable(id)) => Supplier::Variable(id.0),
            Some(Origin::Given(_)) => Supplier::Device,
            _ => return,
        };
        let reading = state.memory.next_reading(supplier, &(block, offset));
        if let Some(value) = reading.and_then(|number| location.shape.number(number)) {
            state.memory.set(block, offset, location.shape, Tag::ANY, &value);
        }
    }

    /// Locals and allocations are left out, as their addresses depend on the order.
    #[cold]
    pub(super) fn note_volatile(
        &self,
        state: &mut State,
        location: &Location,
        spot: Spot,
        written: Option<&Value>,
    ) {
        if let Spot::Memory(block, offset) = spot
            && state.frames.first().is_some_and(|entry| block.0 < entry.base)
        {
            let address = Pointer::whole(block, 0, 0).address() + u64::from(offset);
            note(state, location, address, written);
        }
    }
}
