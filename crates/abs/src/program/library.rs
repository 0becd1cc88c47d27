//! Names for what `library.abs` declares, so that a prover can treat it natively.

use super::{ConstructorId, DataId};

impl DataId {
    /// Its constructors are the library's exceptions and the file's.
    pub const EXCEPTION: DataId = DataId(0);
    pub const MAYBE: DataId = DataId(1);
    pub const PAIR: DataId = DataId(2);
    pub const TRIPLE: DataId = DataId(3);
    pub const LIST: DataId = DataId(4);
    pub const SET: DataId = DataId(5);
    pub const MAP: DataId = DataId(6);
    pub const EITHER: DataId = DataId(7);
}

impl ConstructorId {
    pub const NOTHING: ConstructorId = ConstructorId(0);
    pub const JUST: ConstructorId = ConstructorId(1);
    pub const PAIR: ConstructorId = ConstructorId(2);
    pub const TRIPLE: ConstructorId = ConstructorId(3);
    pub const NIL: ConstructorId = ConstructorId(4);
    pub const CONS: ConstructorId = ConstructorId(5);
    pub const EMPTY_SET: ConstructorId = ConstructorId(6);
    pub const INSERT: ConstructorId = ConstructorId(7);
    pub const EMPTY_MAP: ConstructorId = ConstructorId(8);
    pub const INSERT_ASSOC: ConstructorId = ConstructorId(9);
    pub const LEFT: ConstructorId = ConstructorId(10);
    pub const RIGHT: ConstructorId = ConstructorId(11);
    pub const DIVISION_BY_ZERO: ConstructorId = ConstructorId(12);
    pub const NULL_POINTER: ConstructorId = ConstructorId(13);
    pub const ASSERTION_FAIL: ConstructorId = ConstructorId(14);
    pub const PATTERN_MATCH_FAIL: ConstructorId = ConstructorId(15);
}

macro_rules! library_functions {
    ($($(#[$doc:meta])* $variant:ident = $name:literal,)*) => {
        /// Each has a body in ABS, unless it is said to be primitive. `head`, `tail`, `fromJust`,
        /// `fst` and the like are accessors, not functions.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum LibraryFunction {
            $($(#[$doc])* $variant,)*
        }

        impl LibraryFunction {
            pub fn named(name: &str) -> Option<LibraryFunction> {
                match name {
                    $($name => Some(LibraryFunction::$variant),)*
                    _ => None,
                }
            }
        }
    };
}

library_functions! {
    /// Primitive: `Rat` to `Int`, toward zero.
    Truncate = "truncate",
    /// Primitive: a fresh value from 0 up to, but not including, its argument, which must be positive.
    Random = "random",
    /// Primitive: `Rat` to `Float`.
    Float = "float",
    /// Primitive: `Float` to `Rat`.
    Rat = "rat",
    /// Primitive: some string that depends on the argument only.
    ToString = "toString",
    /// Primitive: yields `Unit`.
    Print = "print",
    /// Primitive: yields `Unit`.
    Println = "println",
    /// On `Int`.
    Abs = "abs",
    /// What `abs` means on a `Rat`.
    AbsRat = "absRat",
    Min = "min",
    Max = "max",
    Not = "not",
    And = "and",
    IsJust = "isJust",
    IsLeft = "isLeft",
    IsRight = "isRight",
    List = "list",
    Length = "length",
    IsEmpty = "isEmpty",
    Nth = "nth",
    Without = "without",
    Concatenate = "concatenate",
    AppendRight = "appendright",
    Reverse = "reverse",
    Copy = "copy",
    Set = "set",
    Contains = "contains",
    EmptySet = "emptySet",
    Size = "size",
    Elements = "elements",
    InsertElement = "insertElement",
    Remove = "remove",
    Union = "union",
    Intersection = "intersection",
    Difference = "difference",
    IsSubset = "isSubset",
    Take = "take",
    Map = "map",
    EmptyMap = "emptyMap",
    Keys = "keys",
    Values = "values",
    Lookup = "lookup",
    LookupUnsafe = "lookupUnsafe",
    LookupDefault = "lookupDefault",
    Insert = "insert",
    Put = "put",
    RemoveKey = "removeKey",
}
