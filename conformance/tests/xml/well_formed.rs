//! Each rule of well-formedness, with the place and the clause of its finding.

use moconform_reference::{Code, Severity, limits};
use rstest::rstest;

use crate::{findings, try_read};

/// In `text`, `@` stands for a sound root element.
fn document(text: &str) -> String {
    text.replace('@', "<ANDSF><Name>n</Name></ANDSF>")
}

fn assert_refused(text: &str, marked: &str, clause: &str) {
    let refusal = try_read(text).unwrap_err();
    let place = &text[refusal.span.unwrap().range()];
    let found = (refusal.code, place, refusal.clause.number);
    assert_eq!(found, (Code::XmlMalformed, marked, clause), "{refusal}");
}

#[rstest]
#[case::no_version("<?xml standalone='no'?>@", "standalone='no'?", "2.8")]
#[case::nothing_declared("<?xml?>@", "?", "2.8")]
#[case::other_version("<?xml version='2.0'?>@", "2.0", "2.8")]
#[case::half_a_version("<?xml version='1.'?>@", "1.", "2.8")]
#[case::quotes_differ("<?xml version='1.0\"?>@", "\"?", "2.8")]
#[case::no_quotes("<?xml version=1.0 ?>@", "1.0", "2.8")]
#[case::no_space("<?xml version='1.0'encoding='UTF-8' ?>@", "encoding='UTF-8'", "2.8")]
#[case::order(
    "<?xml version='1.0' standalone='no' encoding='a' ?>@",
    "encoding='a'",
    "2.8"
)]
#[case::encoding_name("<?xml version='1.0' encoding='8859-1'?>@", "8859-1", "2.8")]
#[case::standalone("<?xml version='1.0' standalone='true'?>@", "true", "2.8")]
#[case::second_declaration("<?xml version='1.0'?><?xml version='1.0'?>@", "<?xml", "2.8")]
#[case::capitals("<?Xml version='1.0'?>@", "<?Xml", "2.6")]
#[case::no_target("@<? a?>", " a?", "2.6")]
#[case::target_runs_on("<?a=b?>@", "=b?", "2.6")]
#[case::open_instruction("<?a b>@", "<?a", "2.6")]
#[case::two_hyphens("<!-- a -- b -->@", "--", "2.5")]
#[case::three_hyphens("@<!-- a --->", "--", "2.5")]
#[case::small_doctype("<!doctype ANDSF>@", "doctype", "2.8")]
#[case::nameless_doctype("<!DOCTYPE >@", ">", "2.8")]
#[case::two_doctypes("<!DOCTYPE a><!DOCTYPE b>@", "<!DOCTYPE b>", "2.8")]
#[case::no_keyword("<!DOCTYPE a 'a.dtd'>@", "'a.dtd'", "2.8")]
#[case::no_address("<!DOCTYPE a PUBLIC 'p'>@", ">", "2.8")]
#[case::public_id("<!DOCTYPE a PUBLIC 'p{' 's'>@", "{", "2.8")]
#[case::text_in_subset("<!DOCTYPE a [ text ]>@", "text", "2.8")]
#[case::undeclared_parameter("<!DOCTYPE a [%p;]>@", "%p;", "2.8")]
#[case::mixed_joints("<!DOCTYPE a [<!ELEMENT a (b,c|d)>]>@", "|d)", "3.2")]
#[case::mixed_without_star("<!DOCTYPE a [<!ELEMENT a (#PCDATA|b)>]>@", ">]", "3.2")]
#[case::no_default("<!DOCTYPE a [<!ATTLIST a b CDATA>]>@", ">]", "3.3")]
#[case::bare_notation("<!DOCTYPE a [<!NOTATION n 'x'>]>@", "'x'", "4.7")]
#[case::text_before("<!-- c -->text@", "text", "2.8")]
#[case::cdata_after("@<![CDATA[ ]]>", "<![CDATA[ ]]>", "2.1")]
#[case::reference_after("@&#32;", "&#32;", "2.1")]
fn a_fault_round_the_root_is_refused(
    #[case] text: &str,
    #[case] marked: &str,
    #[case] clause: &str,
) {
    assert_refused(&document(text), marked, clause);
}

#[rstest]
#[case::no_break_space("<a\u{A0}b/>", "a\u{A0}b", "2.3")]
#[case::next_line("<a\u{85}/>", "a\u{85}", "2.3")]
#[case::times("<a×b/>", "a×b", "2.3")]
#[case::combining_first("<\u{301}a/>", "\u{301}a", "2.3")]
#[case::attribute_name("<a b\u{A0}='c'/>", "\u{A0}='c'/", "3.1")]
#[case::attributes_touch("<a b='1'c='2' />", "c='2'", "3.1")]
#[case::no_value("<a b />", "/", "3.1")]
#[case::bare_value("<a b=1 />", "1", "3.1")]
#[case::twice("<a b='1' b='1'/>", "b", "3.1")]
#[case::less_than("<a b='<'/>", "<", "3.1")]
#[case::ampersand("<a b='&'/>", "&", "3.1")]
#[case::reference_in_value("<a b='&#1;'/>", "&#1;", "4.1")]
#[case::capital_x("<a>&#X41;</a>", "&#X41;", "4.1")]
#[case::signed("<a>&#+65;</a>", "&#+65;", "4.1")]
#[case::surrogate("<a>&#xD800;</a>", "&#xD800;", "4.1")]
#[case::reserved_target("<?XML a?>", "<?XML", "2.6")]
#[case::comment("<!-- -- -->", "--", "2.5")]
fn a_fault_is_refused_even_where_nothing_is_read(
    #[case] inside: &str,
    #[case] marked: &str,
    #[case] clause: &str,
) {
    assert_refused(
        &format!("<ANDSF><Ext>{inside}</Ext></ANDSF>"),
        marked,
        clause,
    );
    assert_refused(
        &format!("<MgmtTree><Man>{inside}</Man></MgmtTree>"),
        marked,
        clause,
    );
}

#[rstest]
#[case("\u{FEFF}<?xml\nversion = '1.1' encoding=\"utf-8\" standalone = 'yes' ?>@")]
#[case("<?xml-stylesheet href='a'?><?b?><!---->@<?c ?><!-- - -->\n")]
#[case("<!DOCTYPE ANDSF PUBLIC \"-//A//B 'c'//EN\" 'a>b['[%p;] >@")]
#[case("<!DOCTYPE ANDSF [<!-- <!ENTITY a ']>'> --><?p ]>?>]>@")]
#[case("<!DOCTYPE ANDSF [<!ELEMENT a ((b|c)+, d?)*><!ELEMENT b ( #PCDATA | c )* >]>@")]
#[case("<!DOCTYPE ANDSF [<!ATTLIST a b (1|x) '1' c IDREFS #IMPLIED d CDATA #FIXED '>'>]>@")]
#[case("<!DOCTYPE ANDSF [<!NOTATION n PUBLIC 'p'><!ATTLIST a b NOTATION (n) #REQUIRED>]>@")]
#[case("<ANDSF><Name>n</Name><Ext><é·\u{301}/><名前 a = '\">' /></Ext ></ANDSF>")]
fn what_xml_allows_is_clean(#[case] text: &str) {
    let read = try_read(&document(text)).unwrap();
    assert_eq!(read.findings(), []);
    assert_eq!(read.to_json()["ANDSF"]["Name"], "n");
}

#[rstest]
fn curly_quotes_in_the_declaration_are_one_error_and_the_file_is_read(
    #[values("“1.0” encoding=“UTF-8”", "‘1.0’", "\"1.0”", "„1.0“")] settings: &str,
) {
    let read = try_read(&document(&format!("<?xml version={settings}?>@"))).unwrap();
    assert_eq!(read.to_json()["ANDSF"]["Name"], "n");
    let [finding] = read.findings() else {
        panic!("{:?}", read.findings());
    };
    assert_eq!(
        (finding.code, finding.severity),
        (Code::XmlMalformed, Severity::Error)
    );
}

#[test]
fn an_illegal_character_is_found_at_any_offset() {
    for padding in 4070..4100 {
        let text = format!(
            "<ANDSF><Name>{}\u{FFFD}\u{FFFF}</Name></ANDSF>",
            "n".repeat(padding)
        );
        assert_refused(&text, "\u{FFFF}", "2.2");
    }
}

#[test]
fn endless_groups_and_attributes_meet_a_limit() {
    let groups = "(".repeat(1000 * limits::DEPTH);
    let attributes: String = (0..257).map(|count| format!(" a{count}=''")).collect();
    for text in [
        format!("<!DOCTYPE a [<!ELEMENT a {groups}"),
        format!("<ANDSF{attributes}/>"),
    ] {
        assert_eq!(findings(&text)[0].code, Code::LimitExceeded);
    }
}
