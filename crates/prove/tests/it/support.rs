//! From text to proofs.

use abs::program::Program;
use anyorder_prove::{Cache, Options, Proof, Unit, prove};
use source::FileId;

pub fn solver() -> z3::Process {
    z3::Process::default().with_patience(std::time::Duration::from_secs(300))
}

pub fn program(text: &str) -> Result<Program, String> {
    let checked = abs::check(&abs::parse(text, FileId::MAIN).map_err(|it| it.message)?);
    checked.program.ok_or_else(|| format!("{:?}", checked.diagnostics))
}

pub fn attempt(text: &str, solver: &mut z3::Process, cache: &mut Cache) -> Result<Proof, String> {
    let proof = prove(&program(text)?, &Options::default(), solver, cache, &mut ());
    let refusal = proof.diagnostics.iter().find(|it| it.is_error());
    refusal.map_or(Ok(()), |refusal| Err(refusal.message.clone()))?;
    Ok(proof)
}

pub fn proof(text: &str) -> Proof {
    attempt(text, &mut solver(), &mut Cache::default()).unwrap()
}

pub fn unit<'p>(proof: &'p Proof, name: &str) -> &'p Unit {
    proof.units.iter().find(|unit| unit.name == name).unwrap()
}

pub fn open_units(proof: &Proof) -> Vec<&str> {
    proof.units.iter().filter(|unit| !unit.is_proved()).map(|unit| unit.name.as_str()).collect()
}
