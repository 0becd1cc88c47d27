//! A fuzzer that finds nothing shows something only if it would keep what it found.

use std::fs;

use anyorder_fuzz::{Target, guided};

const FRAGILE: Target = Target {
    check: |input| {
        assert!(!input.contains(&b'!'), "no shouting");
        true
    },
    seeds: || vec!["calm".into()],
    words: &[],
    signs: "",
};

#[test]
fn the_shortest_input_that_panics_is_kept_with_its_message() {
    let folder = tempfile::tempdir().unwrap();
    guided::start_in(folder.path().into(), &FRAGILE);
    let passed =
        ["calm", "loud!", "oh!", "louder!", ""].map(|it| guided::passes(&FRAGILE, it.as_bytes()));
    // This test's own failures are no findings.
    drop(std::panic::take_hook());

    assert_eq!(passed, [true, false, false, false, true]);
    let findings = fs::read_dir(folder.path().join("findings")).unwrap();
    let mut paths = Vec::from_iter(findings.map(|it| it.unwrap().path()));
    paths.sort();
    let [input, message] = &paths[..] else { panic!("{paths:?}") };
    assert_eq!(fs::read_to_string(input).unwrap(), "oh!");
    assert!(fs::read_to_string(message).unwrap().contains("no shouting"));
}
