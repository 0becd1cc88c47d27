//! What the library needs of the machine that runs it. Every access is checked there.

use c::IntType;

use crate::{Address, Part, Result, Scalar, World};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standard {
    Output,
    Error,
}

/// Objects that belong to the library. They start as zeros.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Own {
    /// An `int`.
    Errno,
    /// The `char *` at which `strtok` goes on.
    Token,
    /// 64 bytes, for a `struct tm`.
    Time,
    /// 128 bytes, for what `asctime` and `tmpnam` return.
    Text,
    /// 128 bytes, for what `strerror` returns.
    Message,
    /// 32 pointers, for `atexit`.
    Handlers,
}

pub trait Host {
    type Pointer: Address;

    /// An object of this type must lie there, and have a value.
    fn read_int(&mut self, at: Self::Pointer, ty: IntType) -> Result<i128>;
    fn read_pointer(&mut self, at: Self::Pointer) -> Result<Self::Pointer>;
    /// An object of the scalar's type must lie there.
    fn write(&mut self, at: Self::Pointer, value: Scalar<Self::Pointer>) -> Result<()>;

    /// The bytes before the first zero, and at most `most`. It reads no further.
    fn read_string(&mut self, at: Self::Pointer, most: Option<u64>) -> Result<Vec<u8>>;
    fn write_bytes(&mut self, at: Self::Pointer, bytes: &[u8]) -> Result<()>;

    /// Bytes of any object, as `memcmp` and `fwrite` see them. None stands for one with no value.
    fn read_object(&mut self, at: Self::Pointer, count: u64) -> Result<Vec<Option<u8>>>;
    fn write_object(&mut self, at: Self::Pointer, bytes: &[Option<u8>]) -> Result<()>;
    /// As `memmove`. Pointers stay pointers, and what has no value stays so.
    fn copy(&mut self, to: Self::Pointer, from: Self::Pointer, count: u64) -> Result<()>;
    /// As `memset`.
    fn fill(&mut self, at: Self::Pointer, byte: u8, count: u64) -> Result<()>;
    /// The pointer is valid, even if `count` is 0, and so many bytes lie from there on.
    fn require(&mut self, at: Self::Pointer, count: u64) -> Result<()>;

    /// Null if the run is one in which this allocation fails.
    fn allocate(&mut self, size: u64, zeroed: bool) -> Result<Self::Pointer>;
    /// The size of the block that starts there. It faults as `free` would.
    fn allocated_size(&mut self, block: Self::Pointer) -> Result<u64>;
    /// Not for null.
    fn free(&mut self, block: Self::Pointer) -> Result<()>;
    fn own(&mut self, object: Own) -> Self::Pointer;

    /// The arguments that a `va_list` has yet to give.
    fn variadic(&mut self, list: Self::Pointer) -> Result<Vec<Scalar<Self::Pointer>>>;
    /// The number that `%p` prints.
    fn number_of(&mut self, pointer: Self::Pointer) -> u64;

    fn print(&mut self, stream: Standard, bytes: &[u8]) -> Result<()>;
    /// All of the standard input. The world knows how much has been read.
    fn input(&self) -> std::rc::Rc<Vec<u8>>;
    /// The standard input has not ended, and grows with each [`Host::prompt`].
    fn is_typing(&self) -> bool {
        false
    }
    /// `part` is the position of the directive in its format, and `next` the byte that follows it there.
    fn prompt(&mut self, _part: usize, _want: &crate::Want, _next: Option<u8>) {}
    /// A read has looked at these bytes of the standard input.
    fn note_input(&mut self, _bytes: std::ops::Range<u64>) {}
    /// A read of the standard input needed a byte after its last, and so got nothing.
    fn note_end_of_input(&mut self);
    /// The run assumes that a `scanf` or `fgets` succeeds if its result is ignored, as this call's is.
    fn assumes_success(&self) -> bool;
    /// The run assumes that a number in the input fits the type that it is read into.
    fn assumes_numbers_fit(&self) -> bool;
    /// The run assumes that allocation succeeds.
    fn assumes_allocation(&self) -> bool {
        false
    }
    fn world(&mut self, part: Part) -> &mut World;
    /// For a call that changes nothing there, as each `printf` asks whether `stdout` is open.
    fn peek_world(&mut self, part: Part) -> &World {
        self.world(part)
    }

    /// Counts work that touches no memory, in units of about 10 ns.
    fn charge(&mut self, work: u64);
}
