//! Each snapshot shows some C above its model.

use source::FileId;

use crate::model;

macro_rules! models {
    ($($name:ident: $code:expr;)*) => {$(
        #[test]
        fn $name() {
            let text = model($code).text;
            let checked = abs::check(&abs::parse(&text, FileId::MAIN).unwrap());
            assert_eq!(checked.diagnostics, []);
            assert!(deadlock::analyse(&checked.program.unwrap()).is_free());
            insta::with_settings!({ omit_expression => true }, {
                insta::assert_snapshot!(format!("{}\n\n----\n\n{text}", $code));
            });
        }
    )*};
}

models! {
    unordered_call: "int x;
int set_x(void) { x = 1; return 1; }
//@ ensures \\result == 1 || \\result == 2;
int main(void) { return x + set_x(); }";
    loop_over_memory: "//@ requires n >= 0 && \\valid(a + (0 .. n-1)); assigns a[0 .. n-1];
void clear(int *a, int n) {
  //@ loop invariant 0 <= i <= n;
  for (int i = 0; i < n; i++) a[i] = 0;
}";
    exit_under_assigns: "#include <stdlib.h>
//@ assigns \\nothing; exits \\exit_status == 2;
void check(int ok) { if (!ok) exit(2); }";
}

#[test]
fn the_main_block_runs_main_if_there_is_one() {
    let block = |code| model(code).text.rsplit("\n{").next().unwrap().to_owned();
    assert!(block("int main(void) { return 0; }").contains("new C_main(global)"));
    assert_eq!(block("int f(void) { return 0; }").trim(), "}");
}
