//! Attributes in element XML.

use moconform_reference::{BinSpelling, Code, Encoding, Written};
use rstest::rstest;

use crate::{findings, try_read};

const VENDORS: &str = r#"<ANDSF><Ext by="acme"><Band id="7" xml:lang="en">
    <Low unit=" d&quot;Bm&#10;" format="int">-90</Low><Map format="svg"/></Band></Ext></ANDSF>"#;

fn written(text: &str, encoding: Encoding) -> Written {
    let document = try_read(text).unwrap();
    assert_eq!(document.findings(), []);
    document.write(encoding, BinSpelling::Bits).unwrap()
}

#[test]
fn element_xml_keeps_those_under_ext() {
    let once = written(VENDORS, Encoding::Xml);
    assert_eq!(once.findings, []);
    for tag in [
        r#"<Ext by="acme">"#,
        r#"<Band id="7" xml:lang="en">"#,
        r#"<Low unit="&#32;d&quot;Bm&#10;" format="int">-90<"#,
        r#"<Map format="svg"/>"#,
    ] {
        assert!(once.text.contains(tag), "{}", once.text);
    }
    assert_eq!(written(&once.text, Encoding::Xml).text, once.text);
}

#[rstest]
fn any_other_container_warns_once(
    #[values(Encoding::Json, Encoding::Tnds, Encoding::Syncml)] encoding: Encoding,
) {
    let written = written(VENDORS, encoding);
    let [finding] = &written.findings[..] else {
        panic!("{:?}", written.findings);
    };
    assert_eq!(finding.code, Code::NotWritten);
    assert_eq!(finding.path.as_deref(), Some("ANDSF/Ext"));
    assert!(finding.message.starts_with("5 attributes"), "{finding}");
    assert!(written.text.contains("-90") && !written.text.contains("acme"));
}

#[rstest]
#[case::on_a_standard_node("<Name value='n'>n</Name>", &[Code::PassedOver])]
#[case::with_a_prefix("<Ext><a xmlns:v='urn:v' v:unit='m'/></Ext>", &[Code::PassedOver])]
#[case::only_for_xml("<Name xmlns='urn:v' xml:lang='en' xsi:type='t'>n</Name>", &[])]
fn one_that_is_not_kept_is_named_if_it_has_data(#[case] inside: &str, #[case] codes: &[Code]) {
    let found = findings(&format!("<ANDSF>{inside}</ANDSF>"));
    assert_eq!(
        Vec::from_iter(found.iter().map(|finding| finding.code)),
        codes
    );
}
