//! What the model's `Assume` annotations stand for.

use std::fmt;

/// The axiom of `prelude.abs` by which a proof uses [`Assumption::Initialised`] as a last resort.
pub const PRESUMPTION: &str = "memory_is_initialised";

/// Why the model assumes something. It displays as the text of its `Assume`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Assumption {
    NoOverflow,
    NoAliasAcrossTypes,
    Initialised,
    /// What [`PRESUMPTION`] stands for in a program with a heap.
    InitialisedWithHeap,
    NoDangling,
    NullPlusZero,
    Restrict,
    VolatileStays,
    StrictComparisons,
    WholeBlocks,
    InputSucceeds,
    InputFits,
    OutputSucceeds,
    AllocationSucceeds,
    OtherWidth,
    MathLibrary,
    OutsideUnions,
    BoolInUnion,
    CopiedUnion,
    ProgramName,
    /// The name of a function of the library.
    Library(&'static str),
    /// The name of a function that has only a contract.
    NoBody(String),
    /// The name of a function that has neither a body nor a contract.
    NoContract(String),
    /// The name of a function whose body the model leaves out.
    LeftOut(String),
    /// The name of a variable that is `extern`, and that the file does not define.
    External(String),
    /// The line of an `admit`.
    Admitted(u32),
    /// The line of a call of `__VERIFIER_assume`.
    Assumed(u32),
    Presumed,
    ValuesFit,
    InitialValues,
    Arguments,
    StaticObjects,
    NewObject,
    Exit,
    MainIsCalled,
}

impl Assumption {
    /// Those that name nothing in the program.
    pub(crate) const GENERAL: &[Assumption] = &[
        Assumption::InputSucceeds,
        Assumption::InputFits,
        Assumption::OutputSucceeds,
        Assumption::AllocationSucceeds,
        Assumption::OtherWidth,
        Assumption::MathLibrary,
        Assumption::OutsideUnions,
        Assumption::BoolInUnion,
        Assumption::CopiedUnion,
        Assumption::ProgramName,
        Assumption::Arguments,
        Assumption::NoOverflow,
        Assumption::NoAliasAcrossTypes,
        Assumption::Initialised,
        Assumption::NoDangling,
        Assumption::NullPlusZero,
        Assumption::Restrict,
        Assumption::VolatileStays,
        Assumption::StrictComparisons,
        Assumption::WholeBlocks,
        Assumption::Presumed,
        Assumption::ValuesFit,
        Assumption::InitialValues,
        Assumption::StaticObjects,
        Assumption::NewObject,
        Assumption::Exit,
        Assumption::MainIsCalled,
    ];

    /// Whether it only restates the meaning of C, which ABS cannot know. Such a one is an assumption
    /// of the model, but not of the program, so a report on C leaves it out.
    pub fn is_fact_of_c(&self) -> bool {
        use Assumption::*;
        match self {
            NoOverflow | NoAliasAcrossTypes | Initialised | InitialisedWithHeap | NoDangling
            | NullPlusZero | Restrict | VolatileStays | StrictComparisons | NoBody(_)
            | NoContract(_) | Assumed(_) | LeftOut(_) | External(_) | Admitted(_)
            | InputSucceeds | InputFits | OutputSucceeds | AllocationSucceeds | OtherWidth
            | MathLibrary | OutsideUnions | BoolInUnion | CopiedUnion | ProgramName
            | WholeBlocks | Library(_) => false,
            Presumed | ValuesFit | InitialValues | Arguments | StaticObjects | NewObject | Exit
            | MainIsCalled => true,
        }
    }
}

impl fmt::Display for Assumption {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Assumption::NoOverflow => "no signed overflow",
            Assumption::NoAliasAcrossTypes => "pointers to different types do not alias",
            Assumption::Initialised => {
                "memory that a function receives, or that a loop or a contract assigns, is initialised"
            }
            Assumption::InitialisedWithHeap => {
"memory that a function receives, or that a loop or a contract assigns or allocates, is initialised"
}
            Assumption::NoDangling => {
"pointers that a function receives, also through globals or memory, do not dangle"},
            Assumption::NullPlusZero => "a null pointer plus 0 is null, as C2y has it",
            Assumption::Restrict => "what `restrict` promises is kept",
            Assumption::VolatileStays => "a `volatile` object is reached only through pointers to `volatile`",
            Assumption::StrictComparisons => {
"pointers that an assumed clause says are equal or in order point into one array"
}
            Assumption::WholeBlocks => "a pointer that an assumed clause says is freeable is not the address of a block's first member",
            Assumption::InputSucceeds => "a `scanf` or `fgets` whose result is ignored succeeds",
            Assumption::InputFits => "a number in the input fits the type that `scanf` reads it into",
            Assumption::OutputSucceeds => "output succeeds",
            Assumption::AllocationSucceeds => "allocation succeeds",
            Assumption::OtherWidth => "`printf` takes an integer of another width if its value fits, as on x86-64",
            Assumption::MathLibrary => "the functions of `math.h` keep their ranges, and `pow` is exact on whole numbers, as in glibc",
            Assumption::OutsideUnions => "pointers that a function receives do not lead into a member of a union that it uses",
            Assumption::BoolInUnion => "a `_Bool` in a union holds 0 or 1 when it is read",
            Assumption::ProgramName => "the program is given its own name, so `argc` is at least 1",
            Assumption::Arguments => "main is given strings, and then a null pointer",
            Assumption::CopiedUnion => "a copy of a union is read only in a member that had a value",
            Assumption::Library(name) => {
                return write!(f, "the library's `{name}` keeps its contract");
            }
            Assumption::NoBody(name) => {
                return write!(f, "`{name}`, which has no body, keeps its contract");
            }
            Assumption::NoContract(name) => {
                return write!(f, "`{name}`, which has no body and no contract, returns any value and may write all that it can reach; it does return, keeps the global invariants, and calls no function of this program");
            }
            Assumption::Assumed(line) => return write!(f, "what is assumed on line {line}"),
            Assumption::LeftOut(name) => {
                return write!(f, "`{name}`, whose body is left out of the proof, keeps its contract");
            }
            Assumption::External(name) => {
                return write!(f, "another file defines `{name}`, with this type");
            }
            Assumption::Admitted(line) => return write!(f, "what is admitted on line {line}"),
            Assumption::Presumed => "what `is_presumed` stands for",
            Assumption::ValuesFit => "values fit their types",
            Assumption::InitialValues => "globals start with their initial values",
            Assumption::StaticObjects => "globals are alive and constants keep their values",
            Assumption::NewObject => "a new object is no living one",
            Assumption::Exit => "exit and abort do not return",
            Assumption::MainIsCalled => "main starts as its contract requires",
        })
    }
}
