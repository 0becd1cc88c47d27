//! The words for what the prover assumed.

use prove::AssumptionKind;

pub fn assumption_text(kind: &AssumptionKind) -> String {
    match kind {
        AssumptionKind::Stated(text) => text.clone(),
        AssumptionKind::Axiom(name) => format!("the axiom `{name}`"),
        AssumptionKind::Resolves(methods) => {
            format!("a future comes from `{}`, as `Resolves` says", methods.join("` or `"))
        }
        AssumptionKind::FloatsAreReal => "`Float` is exact, like the real numbers".into(),
    }
}
