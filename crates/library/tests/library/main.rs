mod against_system;
mod mock;
mod preconditions;
mod system;

use std::collections::BTreeSet;

use c::Library;

#[test]
fn headers_table_and_bodies_list_the_same_functions() {
    let include = concat!(env!("CARGO_MANIFEST_DIR"), "/../c/include");
    let folders = [include.to_owned(), format!("{include}/sys")];
    let paths = folders.iter().flat_map(|it| std::fs::read_dir(it).unwrap());
    let text: String =
        paths.filter_map(|it| std::fs::read_to_string(it.unwrap().path()).ok()).collect();
    let prototypes = text.lines().filter(|line| line.ends_with(");") && !line.starts_with('#'));
    let declared: BTreeSet<&str> = prototypes
        .filter_map(|line| line.split('(').next()?.rsplit([' ', '*']).next())
        .filter(|name| *name != "assert")
        .collect();
    let listed: BTreeSet<&str> = Library::all().map(Library::name).collect();
    assert_eq!(declared.symmetric_difference(&listed).collect::<Vec<_>>(), [""; 0].each_ref());
    assert_eq!(listed.len(), Library::all().count());
    for function in Library::all() {
        assert!(anyorder_library::has_body::<mock::Mock>(function), "{}", function.name());
    }
}
