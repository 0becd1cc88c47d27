//! All that a program can owe. The prover's obligations and the explorer's violations both use it.

macro_rules! undefined {
    ($($kind:ident = $name:literal, $clause:literal, $message:literal, $goal:literal;)*) => {
        /// A kind of undefined behaviour. It is reported at the span of the operation.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Undefined {
            $(#[doc = $message] $kind,)*
        }

        impl Undefined {
            pub const ALL: &[Undefined] = &[$(Undefined::$kind),*];

            /// The `kind` in JSON. It never changes.
            pub fn name(self) -> &'static str {
                match self { $(Undefined::$kind => $name,)* }
            }

            /// The paragraph of C11.
            pub fn clause(self) -> &'static str {
                match self { $(Undefined::$kind => $clause,)* }
            }

            /// What went wrong.
            pub fn message(self) -> &'static str {
                match self { $(Undefined::$kind => $message,)* }
            }

            /// What must hold so that it does not.
            pub fn goal(self) -> &'static str {
                match self { $(Undefined::$kind => $goal,)* }
            }
        }
    };
}

undefined! {
    Unsequenced = "unsequenced", "6.5p2",
        "an object is written, and also read or written, with nothing to order the two",
        "no write is unsequenced with another access to the same object";
    DivisionByZero = "division-by-zero", "6.5.5p5",
        "a number is divided by zero", "the divisor is not zero";
    InvalidShift = "invalid-shift", "6.5.7p3-4",
        "a shift is by a negative count or by the width of the type or more, or shifts a negative number left",
        "the shift is defined";
    SignedOverflow = "signed-overflow", "6.5p5",
        "the result does not fit in its signed type", "the result fits in its type";
    NullPointer = "null-pointer", "6.5.3.2p4",
        "a null pointer is used to reach an object", "the pointer is not null";
    OutOfBounds = "out-of-bounds", "6.5.6p8",
        "an access or a pointer goes outside its array", "the access stays within bounds";
    DanglingPointer = "dangling-pointer", "6.2.4p2",
        "a pointer is used after the life of its object has ended", "the object is still alive";
    InvalidAccess = "invalid-access", "6.5.3.2p4",
        "a pointer that does not point to a live object is used to reach one", "the pointer is valid";
    ReadOnlyWrite = "read-only-write", "6.7.3p6",
        "a constant or a string literal is written to", "the object may be written";
    UnrelatedPointers = "unrelated-pointers", "6.5.6p9, 6.5.8p5",
        "pointers into different objects are subtracted or ordered",
        "both pointers point into the same array";
    WrongType = "wrong-type", "6.5p7",
        "an object is reached through a pointer to another type", "the object has the pointer's type";
    Uninitialised = "uninitialised", "6.3.2.1p2",
        "a variable is read before it has been given a value", "the variable has a value";
    MissingReturn = "missing-return", "6.9.1p12",
        "the result of a function is used, but it ended without returning one",
        "the function returned a value";
    NoreturnReturns = "noreturn-returns", "6.7.4p8",
        "a function that is declared `_Noreturn` returns", "the function never returns";
    ShortArray = "short-array", "6.7.6.3p7",
        "a parameter with `static` gets fewer elements than it asks for",
        "the argument has as many elements as `static` asks for";
    UseAfterFree = "use-after-free", "7.22.3p1",
        "a pointer is used after its block has been freed", "the block has not been freed";
    DoubleFree = "double-free", "7.22.3.3p2",
        "a block is freed a second time", "the block has not been freed";
    InvalidFree = "invalid-free", "7.22.3.3p2",
        "a pointer is freed that is not the start of an allocated block",
        "the pointer came from an allocation";
    InvalidConversion = "invalid-conversion", "6.3.1.4p1",
        "a floating number is converted to an integer type that cannot hold it",
        "the number fits in the integer type";
    InvalidLength = "invalid-length", "6.7.6.2p5",
        "the length of an array is zero or negative", "the length is positive";
    InvalidCall = "invalid-call", "6.5.2.2p9",
        "a function is called as if it had another type", "the call fits the function's type";
    Misaligned = "misaligned", "6.3.2.3p7",
        "a pointer is not aligned for the type that it points to", "the pointer is aligned";
    InvalidVariadic = "invalid-variadic", "7.16.1.1p2",
        "`va_arg` takes an argument that is not there, or that has another type",
        "the next argument has that type";
    Overlap = "overlap", "7.24.2",
        "a library function copies between objects that overlap", "the objects do not overlap";
    InvalidArgument = "invalid-argument", "7.1.4p1",
        "a library function gets a value that it is not defined for", "the argument is valid";
    InvalidFormat = "invalid-format", "7.21.6.1p9",
        "a format is malformed, or does not fit its arguments", "the format fits its arguments";
    InvalidStream = "invalid-stream", "7.21.3p4",
        "a stream is used that is not open for that use", "the stream is open";
}

macro_rules! checks {
    ($($(#[$doc:meta])* $kind:ident = $name:literal,)*) => {
        /// What an obligation is about. Its span is that of the clause, unless said otherwise.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Check {
            $($(#[$doc])* $kind,)*
            Undefined(Undefined),
        }

        impl Check {
            /// The `kind` in JSON. It never changes.
            pub fn name(self) -> &'static str {
                match self {
                    $(Check::$kind => $name,)*
                    Check::Undefined(kind) => kind.name(),
                }
            }

            pub fn all() -> impl Iterator<Item = Check> {
                let undefined = Undefined::ALL.iter().map(|&kind| Check::Undefined(kind));
                [$(Check::$kind),*].into_iter().chain(undefined)
            }
        }
    };
}

checks! {
    Ensures = "ensures",
    Requires = "requires",
    Assert = "assert",
    /// ACSL's `check`.
    Check = "check",
    /// C's `assert`, at the span of the call.
    CAssert = "c-assert",
    /// No run calls `reach_error` or its like. At the span of the call.
    ReachError = "reach-error",
    StrongInvariant = "strong-invariant",
    WeakInvariant = "weak-invariant",
    LoopInvariantOnEntry = "loop-invariant-entry",
    LoopInvariantKept = "loop-invariant-kept",
    /// ACSL's `invariant`, after a label.
    Invariant = "invariant",
    /// The loop has ended once it is unrolled.
    LoopUnroll = "loop-unroll",
    LoopVariant = "loop-variant",
    Decreases = "decreases",
    Assigns = "assigns",
    LoopAssigns = "loop-assigns",
    Allocates = "allocates",
    Frees = "frees",
    Complete = "complete-behaviors",
    Disjoint = "disjoint-behaviors",
    Terminates = "terminates",
    Exits = "exits",
    Lemma = "lemma",
}

impl Check {
    pub fn named(name: &str) -> Option<Check> {
        Check::all().find(|check| check.name() == name)
    }
}
