use moconform_reference::{BinSpelling, Code, Encoding};
use rstest::rstest;

use crate::read;

#[rstest]
#[case::items(r#"[{"b": "1"}]"#, true)]
#[case::empty("[]", true)]
#[case::one_value(r#"["x"]"#, true)]
#[case::items_beside_a_member(r#"{"b": "1", "@items": [{"c": "2"}]}"#, true)]
#[case::two_values(r#"["x", "y"]"#, false)]
#[case::no_list(r#"{"b": "1"}"#, false)]
fn a_list_under_ext_survives_xml_or_is_warned_of(#[case] node: &str, #[case] is_lost: bool) {
    let document = read(&format!(r#"{{"ANDSF": {{"Ext": {{"a": {node}}}}}}}"#));
    for encoding in [Encoding::Tnds, Encoding::Syncml, Encoding::Xml] {
        let written = document.write(encoding, BinSpelling::B64).unwrap();
        assert_eq!(
            read(&written.text).to_json() != document.to_json(),
            is_lost,
            "{encoding}"
        );
        let said: Vec<_> = written
            .findings
            .iter()
            .map(|found| (found.code, found.path.as_deref()))
            .collect();
        assert_eq!(
            said,
            Vec::from_iter(is_lost.then_some((Code::NotWritten, Some("ANDSF/Ext/a"))))
        );
    }
}
