//! The limits on input. `docs/limits.md` states each one; past it, the refusal names it.

/// Bytes in one file, and in the text that a link inflates to.
pub const FILE_BYTES: usize = 4 << 20;

/// Levels of nested expressions, statements, types or brackets in C and ACSL. Every later stage
/// may recurse this deep, so it is sized for the stack of a browser's worker.
pub const NESTING: usize = 400;

/// Levels of nesting in ABS. A model nests deeper than the C that it comes from.
pub const ABS_NESTING: usize = 2 * NESTING + 100;

/// Errors that one run reports of a C file, and likewise warnings.
pub const COMPLAINTS: usize = 50;

/// Files open at once through `#include`.
pub const INCLUDE_DEPTH: usize = 64;

/// Tokens that macro expansion and `#include` may produce in all.
pub const EXPANDED_TOKENS: usize = 2_000_000;

/// Scalar cells in one array or struct.
pub const OBJECT_CELLS: usize = 1 << 28;

/// Digits in one ABS number.
pub const ABS_DIGITS: usize = 10_000;

/// The exponent of an ABS `Float`, of either sign.
pub const ABS_EXPONENT: usize = 400;

/// Names in one ABS type, once synonyms are expanded and type arguments inferred.
pub const ABS_TYPE_SIZE: usize = 500;

/// Interfaces that one ABS class or interface has, directly or not.
pub const ABS_ANCESTORS: usize = 500;

/// Modules in one ABS file.
pub const ABS_MODULES: usize = 200;

/// Pairs of a variable or a call with a method that it may lead to, in the deadlock analysis. Past
/// this, every unit that waits is left unresolved.
pub const DEADLOCK_FACTS: usize = 1_000_000;

/// Uses of macros inside the arguments of one another.
pub const MACRO_NESTING: usize = 200;

/// Nesting in one C expression, by the stack that its parser needs: a bracket weighs 7, a prefix,
/// assigning or `?:` operator 3, and any other operator 1.
pub const EXPRESSION_WEIGHT: usize = 1400;

/// Tokens of one C expression or declaration, each counted once for every bracket around it
/// beyond the first two.
pub const BRACKETED_TOKENS: usize = 1_000_000;

/// C types written inside one another, as in a struct defined within a struct.
pub const TYPE_NESTING: usize = 5;

/// `++` and `--` in front of one operand. C11 asks for pointers 12 deep, and each can have one.
pub const PREFIX_STEPS: usize = 12;

/// Pointers, arrays and structs on the way from a C type down to a scalar.
pub const TYPE_DEPTH: usize = 60;

/// Levels of expressions, statements and inlined calls inside one another, in the prover.
pub const PROOF_DEPTH: usize = 1_200;

/// Statements that the prover runs for one unit, those of inlined calls included.
pub const PROOF_STEPS: usize = 400_000;

/// Rounds of one loop that `loop unroll` may ask for.
pub const UNROLLED_ROUNDS: u32 = 1_024;

/// Distinct terms in the proof of one unit.
pub const PROOF_TERMS: usize = 1_000_000;

/// States in which the prover lists the orders of one group of conflicting evaluations. Past this,
/// only bounds and the invariants are kept.
pub const LISTED_STATES: usize = 5_000;

/// Conflicting evaluations of one group over whose orders the prover finds the bounds of a value.
pub const BOUNDED_TASKS: usize = 12;

/// Scalar cells in a struct that a proof copies whole.
pub const COPIED_CELLS: usize = 1_024;

/// Pairs of unsequenced accesses in one expression that a proof must show to be apart.
pub const UNSEQUENCED_PAIRS: usize = 2_000;

/// Bytes of all the queries for one unit.
pub const PROOF_QUERY_BYTES: usize = 64 << 20;

/// The stack of a native thread that runs the engine. The limits on nesting fit a far smaller one in a
/// release build, but not in a debug build.
pub const STACK_BYTES: usize = 256 << 20;
