//! From the entry and the arguments that the user typed to a start.

use c::FunctionId;
use report::Invocation;
use source::{Diagnostic, Span};

use crate::code::{Code, Number};
use crate::start::{Cell, Given, Inputs, Owner, Start, command_line, parameter_types};

pub fn start_of(code: &Code, invocation: &Invocation) -> Result<(FunctionId, Start), Diagnostic> {
    let Invocation { entry, args, stdin, check_malloc, waits } = invocation.clone();
    let function = entry_named(code, &entry)?;
    let inputs = Inputs { stdin, ..arguments(code, function, &args)? };
    Ok((function, Start { check_malloc, waits, ..Start::new(entry, inputs) }))
}

fn entry_named(code: &Code, entry: &str) -> Result<FunctionId, Diagnostic> {
    let program = code.program;
    let runnable =
        program.functions.iter().filter(|function| function.body.is_some() && !function.ghost);
    let names: Vec<&str> = runnable.map(|function| function.name.as_str()).collect();
    match program.function_named(entry) {
        Some(function) if names.contains(&entry) => Ok(function),
        Some(function) => {
            Err(Diagnostic::error(program[function].span, format!("`{entry}` has no body to run")))
        }
        None => {
            let missing = Diagnostic::error(
                Span::default(),
                format!("there is no function `{entry}` to run"),
            );
            let listed: Vec<String> =
                names.iter().take(8).map(|name| format!("`{name}`")).collect();
            let hint = (!listed.is_empty())
                .then(|| format!("choose an entry, such as {}", listed.join(", ")));
            Err(Diagnostic { hint, ..missing.suggesting(entry, names) })
        }
    }
}

fn arguments(code: &Code, function: FunctionId, args: &[String]) -> Result<Inputs, Diagnostic> {
    let (program, definition) = (code.program, &code.program[function]);
    let parameters: Vec<_> =
        definition.parameters.iter().map(|&id| &program[id]).filter(|it| !it.ghost).collect();
    if definition.name == "main"
        && let Some(inputs) = command_line(code, &parameter_types(code, function), args)
    {
        return Ok(inputs);
    }
    if let Some(other) = parameters.iter().find(|parameter| Number::of(&parameter.ty).is_none()) {
        let message =
            format!("`{}` is not a number, and only numbers can be given as arguments", other.name);
        return Err(Diagnostic::error(other.span, message)
            .with_hint(format!("write a `main` that calls `{}`", definition.name)));
    }
    if parameters.len() != args.len() {
        let (wanted, given) = (parameters.len(), args.len());
        let plural = if wanted == 1 { "" } else { "s" };
        let message = format!("`{}` takes {wanted} argument{plural}, not {given}", definition.name);
        return Err(Diagnostic::error(definition.span, message));
    }
    let mut inputs = Inputs::default();
    for ((position, parameter), text) in (0..).zip(parameters).zip(args) {
        let fits = |number: &i128| parameter.ty.as_int().is_some_and(|int| int.contains(*number));
        let is_real = parameter.ty.as_float().is_some() && text.trim().parse::<f64>().is_ok();
        let real = is_real.then(|| Given::Real(text.trim().to_owned()));
        let number =
            real.or(parse_integer(text.trim()).filter(fits).map(Given::Int)).ok_or_else(|| {
                let ty = program.type_name(&parameter.ty);
                Diagnostic::error(
                    parameter.span,
                    format!("`{text}` is not a value of `{ty}`, the type of `{}`", parameter.name),
                )
            })?;
        inputs.set(Cell(Owner::Parameter(position), 0), number);
    }
    Ok(inputs)
}

fn parse_integer(text: &str) -> Option<i128> {
    let (sign, digits) = text.strip_prefix('-').map_or((1, text), |digits| (-1, digits));
    let magnitude = match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
        Some(hex) => u64::from_str_radix(hex, 16),
        None => digits.parse(),
    };
    Some(sign * i128::from(magnitude.ok()?))
}
