//! The counts of rounds that are read off the text.

use anyorder_c::plain::{label_counts, trip_counts};

use crate::typed::program;

#[test]
fn counted_loops_have_their_counts() {
    let cases: [(&str, &[u32]); 16] = [
        ("for (int i = 0; i < 5; i++) s++;", &[5]),
        ("for (int i = 10; i >= 0; i -= 5) s++;", &[3]),
        ("for (unsigned char c = 250; c != 2; c++) s++;", &[8]),
        ("int i = 1, most = SIZE; while (i <= most) i *= 2;", &[3]),
        ("int i = 0; do i++; while (i < 0);", &[1]),
        ("int i, j; for (i = 0, j = 5; i < j && s; i++, j--) s++;", &[3]),
        ("for (int i = 0; i < 2; i++) for (int j = 0; j < 3; j++) s++;", &[2, 3]),
        ("for (int i = 0; i < 2; i++) for (int j = 0; j < i; j++) s++;", &[2]),
        ("int i = 0; do { if (s) break; } while (++i < 2);", &[2]),
        ("int n = 3; while (n--) s++;", &[3]),
        ("for (int i = 0; i < s; i++) {}", &[]),
        ("for (int i = 0; i < 5; i++) i -= s;", &[]),
        ("for (int i = 0; i < 2000; i++) s++;", &[]),
        ("int i = 0; if (s) i = -9; while (i < 3) i++;", &[]),
        ("int i = 0; while (i < 3) { if (s) continue; i++; }", &[]),
        ("int i = 0; again: while (i < 3) i++; i = -9; goto again;", &[]),
    ];
    for (body, counts) in cases {
        let program = program(&format!("const int SIZE = 4; void f(int s) {{ {body} }}"));
        assert_eq!(Vec::from_iter(trip_counts(&program).into_values()), counts, "{body}");
    }
}

#[test]
fn labels_that_are_jumped_back_to_have_their_counts() {
    let cases: [(&str, &[u32]); 7] = [
        ("int i = 0; top: { if (s) return; s++; } if (i++ < 1) goto top;", &[2]),
        ("int i = 0; top: if (i < 3 && s) { i++; goto top; }", &[4]),
        ("int i = 0; top: if (i == 3) goto end; i++; goto top; end:;", &[4]),
        ("int i = 0; a:; int j = 0; b: if (++j < 2) goto b; if (++i < 3) goto a;", &[3, 2]),
        ("top: if (s--) goto top;", &[]),
        ("top: s++; goto top;", &[]),
        ("if (s) goto end; s++; end:;", &[]),
    ];
    for (body, counts) in cases {
        let program = program(&format!("void f(int s) {{ {body} }}"));
        assert_eq!(Vec::from_iter(label_counts(&program).into_values()), counts, "{body}");
    }
}
