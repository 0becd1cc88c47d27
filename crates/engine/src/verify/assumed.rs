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
        AssumptionKind::FuturesAreNotNull => "futures passed to a method are not null".into(),
        AssumptionKind::NoSharedCog(class) => {
            format!("no other file makes a `{class}` with `new local`")
        }
        AssumptionKind::UnseenImplementation(method) => {
            format!("`{method}`, which no class here implements, keeps its contract")
        }
        AssumptionKind::Deterministic(function) => {
            format!("the `builtin` function `{function}` is deterministic, and does not throw")
        }
    }
}
