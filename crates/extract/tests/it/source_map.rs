//! From the text of a model back to the C.

use anyorder_extract::{Assumption, Constructor, Field, UnitKind};
use c::{Check, Undefined};

use crate::{attempt, model};

const CODE: &str = "int total;
extern int scale;
//@ assigns \\nothing;
int next(void);
//@ requires \\valid(p); ensures total >= 0;
void add(int *p, int n) {
  //@ admit n > 0;
  total = *p / n + next() * scale;
}";

#[test]
fn an_obligation_leads_to_its_clause_or_operation() {
    let (sources, model) = attempt(CODE);
    let model = model.unwrap();
    let at = |text: &str| model.text.find(text).map(|at| at..at + text.len()).unwrap();
    let ensures = model.blame(at("addr_total()) >= 0"), &[]);
    assert_eq!(ensures.check, Some(Check::Ensures));
    assert_eq!(sources.text(ensures.span.unwrap()), "ensures total >= 0");
    let division = model.blame(at("arg2 != 0"), &[at("this!op_divide")]);
    assert_eq!(division.check, Some(Check::Undefined(Undefined::DivisionByZero)));
    assert_eq!(sources.text(division.span.unwrap()), "*p / n");
}

#[test]
fn the_legend_explains_every_assumption_in_the_text() {
    let model = model(CODE);
    let text = model.text.replace("Defined(\"", "Assume(\"").replace("Admit(", "Assume(");
    let texts = text.split("Assume(").skip(1).map(|rest| rest.split('"').nth(1).unwrap());
    let met: Vec<_> = texts.map(|text| &model.legend.assumptions[text]).collect();
    for wanted in [
        Assumption::NoBody("next".into()),
        Assumption::External("scale".into()),
        Assumption::Admitted(7),
        Assumption::NoDangling,
        Assumption::NoOverflow,
    ] {
        assert!(met.contains(&&wanted) && !wanted.is_fact_of_c(), "{wanted}");
    }
    assert!(!met.contains(&&Assumption::NullPlusZero) && !met.contains(&&Assumption::Restrict));
}

#[test]
fn the_legend_names_fields_and_constructors() {
    let model = model(CODE);
    assert_eq!(model.legend.fields["ints"], Field::Memory(c::Type::INT));
    assert_eq!(model.legend.constructors["Ptr"], Constructor::Pointer);
    for name in model.legend.constructors.keys() {
        assert!(model.text.contains(name), "the model lacks {name}");
    }
}

#[test]
fn a_helper_with_no_contract_is_no_unit() {
    let units = model("int one(void) { return 1; } int main(void) { return one(); }").units;
    let found: Vec<_> = units.iter().map(|unit| (unit.name.as_str(), unit.kind)).collect();
    assert_eq!(found, [("main", UnitKind::Function(c::FunctionId(1)))]);
}
