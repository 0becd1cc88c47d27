//! The command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum};
use report::protocol::Rules;

const AFTER_HELP: &str = "\
Exit status: 0 proved (order: independent; explore: complete, nothing undefined;
judge: all solved; extract, infer, link, contract, completions: printed),
1 any other answer, 2 error.
Z3 is the program named by ANYORDER_Z3, or else the one installed with anyorder, or else
`z3` on the PATH. cvc5 is the one named by ANYORDER_CVC5, or else `cvc5` on the PATH.";

/// Proves a C program right for every evaluation order, or shows the order that breaks it.
#[derive(Parser)]
#[command(name = "anyorder", arg_required_else_help = true, after_help = AFTER_HELP)]
pub struct Arguments {
    /// Print the versions of anyorder and of its solver
    #[arg(short = 'V', long)]
    pub version: bool,
    #[command(subcommand)]
    pub command: Option<Command>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Try to prove the contracts, and that nothing is undefined (overflow aside), in every order
    Verify(Verify),
    /// Find the expressions that depend on the order of evaluation, or prove that none does
    Order(Order),
    /// Print the annotated ABS model of a C file
    Extract(Extract),
    /// Print a C file with the inferred invariants and contracts written in
    Infer(Infer),
    /// Run a C function in every order, and list what can happen
    Explore(Explore),
    /// Print the fragment of a link that opens the file in the playground
    Link(Link),
    /// Check answers to an exercise, as the playground does
    Judge(Judge),
    /// Judge one answer of many, for the exercise that standard input holds as JSON
    #[command(hide = true)]
    JudgeOne(JudgeOne),
    /// Print what proofs take a function of the C library to do, or list those functions
    Contract(Contract),
    /// Print the completions for a shell
    Completions(Completions),
}

#[derive(Args, Clone)]
pub struct File {
    /// C, or ABS if it ends in .abs; `-` reads C from standard input
    #[arg(value_name = "FILE")]
    pub path: PathBuf,
    /// Look for headers in DIR too
    #[arg(short = 'I', value_name = "DIR")]
    pub include: Vec<PathBuf>,
    /// Define a macro
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    pub define: Vec<String>,
}

#[derive(Args, Clone)]
pub struct Files {
    #[command(flatten)]
    pub first: File,
    /// Further C files to link with it
    #[arg(value_name = "MORE")]
    pub linked: Vec<PathBuf>,
}

#[derive(Args, Clone)]
pub struct Format {
    /// Print the answer as JSON
    #[arg(long)]
    pub json: bool,
    /// Print the answer as SARIF 2.1.0
    #[arg(long, conflicts_with = "json")]
    pub sarif: bool,
}

/// What a proof assumes unless it is told to check it.
#[derive(Args, Clone, Copy, Default)]
pub struct Checks {
    /// Prove that no signed arithmetic overflows, instead of assuming it
    #[arg(long)]
    pub check_overflow: bool,
    /// Allow for a `scanf` or `fgets` that fails, even where its result is ignored
    #[arg(long)]
    pub check_input: bool,
    /// Allow for an allocation that fails
    #[arg(long)]
    pub check_malloc: bool,
}

#[derive(Args, Clone, Copy)]
pub struct Backend {
    /// The SMT solver to ask
    #[arg(long, value_enum, default_value_t = SolverName::Z3)]
    pub solver: SolverName,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum SolverName {
    Z3,
    Cvc5,
}

impl Backend {
    pub fn brand(self) -> z3::Brand {
        match self.solver {
            SolverName::Z3 => z3::Brand::Z3,
            SolverName::Cvc5 => z3::Brand::Cvc5,
        }
    }

    /// It is not started yet.
    pub fn process(self) -> z3::Process {
        z3::Process::of(self.brand())
    }

    pub fn process_on_all_cores(self) -> z3::Process {
        self.process().on_cores(std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN))
    }
}

#[derive(Args, Clone)]
pub struct Verify {
    #[command(flatten)]
    pub files: Files,
    #[command(flatten)]
    pub format: Format,
    #[command(flatten)]
    pub checks: Checks,
    #[command(flatten)]
    pub backend: Backend,
    /// Prove by deduction from what is written: infer nothing, and prove nothing by running it
    #[arg(long)]
    pub no_infer: bool,
    /// The proof rules to use
    #[arg(long, value_enum, default_value_t = RuleSet::All)]
    pub rules: RuleSet,
    /// List the proved obligations too
    #[arg(short, long)]
    pub verbose: bool,
    /// Write the queries to OUT, as an SMT-LIB script
    #[arg(long, value_name = "OUT")]
    pub smt: Option<PathBuf>,
    /// End the run after this long. What is not decided by then is `unknown`
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
}

#[derive(Args)]
pub struct Order {
    #[command(flatten)]
    pub files: Files,
    #[command(flatten)]
    pub format: Format,
    #[command(flatten)]
    pub backend: Backend,
    /// Start from this function alone
    #[arg(long, value_name = "NAME")]
    pub entry: Option<String>,
    /// Print the first file with each line that may depend on the order made left to right
    #[arg(long, conflicts_with_all = ["json", "sarif"])]
    pub fix: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum RuleSet {
    /// The paper's rules and their extensions
    All,
    /// The paper's rules alone
    Paper,
}

impl From<RuleSet> for Rules {
    fn from(rules: RuleSet) -> Rules {
        match rules {
            RuleSet::All => Rules::All,
            RuleSet::Paper => Rules::Paper,
        }
    }
}

#[derive(Args)]
pub struct Extract {
    #[command(flatten)]
    pub files: Files,
    #[command(flatten)]
    pub checks: Checks,
    #[command(flatten)]
    pub backend: Backend,
    /// Print the model of what is written, with nothing inferred
    #[arg(long)]
    pub no_infer: bool,
}

#[derive(Args)]
pub struct Infer {
    #[command(flatten)]
    pub files: Files,
    #[command(flatten)]
    pub checks: Checks,
    #[command(flatten)]
    pub backend: Backend,
}

#[derive(Args)]
pub struct Explore {
    #[command(flatten)]
    pub files: Files,
    #[command(flatten)]
    pub format: Format,
    /// The function to run
    #[arg(long, value_name = "NAME", default_value = "main")]
    pub entry: String,
    /// Its arguments, separated by commas: numbers, or the words for `main(argc, argv)`
    #[arg(long, value_delimiter = ',', allow_hyphen_values = true)]
    pub args: Vec<String>,
    /// The program's standard input, which is otherwise empty; `-` passes on this command's
    #[arg(long, value_name = "FILE")]
    pub stdin: Option<PathBuf>,
    /// Also explore the runs in which an allocation fails
    #[arg(long)]
    pub check_malloc: bool,
}

#[derive(Args)]
pub struct Link {
    #[command(flatten)]
    pub file: File,
    #[command(flatten)]
    pub checks: Checks,
    /// Open with inference off
    #[arg(long)]
    pub no_infer: bool,
    /// Open in the compact form meant for an <iframe>
    #[arg(long)]
    pub embed: bool,
}

#[derive(Args, Clone)]
pub struct Marking {
    /// The file as it was handed out
    #[arg(long, value_name = "FILE")]
    pub original: PathBuf,
    #[command(flatten)]
    pub checks: Checks,
    #[command(flatten)]
    pub backend: Backend,
    /// Give up on an answer after this long
    #[arg(long, value_name = "SECONDS", default_value = "30", value_parser = seconds)]
    pub timeout: Duration,
}

#[derive(Args)]
pub struct JudgeOne {
    #[command(flatten)]
    pub file: File,
    #[command(flatten)]
    pub marking: Marking,
}

#[derive(Args)]
pub struct Judge {
    #[command(flatten)]
    pub file: File,
    /// Further answers, each judged by itself
    #[arg(value_name = "MORE")]
    pub more: Vec<PathBuf>,
    #[command(flatten)]
    pub marking: Marking,
    /// Lines of the original that may not change, such as 1-4,9
    #[arg(long, value_name = "LINES", value_delimiter = ',', value_parser = line_range)]
    pub lock: Vec<(u32, u32)>,
    /// The goal is not a proof, but that this function ends alike in every order
    #[arg(long, value_name = "NAME")]
    pub same_result: Option<String>,
    /// Its arguments, separated by commas
    #[arg(long, value_delimiter = ',', allow_hyphen_values = true, requires = "same_result")]
    pub args: Vec<String>,
    /// Its standard input, which is otherwise empty
    #[arg(long, value_name = "FILE", requires = "same_result")]
    pub stdin: Option<PathBuf>,
    /// The goal is not a proof, but that nothing depends on the order, for any input
    #[arg(long, conflicts_with = "same_result")]
    pub independent: bool,
    /// The code may not change, on open lines either
    #[arg(long)]
    pub only_annotations: bool,
    /// Print the answer as JSON
    #[arg(long)]
    pub json: bool,
    /// Write a row for each answer to OUT; `-` prints them in place of the table
    #[arg(long, value_name = "OUT")]
    pub csv: Option<PathBuf>,
}

#[derive(Args)]
pub struct Contract {
    /// Such as strlen
    pub name: Option<String>,
}

#[derive(Args)]
pub struct Completions {
    pub shell: clap_complete::Shell,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|it| Duration::try_from_secs_f64(it).ok());
    time.filter(|it| !it.is_zero()).ok_or("expected a number of seconds above 0")
}

fn line_range(text: &str) -> Result<(u32, u32), &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.trim().parse(), last.trim().parse()) {
        (Ok(first @ 1..), Ok(last)) if first <= last => Ok((first, last)),
        _ => Err("expected a line, or a range of lines such as 3-5"),
    }
}
