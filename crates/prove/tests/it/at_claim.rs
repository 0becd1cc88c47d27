//! A failed obligation shows the values where it is owed.

use anyorder_prove::{AtClaim, Binding, Value};

use crate::support::{proof, unit};

/// Of the first open obligation of a method with these annotations and this body.
fn at_claim(annotations: &str, body: &str) -> AtClaim {
    let proof = proof(&format!(
        "def Int cell(Map<Int, Map<Int, Int>> m, Int at) =
           lookupDefault(lookupDefault(m, 7, EmptyMap), at, 0);
         interface G {{ Int load(Int at); Unit store(Int at, Int v); Unit set(Int v); Int look(); }}
         class Global implements G {{
           Int x = 0;
           Map<Int, Map<Int, Int>> rows = EmptyMap;
           Int load(Int at) {{ return cell(rows, at); }}
           Unit store(Int at, Int v) {{ rows = put(rows, 7, put(lookupDefault(rows, 7, EmptyMap), at, v)); }}
           Unit set(Int v) {{ x = v; }}
           Int look() {{ return x; }}
         }}
         [Requires(global != null)] [ObjInv(global != null)]
         class C(G global) {{
           [Chain: Inline] Int load(Int at) {{ return global.load(at); }}
           [Chain: Inline] Unit divide(Fut<Int> f) {{ await f?; Int v = f.get; assert v != 0; }}
           [Chain: Inline] Unit set() {{ global.set(3); }}
           [Chain: Inline] Unit test() {{ Int v = global.look(); assert v != 3; }}
           {annotations} Unit m(Int n) {{ {body} }}
         }}"
    ));
    let open = unit(&proof, "C.m").obligations.iter().find(|it| !it.status.is_proved());
    open.unwrap().state.clone().unwrap().at_claim.unwrap()
}

fn cells(at_claim: &AtClaim) -> Vec<String> {
    let cells = at_claim.cells.iter().map(|cell| {
        let age = if cell.at_entry { "old " } else { "" };
        format!("{age}{}[{}][{}] = {}", cell.field, cell.keys[0], cell.keys[1], cell.value)
    });
    cells.collect()
}

fn binding(name: &str, value: i32) -> Binding {
    Binding { name: name.into(), value: Value::Int(value.into()) }
}

#[test]
fn a_cell_that_a_loop_assigns_has_its_value_in_that_round() {
    let body = "global.store(0, 5); global.store(1, 6); Int i = 4;
        while (n > 0) { Fut<Int> f = this!load(0); Fut<Unit> g = this!divide(f); await f? & g?;
                        global.store(0, 0); }";
    let at_claim = at_claim("", body);
    assert_eq!(cells(&at_claim), ["rows[7][0] = 0"]);
    assert!(at_claim.locals.contains(&binding("i", 4)));
}

#[test]
fn a_quantified_claim_shows_the_cell_at_which_it_fails() {
    let contract = "[Chain: Requires(n == 2 && cell(rows, 0) == 1 && cell(rows, 1) == 9)]
        [Chain: Ensures(Forall(let Int k = Any in k < 0 || k >= n || cell(rows, k) == 1))]";
    assert_eq!(cells(&at_claim(contract, "global.store(n, 4);")), ["rows[7][1] = 9"]);
}

#[test]
fn a_cell_under_old_is_marked() {
    let contract = "[Chain: Requires(cell(rows, 0) == 1)]
        [Chain: Ensures(cell(rows, 0) == old(cell(rows, 0)))]";
    let found = cells(&at_claim(contract, "global.store(0, 2);"));
    assert_eq!(found, ["rows[7][0] = 2", "old rows[7][0] = 1"]);
}

#[test]
fn of_several_orders_it_is_the_one_that_fails() {
    let body =
        "global.set(n * 2); Fut<Unit> a = this!test(); Fut<Unit> b = this!set(); await a? & b?;";
    assert_eq!(at_claim("", body).fields, [binding("x", 3)]);
}
