//! The rules of the calculus.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rule {
    Assign,
    Get,
    Return,
    Loop,
    Await,
    Call,
    SyncCall,
    New,
    If,
    Switch,
    Assert,
    Throw,
    Catch,
    Assume,
    Post,
    Body,
    Contract,
    Orders,
    TooManyOrders,
}

impl Rule {
    /// Its name, which is the paper's where the paper has the rule, and what it does.
    pub fn describe(self) -> (&'static str, &'static str) {
        match self {
            Rule::Assign => ("asg", "turn the assignment into an update"),
            Rule::Get => ("get", "read the value of the future"),
            Rule::Return => ("ret", "set the result"),
            Rule::Loop => ("loop", "forget what the loop changes, and keep its invariant"),
            Rule::Await => {
                ("aw", "owe the object invariant, forget the fields, and learn the guard")
            }
            Rule::Call => ("call", "owe the precondition, and tie the postcondition to the future"),
            Rule::SyncCall => ("sync", "owe the precondition, and learn the postcondition"),
            Rule::New => ("new", "owe the creation condition, and make a fresh object"),
            Rule::If => ("if", "run both branches, and merge their states"),
            Rule::Switch => ("switch", "run each branch, and merge their states"),
            Rule::Assert => ("assert", "owe the condition"),
            Rule::Throw => ("throw", "leave for the nearest handler"),
            Rule::Catch => ("catch", "run the handler that matches"),
            Rule::Assume => ("assume", "learn a listed assumption"),
            Rule::Post => ("post", "add a task to those that the next await runs"),
            Rule::Body => ("body", "run the callee's body"),
            Rule::Contract => (
                "contract",
                "owe the precondition, forget what is assigned, and learn the postcondition",
            ),
            Rule::Orders => ("orders", "list the orders of the tasks that conflict"),
            Rule::TooManyOrders => (
                "forget",
                "forget what the conflicting tasks write, and keep its bounds and the invariant",
            ),
        }
    }
}
