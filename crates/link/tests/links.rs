use anyorder_link::{Link, LinkError, pack};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use source::limits::FILE_BYTES;

const TEXT: &str = "int main(void) { return 0; } // größer\n";
/// `TEXT` as zlib packs it.
const PACKED: &str = "y8wrUchNzMzTKMvPTNFUqFYoSi0pLcpTMLBWqFXQ11dILzq87fD81CIuAA";

#[test]
fn a_link_from_a_site_generator_opens() {
    for padding in ["", "=="] {
        let link = Link::parse(&format!("#v=1&code={PACKED}{padding}&overflow=1&new=x")).unwrap();
        assert_eq!(link.code.as_deref(), Some(TEXT));
        assert!(link.flag("overflow") && !link.flag("embed"));
        assert_eq!(link.get("new"), Some("x"));
    }
}

#[test]
fn every_cut_through_the_text_is_noticed() {
    let whole = Link::new(TEXT).fragment();
    for end in "#v".len()..whole.len() {
        assert_eq!(Link::parse(&whole[..end]), Err(LinkError::Damaged), "{}", &whole[..end]);
    }
}

#[test]
fn every_cut_through_the_parameters_is_noticed() {
    let whole = Link::new(TEXT).with("goal", "proved").with("lock", "1-4,7-10").fragment();
    for end in Link::new(TEXT).fragment().len() + "&m".len()..whole.len() {
        assert_eq!(Link::parse(&whole[..end]), Err(LinkError::Damaged), "{}", &whole[..end]);
    }
}

#[test]
fn parameters_can_be_changed_and_added_by_hand() {
    let edited = Link::new(TEXT).with("lock", "1-4").fragment().replace("1-4", "2") + "&embed=true";
    let link = Link::parse(&edited).unwrap();
    assert_eq!((link.get("lock"), link.flag("embed")), (Some("2"), true));
}

#[test]
fn a_fragment_need_not_hold_text() {
    assert_eq!(Link::parse(""), Ok(Link::default()));
    let link = Link::parse("#url=https://example.org/a%20b.c?x=1").unwrap();
    assert_eq!(link.get("url"), Some("https://example.org/a b.c?x=1"));
}

#[test]
fn inference_is_on_unless_the_link_turns_it_off() {
    let fragment = |infers| Link::new(TEXT).inferring(infers).fragment();
    assert_eq!(fragment(false), fragment(true) + "&more=1&infer=0&end=1");
    for infers in [false, true] {
        assert_eq!(Link::parse(&fragment(infers)).unwrap().infers(), infers);
    }
}

#[test]
fn a_later_format_is_not_guessed_at() {
    assert_eq!(Link::parse(&format!("#v=2&code={PACKED}")), Err(LinkError::UnknownVersion));
}

#[test]
fn text_inflates_up_to_the_limit_and_no_further() {
    let inflated = |bytes| Link::parse(&format!("#v=1&code={}", pack(&" ".repeat(bytes))));
    assert_eq!(inflated(FILE_BYTES).unwrap().code.unwrap().len(), FILE_BYTES);
    assert_eq!(inflated(FILE_BYTES + 1), Err(LinkError::TooLarge));
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_text_and_parameter_come_back(code: String, value: String) {
        let link = Link::new(code).with("title", value);
        prop_assert_eq!(Link::parse(&link.fragment()), Ok(link));
    }
}
