use moconform_reference::{Code, Spec, limits, pani};
use rstest::rstest;

use crate::shown;

#[rstest]
#[case::flag("A;p", None)]
#[case::token("A;p=a.b-c!%*_+`'~", Some("a.b-c!%*_+`'~"))]
#[case::separators_in_quotes(r#"A;p="a;b,c=d""#, Some("a;b,c=d"))]
#[case::empty(r#"A;p="""#, Some(""))]
#[case::escapes(r#"A;p="\"\\\x""#, Some(r#""\x"#))]
#[case::utf8("A;p=\"Zürich\"", Some("Zürich"))]
#[case::folds("A\r\n ;\tp \r\n\t= \r\n \r\n \"a\r\n  b\"", Some("a b"))]
#[case::ipv6("A;p=[2001:db8::192.0.2.1]", Some("[2001:db8::192.0.2.1]"))]
fn reads_a_value(#[case] header: &str, #[case] value: Option<&str>) {
    let parsed = pani::parse(header).unwrap();
    let parameter = &parsed.entries[0].parameters[0];
    assert_eq!((parameter.name, parameter.value.as_deref()), ("p", value));
}

#[rstest]
#[case::empty("", 0)]
#[case::empty_entry("A,,B", 2)]
#[case::last_semicolon("A;", 2)]
#[case::no_value("A;p=", 4)]
#[case::open_quote(r#"A;p="a\""#, 4)]
#[case::after_quote(r#"A;p="a"b"#, 7)]
#[case::bare_line_feed("A;\n p", 2)]
#[case::break_without_blank("A;p=\"a\r\nb\"", 6)]
#[case::two_folds("A;\r\n \r\n p", 5)]
#[case::escaped_non_ascii("A;p=\"\\é\"", 5)]
#[case::bare_ipv6("A;p=2001:db8::1", 8)]
#[case::short_ipv6("A;p=[1:2]", 4)]
fn points_at_a_syntax_error(#[case] header: &str, #[case] at: usize) {
    let findings = pani::parse(header).unwrap_err();
    let places: Vec<_> = findings
        .iter()
        .map(|finding| (finding.code, finding.span.unwrap().range().start))
        .collect();
    assert_eq!(places, [(Code::HeaderSyntax, at)]);
}

#[test]
fn goes_on_after_a_syntax_error() {
    let header = r#"GPON;"a;b";zone=UTC+01:00,;x, 3GPP-GERAN;cgi-3gpp=1"#;
    insta::assert_snapshot!(shown(header, &pani::decode(Spec::PaniBase, header).findings), @r#"
    "\"": error[header-syntax] expected a parameter name, found "\"" (TS 24.229 7.2A.4.2)
    ":": error[header-syntax] expected ";", "," or the end, found ":"; a value that is not a token goes in double quotes (TS 24.229 7.2A.4.2)
    ";": error[header-syntax] expected an access type or class, found ";" (TS 24.229 7.2A.4.2)
    "1": error[bad-length] cgi-3gpp "1" has 1 digit; 3GPP-GERAN takes 13 or 14 (mcc 3, mnc 2 or 3, lac 4, ci 4) (TS 24.229 7.2A.4.3 rule 2)
    "#);
}

#[test]
fn the_length_is_bounded_both_ways() {
    let longest = "A".repeat(limits::HEADER_BYTES);
    assert!(pani::parse(&longest).is_ok());
    let entry = pani::Entry::new("ADSL").with(pani::Field::Location, longest.as_str());
    assert_eq!(
        pani::encode(Spec::PaniBase, &[entry]).unwrap_err()[0].code,
        Code::LimitExceeded
    );
    assert_eq!(
        pani::parse(&(longest + "A")).unwrap_err()[0].code,
        Code::LimitExceeded
    );
}
