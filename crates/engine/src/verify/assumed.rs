//! The words for what the prover assumed.

use prove::AssumptionKind;

impl crate::Document {
    /// Those that are among the assumptions.
    pub(super) fn library_contracts(&self, assumptions: &[String]) -> Vec<report::LibraryContract> {
        let made = self.model().into_iter().flat_map(|model| model.legend.assumptions.values());
        let made = Vec::from_iter(made.filter_map(|it| {
            let extract::Assumption::Library(name) = it else { return None };
            Some((it.to_string(), name.to_string()))
        }));
        let contract = |listed: &String| {
            let (assumption, name) = made.iter().find(|it| it.0 == *listed)?.clone();
            Some(report::LibraryContract {
                text: extract::library_contract(&name)?,
                name,
                assumption,
            })
        };
        assumptions.iter().filter_map(contract).collect()
    }
}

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
