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

pub fn no_solver(solver: &z3::Process, fault: &SolverFault) -> String {
    let brand = solver.brand();
    let advice = match brand {
        z3::Brand::Z3 => {
            "Proofs need Z3. `make install` and the archive bring it along. Otherwise run \
            `pip install z3-solver==5.1.0.0` in a virtual environment, or install your system's `z3` package"
        }
        z3::Brand::Cvc5 => "Install your system's `cvc5` package",
    };
    let (command, variable) = (brand.command(), brand.variable());
    format!("{fault}. {advice}. Then put `{command}` on the PATH, or name it in {variable}")
}
