//! The rules of the translation, each with its explanation and its source.

macro_rules! rules {
    ($($rule:ident = $title:literal, $citation:literal, $explanation:literal;)*) => {
        /// Why a piece of the model is there.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Rule {
            $(#[doc = $explanation] $rule,)*
        }

        impl Rule {
            pub const ALL: &[Rule] = &[$(Rule::$rule),*];

            pub fn title(self) -> &'static str {
                match self { $(Rule::$rule => $title,)* }
            }

            /// A clause of C11, or a place in the paper or in the ACSL manual.
            pub fn citation(self) -> &'static str {
                match self { $(Rule::$rule => $citation,)* }
            }

            /// A sentence or two for a student.
            pub fn explanation(self) -> &'static str {
                match self { $(Rule::$rule => $explanation,)* }
            }
        }
    };
}

rules! {
    Function = "Function", "the paper, Table 1",
        "A function is a class. Each call of it makes an object and runs its method `call`.";
    Global = "Global variable", "the paper, Table 1",
        "Globals live in the one object of the class `Global`, which serves one access at a time.";
    Local = "Local variable", "C11 6.2.4p5",
        "No other function can reach a local whose address is never taken, so it is a plain ABS variable.";
    Lifetime = "Lifetime", "C11 6.2.4p6",
        "A local that pointers can reach gets a block of memory, which dies when its scope ends.";
    Heap = "Heap", "C11 7.22.3",
        "An allocation makes a new block, with room for so many elements of the type that it is cast to. It lives until it is freed.";
    Initialiser = "Initialiser", "C11 6.7.9p23",
        "The items of an initialiser list run in any order, but one at a time. What it leaves out is zero.";
    Struct = "Struct", "C11 6.7.2.1p6",
        "A struct value is a data type. In memory each member is a part of its own, with its own bounds.";
    Length = "Variable length", "C11 6.7.6.2p5-6",
        "The length of such an array is fixed where it is declared, and must be positive. A pointer to its rows must agree with it.";
    Cast = "Cast through `void *`", "C11 6.3.2.3p1",
        "A `void *` remembers the pointer that it was made from, and must be cast back to the type of that.";
    Read = "Read", "C11 6.5p3",
        "A read of shared state is a task: it may run before or after the other operands.";
    Write = "Write", "C11 6.5.16p3",
        "A store is a task that only the next sequence point waits for, so it may come after its value is used.";
    Update = "Read and write in one step", "C11 6.5.16.2p3, 6.5.2.4p2",
        "`+=`, `++` and their kin read and write in one task, because no call may come between the two.";
    Operator = "Operator", "C11 6.5p1",
        "An operator waits for the values of its operands, and puts them in no order.";
    Call = "Call", "C11 6.5.2.2p10",
        "A call waits for its arguments and their stores. It then blocks the caller, so nothing interleaves with the body.";
    Dispatch = "Call through a pointer", "C11 6.5.2.2p9",
        "The pointer must be one of the functions of its type whose address the program takes. It is compared with each in turn.";
    ShortCircuit = "Ordered operands", "C11 6.5.13 to 6.5.15, 6.5.17",
        "`&&`, `||`, `?:` and the comma finish their left side first. Other operands may still run in between.";
    SequencePoint = "Sequence point", "C11 6.8p4",
        "The `await` lets the tasks of the expression run in any order, and goes on when all are done.";
    Unsequenced = "Unsequenced accesses", "C11 6.5p2",
        "Nothing orders these two accesses and one is a write, so they must not touch the same object.";
    Branch = "Branch", "C11 6.8.4",
        "The test is a full expression. Its value picks the statement that runs.";
    Loop = "Loop", "C11 6.8.5",
        "A loop runs while no jump is under way. A failed test is a jump out of it.";
    Jump = "Jump", "C11 6.8.6",
        "ABS has no jumps, so a local holds the number of the place sought, and statements are skipped until it is reached.";
    Contract = "Contract", "the paper, section 4.2",
        "The contract of a function is that of its method `call`, and of each task that calls it.";
    Frame = "What may change", "ACSL, assigns clauses",
        "All that is not listed keeps its value. Where the program gives no list, one is inferred and then checked.";
    StrongInvariant = "Strong invariant", "the paper, section 4.2",
        "A strong invariant is an object invariant of `Global`, so it must hold after every single write.";
    WeakInvariant = "Weak invariant", "the paper, section 4",
        "A weak invariant is a precondition and a postcondition of every function.";
    LoopAnnotation = "Loop annotation", "ACSL, loop annotations",
        "An invariant holds whenever a round starts. A variant is not negative and falls in each round.";
    Assertion = "Assertion", "ACSL, assertions; C11 7.2.1.1",
        "The claim must hold whenever this point is reached.";
    Logic = "Logic", "the paper, section 4.2",
        "A logic function is an ABS function, which is handed the state that it reads. Lemmas and axioms annotate one.";
    Start = "Start of a function", "C11 5.1.2, 6.2.5",
        "What C promises on entry: values fit their types, globals are alive, and `main` sees their initial values.";
}
