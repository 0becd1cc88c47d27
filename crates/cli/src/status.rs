//! How a command ends.

use engine::SolverFault;

pub const OWN_FAULT: &str = "anyorder met a fault of its own";

#[derive(Clone, Copy)]
pub enum Status {
    Success = 0,
    OtherAnswer = 1,
    Error = 2,
}

impl Status {
    pub fn success_if(succeeded: bool) -> Status {
        if succeeded { Status::Success } else { Status::OtherAnswer }
    }
}

/// A failure is one that no place in the file is to blame for.
pub type Outcome = Result<Status, String>;

pub fn no_solver(fault: &SolverFault) -> String {
    format!(
        "{fault}. Proofs need Z3: run `pip install z3-solver`, or install your system's `z3` \
         package. Then put `z3` on the PATH, or name it in {}",
        z3::PROGRAM_VARIABLE
    )
}
