//! What each command does.

use std::panic::{AssertUnwindSafe, catch_unwind};

use clap::CommandFactory;
use engine::{Cache, Document, Verification};
use report::protocol::Lang;
use report::{
    Diagnostic, Exploration, Invocation, Judgement, OrderReport, OrderVerdict, Report, Verdict,
};
use source::limits::FILE_BYTES;

use crate::arguments::{
    Arguments, Backend, Command, Explore, Extract, Format, Infer, Judge, Link, Order, Verify,
};
use crate::bundle::bundle;
use crate::files::Settings;
use crate::solving::open_for_proof;
use crate::status::{OWN_FAULT, Outcome, Status, no_solver};
use crate::terminal::Progress;
use crate::{files, judge, sarif, terminal, verify};

pub fn run(arguments: &Arguments) -> Status {
    let command = match &arguments.command {
        Some(command) if !arguments.version => command,
        _ => return version(),
    };
    let outcome = catch_unwind(AssertUnwindSafe(|| match command {
        Command::Verify(arguments) => verify::run(arguments),
        Command::Order(arguments) => order(arguments),
        Command::Extract(arguments) => extract(arguments),
        Command::Infer(arguments) => infer(arguments),
        Command::Explore(arguments) => explore(arguments),
        Command::Link(arguments) => link(arguments),
        Command::Judge(arguments) => judge::run(arguments),
        Command::JudgeOne(arguments) => judge::run_one(arguments),
        Command::Contract(arguments) => contract(arguments.name.as_deref()),
        Command::Completions(arguments) => Ok(completions(arguments.shell)),
    }));
    let outcome = outcome.unwrap_or_else(|_| Err(OWN_FAULT.into()));
    outcome.unwrap_or_else(|message| fail(command, message))
}

/// Reports a failure in the form that the command's reader expects.
fn fail(command: &Command, message: String) -> Status {
    terminal::complain(&message);
    let diagnostics = vec![Diagnostic::of_whole_file(message.clone())];
    match command {
        Command::Verify(Verify { format: Format { sarif: true, .. }, files, .. })
        | Command::Order(Order { format: Format { sarif: true, .. }, files, .. })
        | Command::Explore(Explore { format: Format { sarif: true, .. }, files, .. }) => {
            terminal::json(&sarif::of_failure(&files.first.name(), &diagnostics));
        }
        Command::Verify(Verify { format: Format { json: true, .. }, .. }) => {
            terminal::json(&Report::refusal(diagnostics))
        }
        Command::Order(Order { format: Format { json: true, .. }, .. }) => {
            terminal::json(&OrderReport::refusal(diagnostics))
        }
        Command::Explore(Explore { format: Format { json: true, .. }, .. }) => {
            terminal::json(&Exploration {
                verdict: Some(Verdict::Error),
                diagnostics,
                ..Exploration::default()
            })
        }
        Command::Judge(Judge { json: true, .. }) => {
            terminal::json(&Judgement { message, ..Judgement::default() });
        }
        _ => {}
    }
    Status::Error
}

fn version() -> Status {
    let mut first = z3::Process::default();
    let solver = first.version().unwrap_or_else(|fault| no_solver(&first, &fault));
    let solver = terminal::printable(&solver);
    terminal::print(&format!("anyorder {}\nsolver: {solver}\n", env!("CARGO_PKG_VERSION")));
    if let Ok(second) = z3::Process::of(z3::Brand::Cvc5).version() {
        terminal::print(&format!("with --solver cvc5: {}\n", terminal::printable(&second)));
    }
    Status::Success
}

fn completions(shell: clap_complete::Shell) -> Status {
    // The generator would offer hidden commands too.
    let whole = Arguments::command();
    let shown = whole.get_subcommands().filter(|it| !it.is_hide_set()).cloned();
    let mut command =
        clap::Command::new("anyorder").args(whole.get_arguments().cloned()).subcommands(shown);
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "anyorder", &mut script);
    terminal::print_bytes(&script);
    Status::Success
}

/// The solver starts only if there is a conflict, and without one the answer is still given.
fn order(arguments: &Order) -> Outcome {
    let file = &arguments.files.first;
    if file.lang() == Lang::Abs {
        return Err(format!("`{}` is ABS; `order` reads C", file.name()));
    }
    let (document, saved) = arguments.files.open_with_bytes(Settings::default())?;
    let (entry, mut solver) = (arguments.entry.as_deref(), arguments.backend.process());
    let mut cache = Cache::default();
    let report = Progress::during("checking the order", || {
        document.check_order(entry, &mut solver, &mut cache)
    });
    if report.expressions.iter().any(|it| it.verdict == OrderVerdict::Unknown)
        && let Err(fault) = solver.start()
    {
        terminal::warn(&no_solver(&solver, &fault));
    }
    let is_refused = report.verdict == OrderVerdict::Error;
    if arguments.format.json {
        terminal::json(&report);
    } else if arguments.format.sarif {
        terminal::json(&sarif::of_order(&file.name(), &report));
    } else {
        terminal::diagnostics(document.sources(), &report.diagnostics);
        if arguments.fix && !is_refused {
            let fixed = Progress::during("repairing", || {
                document.fixed(&report, entry, &mut solver, &mut cache)
            });
            terminal::diagnostics(document.sources(), &fixed.left);
            terminal::print_bytes(&source::encode_like(&saved, &fixed.text));
        } else if !is_refused {
            terminal::print(&terminal::order(document.sources(), &report));
        }
    }
    let succeeded = arguments.fix || report.verdict == OrderVerdict::Independent;
    Ok(if is_refused { Status::Error } else { Status::success_if(succeeded) })
}

fn extract(arguments: &Extract) -> Outcome {
    let file = &arguments.files.first;
    if file.lang() == Lang::Abs {
        return Err(format!("`{}` is ABS already; `extract` reads C", file.name()));
    }
    let &Extract { checks, no_infer, backend, .. } = arguments;
    let document = arguments.files.open(Settings { checks, no_infer, ..Settings::default() })?;
    terminal::diagnostics(document.sources(), &document.diagnostics());
    let verification =
        (!no_infer && document.is_accepted()).then(|| verified(&document, backend)).flatten();
    let proved = verification.as_ref().map_or(&document, |it| it.document(&document));
    Ok(proved.model_text().map_or(Status::Error, |model| {
        terminal::print_bytes(model.as_bytes());
        Status::Success
    }))
}

/// None, with a warning, if there is no solver.
fn verified(document: &Document, backend: Backend) -> Option<Verification> {
    let mut solver = backend.process_on_all_cores();
    if let Err(fault) = solver.start() {
        terminal::warn(&format!("nothing is inferred, since {fault}"));
        return None;
    }
    Some(verify_in_view(document, &mut solver))
}

fn verify_in_view(document: &Document, solver: &mut z3::Process) -> Verification {
    Progress::during("inferring", || document.verify(solver, &mut Cache::default(), &mut |_| {}))
}

fn infer(arguments: &Infer) -> Outcome {
    let file = &arguments.files.first;
    if file.lang() == Lang::Abs {
        return Err(format!("`{}` is ABS; `infer` reads C", file.name()));
    }
    let settings = Settings { checks: arguments.checks, ..Settings::default() };
    let (document, saved) = arguments.files.open_with_bytes(settings)?;
    let mut solver = arguments.backend.process_on_all_cores();
    let document = open_for_proof(&mut solver, || Ok(document))?;
    let verification = verify_in_view(&document, &mut solver);
    let report = verification.report();
    terminal::diagnostics(document.sources(), &report.diagnostics);
    if report.verdict == Verdict::Error {
        return Ok(Status::Error);
    }
    match &report.annotate {
        Some(fix) => {
            let text = fix.applied_to(document.sources().file(source::FileId::MAIN));
            terminal::print_bytes(&source::encode_like(&saved, &text));
        }
        None => terminal::print_bytes(&saved),
    }
    terminal::shortfalls(report).iter().for_each(|it| terminal::warn(it));
    Ok(Status::Success)
}

fn explore(arguments: &Explore) -> Outcome {
    let code = Vec::from_iter(arguments.files.paths());
    let stdin = arguments.stdin.as_ref().map(|path| files::read_input(path, &code));
    let document = arguments.files.open(Settings::default())?;
    let invocation = Invocation {
        entry: arguments.entry.clone(),
        args: arguments.args.clone(),
        stdin: stdin.transpose()?.unwrap_or_default().into(),
        check_malloc: arguments.check_malloc,
        waits: false,
    };
    let exploration = Progress::during("running", || document.explore(&invocation));
    let refused = exploration.verdict == Some(Verdict::Error);
    if arguments.format.json {
        terminal::json(&exploration);
    } else if arguments.format.sarif {
        terminal::json(&sarif::of_exploration(&arguments.files.first.name(), &exploration));
    } else {
        terminal::diagnostics(document.sources(), &exploration.diagnostics);
        if !refused {
            terminal::print(&terminal::exploration(document.sources(), &exploration));
        }
    }
    let is_clean = exploration.complete && exploration.undefined.is_empty();
    Ok(if refused { Status::Error } else { Status::success_if(is_clean) })
}

fn link(arguments: &Link) -> Outcome {
    let file = &arguments.file;
    let code = files::read(&file.path)?;
    let mut link = match file.lang() {
        Lang::C => link::Link::new(bundle(&file.name(), &code, &file.define, &mut file.headers())),
        Lang::Abs => link::Link::new(code).with("lang", "abs"),
    };
    if link.code.as_ref().is_some_and(|code| code.len() > FILE_BYTES) {
        return Err(link::LinkError::TooLarge.to_string());
    }
    let flags = [
        ("overflow", arguments.checks.check_overflow),
        ("check-input", arguments.checks.check_input),
        ("check-malloc", arguments.checks.check_malloc),
        ("embed", arguments.embed),
    ];
    for (flag, is_set) in flags {
        if is_set {
            link = link.with(flag, "1");
        }
    }
    terminal::print(&format!("{}\n", link.inferring(!arguments.no_infer).fragment()));
    Ok(Status::Success)
}

fn contract(name: Option<&str>) -> Outcome {
    let text = match name {
        Some(name) => engine::library_contract(name).ok_or_else(|| {
            format!(
                "`{name}` has no contract; `anyorder contract` lists the functions that have one"
            )
        })?,
        None => engine::library_contract_names().join("\n"),
    };
    terminal::print(&format!("{}\n", text.trim_end()));
    Ok(Status::Success)
}
