//! `docs/undefined.md` names the kinds of undefined behaviour that there are.

use std::collections::BTreeSet;

use anyorder_c::Undefined;

#[test]
fn the_table_has_each_kind_and_no_other() {
    let rows = include_str!("../../../../docs/undefined.md").lines();
    let answers = rows.filter_map(|row| row.split(" | checked: ").nth(1));
    let kinds =
        answers.flat_map(|answer| answer.split('.').next().unwrap().split('`').skip(1).step_by(2));
    let all = Undefined::ALL.iter().map(|kind| kind.name());
    assert_eq!(BTreeSet::from_iter(kinds), BTreeSet::from_iter(all));
}
