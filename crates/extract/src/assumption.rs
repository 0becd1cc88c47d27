//! The texts of the model's `Assume` annotations.

/// Why the model assumes something.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assumption {
    NoOverflow,
    NoAliasAcrossTypes,
    Initialised,
    ValuesFit,
    InitialValues,
    StaticObjects,
    NewObject,
    Stored,
    Exit,
    BitFacts,
}

impl Assumption {
    /// What is true of every run of every C program, and is assumed only because ABS cannot know it.
    const FACTS_OF_C: [Assumption; 7] = [
        Assumption::ValuesFit,
        Assumption::InitialValues,
        Assumption::StaticObjects,
        Assumption::NewObject,
        Assumption::Stored,
        Assumption::Exit,
        Assumption::BitFacts,
    ];

    pub fn text(self) -> &'static str {
        match self {
            Assumption::NoOverflow => "no signed overflow",
            Assumption::NoAliasAcrossTypes => "pointers to different types do not alias",
            Assumption::Initialised => {
                "memory that a function receives, or that a loop or a contract assigns, is initialised"
            }
            Assumption::ValuesFit => "values fit their types",
            Assumption::InitialValues => "globals start with their initial values",
            Assumption::StaticObjects => "globals are alive and constants keep their values",
            Assumption::NewObject => "a new object is no living one",
            Assumption::Stored => "what has been stored is initialised",
            Assumption::Exit => "exit and abort do not return",
            Assumption::BitFacts => "bit operators obey their laws",
        }
    }

    /// Whether the text of an `Assume` only restates the meaning of C. Such a one is an assumption
    /// of the model, but not of the program, so a report on C leaves it out.
    pub fn is_fact_of_c(text: &str) -> bool {
        Assumption::FACTS_OF_C.iter().any(|fact| fact.text() == text)
    }
}
