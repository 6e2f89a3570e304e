//! RCS autoconfiguration files, in the forms that carriers write.

use moconform_reference::{BinSpelling, Code, Document, Encoding, ReadOptions, Severity, Spec};
use proptest::prelude::*;
use rstest::rstest;
use serde_json::{Value, json};

use crate::{brief, read, seeded};

/// CP from a short form: `type{` and `}` enclose a characteristic, and `name=value` is a parm.
fn cp(words: &str) -> String {
    let elements = words
        .split_whitespace()
        .map(|word| match word.split_once('=') {
            Some((name, value)) => format!("<parm name='{name}' value='{value}'/>"),
            None if word == "}" => "</characteristic>".into(),
            None => format!("<characteristic type='{}'>", word.trim_end_matches('{')),
        });
    format!(
        "<wap-provisioningdoc>{}</wap-provisioningdoc>",
        String::from_iter(elements)
    )
}

const REQUIRED: &str = "TO-NAPID=ims PDP_CONTEXTOPERPREF=0 KEEP_ALIVE_ENABLED=1";

/// An application with all that annex B requires and `more`, in a file with VERS.
fn rcs(more: &str) -> Document {
    read(
        Spec::ImsR14,
        cp(&format!(
            "APPLICATION{{ APPID=ap2001 {REQUIRED} {more} }} VERS{{ }}"
        )),
    )
}

/// The findings of [`rcs`] but the last, which is on VERS.
fn remarks(document: &Document) -> String {
    let (_, findings) = document.findings().split_last().unwrap();
    brief(findings).replace("3GPP_IMS/item-1", "~")
}

fn account(document: &Document) -> Value {
    document.to_json()["3GPP_IMS"][0].take()
}

#[rstest]
#[case::vers("VERS{ version=1 } APPLICATION{ APPID=ap2001 }", Severity::Liberty)]
#[case::beside_rcs(
    "APPLICATION{ APPID=ap2001 } APPLICATION{ APPID=ap2002 }",
    Severity::Liberty
)]
#[case::nested("APPLICATION{ 3GPP_IMS{ AppID=ap2001 } }", Severity::Liberty)]
#[case::annex_b("APPLICATION{ APPID=ap2001 } APPLICATION{ APPID=w2 }", Severity::Error)]
fn what_only_annex_b_requires_is_no_error_in_rcs(#[case] words: &str, #[case] weight: Severity) {
    let document = read(Spec::ImsR8, cp(words));
    let missing = document
        .findings()
        .iter()
        .filter(|one| one.code == Code::MissingNode);
    assert_eq!(
        Vec::from_iter(missing.map(|finding| finding.severity)),
        [weight; 3]
    );
}

#[rstest]
#[case::beside_the_wrapper("3GPP_IMS{ } ACME{ a=1 } Mode=1", "passed-over ~; passed-over ~")]
#[case::known_to_rcs("services{ ChatAuth=1 }", "passed-over ~")]
#[case::in_the_wrapper("3GPP_IMS{ ACME{ a=1 } }", "unknown-node ~/ACME")]
#[case::unknown_to_both("ACME{ a=1 }", "unknown-node ~/ACME")]
fn what_stands_beside_the_object_is_left_out(#[case] more: &str, #[case] expected: &str) {
    let document = rcs(more);
    assert_eq!(remarks(&document), expected);
    assert_eq!(
        account(&document) == account(&rcs("")),
        expected.starts_with("passed")
    );
}

#[rstest]
#[case::flat("Timer_T1=9 IM{ TimerIdle=5 }")]
#[case::nested("3GPP_IMS{ Timer_T1=9 } IM{ TimerIdle=5 }")]
fn ims_settings_under_the_appid_of_rcs_are_read(#[case] more: &str) {
    let words = format!("APPLICATION{{ APPID=AP2002 {REQUIRED} {more} }} VERS{{ }}");
    let document = read(Spec::ImsR8, cp(&words));
    assert_eq!(remarks(&document), "bad-value ~/AppID; passed-over ~");
    assert_eq!(document.findings()[0].severity, Severity::Liberty);
    assert_eq!(account(&document), account(&rcs("Timer_T1=9")));
}

#[test]
fn an_ims_application_wins_over_that_of_rcs() {
    let words = "APPLICATION{ APPID=ap2002 Timer_T1=1 } APPLICATION{ APPID=ap2001 Timer_T1=2 }";
    let tree = read(Spec::ImsR8, cp(words)).to_json();
    assert_eq!(
        tree,
        json!({"3GPP_IMS": [{"AppID": "ap2001", "Timer_T1": 2}]})
    );
}

#[rstest]
#[case(
    "APPLICATION{ APPID=ap2002 Name=RCS Ext{ } } APPLICATION{ APPID=w2 } APPLICATION{ APPID=w2 }",
    None,
    r#"APPIDs found: "ap2002", "w2""#
)]
#[case(
    "VERS{ version=-1 } TOKEN{ }",
    None,
    r#"it has no APPID, and holds "VERS", "TOKEN""#
)]
#[case("", None, "it is empty")]
#[case(
    "APPLICATION{ APPID=ap2001 }",
    Some(Spec::AndsfR9),
    r#"APPIDs found: "ap2001""#
)]
fn a_refusal_names_what_is_there(
    #[case] words: &str,
    #[case] spec: Option<Spec>,
    #[case] end: &str,
) {
    let refusal = Document::read(&cp(words), &ReadOptions::new(spec, None, None)).unwrap_err();
    assert_eq!(refusal.code, Code::UnknownMo);
    assert!(refusal.message.ends_with(end), "{refusal}");
}

/// `#` stands for the list's name, `A` and `B` for the addresses, and `T` for their type.
#[rstest]
#[case::flat(
    "#{ Address1=A AddressType1=T Address2=B AddressType2=T }",
    "other-name"
)]
#[case::grouped(
    "#{ All{ Address1=A Address2=B AddressType1=T AddressType2=T } }",
    "other-name"
)]
#[case::by_number(
    "#{ Address10=B AddressType10=T address9=A addresstype9=T }",
    "other-name"
)]
#[case::first_bare("#{ Address=A AddressType=T Address1=B AddressType1=T }", "other-name")]
#[case::each_in_a_node(
    "#{ N{ Address1=A AddressType1=T } N{ Address1=B AddressType1=T } }",
    "other-name"
)]
#[case::group_for_list("#es{ Address=A AddressType=T Address=B AddressType=T }", "other-name")]
#[case::list_again(
    "#{ Address=A AddressType=T } #{ Address=B AddressType=T }",
    "repeated-node"
)]
fn each_form_of_a_list_gives_its_items_in_order(#[case] list: &str, #[case] code: &str) {
    const LIST: &str = "LBO_P-CSCF_Address";
    let list = list.replace("=A", "=z.example").replace("=B", "=a.example");
    let document = rcs(&list.replace("=T", "=FQDN").replace('#', LIST));
    assert_eq!(remarks(&document), format!("{code} ~/{LIST}"));
    assert_eq!(document.findings()[0].severity, Severity::Liberty);
    let items = ["z.example", "a.example"].map(|at| json!({"Address": at, "AddressType": "FQDN"}));
    assert_eq!(account(&document)[LIST], json!(items));
}

#[test]
fn numbers_on_a_repeating_leaf_are_its_values() {
    let document = rcs("PhoneContext_List{ PhoneContext=+1
        Public_user_identity1=tel:+11 Public_user_identity2=tel:+12 }");
    let item = json!({"PhoneContext": "+1", "Public_user_identity": ["tel:+11", "tel:+12"]});
    assert_eq!(account(&document)["PhoneContext_List"], json!([item]));
}

#[test]
fn a_numbered_item_has_to_be_whole() {
    let document =
        rcs("LBO_P-CSCF_Address{ Address1=a.example AddressType1=FQDN AddressType2=FQDN }");
    let missing = "missing-node ~/LBO_P-CSCF_Address/item-2/Address";
    assert!(
        remarks(&document).ends_with(missing),
        "{}",
        remarks(&document)
    );
}

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "APPID=ap2001", "APPID=ap2002", "3GPP_IMS{ # }", "SERVICES{ # }", "LBO_P-CSCF_Address{ # }",
    "LBO_P-CSCF_Addresses{ # }", "ICSI_List{ # }", "N{ # }", "item-2{ # }", "Address=a.example",
    "Address1=b.example", "AddressType1=FQDN", "AddressType=FQDN", "Address99999999999=c", "ICSI2=",
    "7=", "Timer_T1=5", "TO-NAPID=ims", "ConRefs{ ConRef1=a # }",
];

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn whatever_is_read_without_an_error_can_be_written_and_read_back(
        pieces in prop::collection::vec((prop::sample::select(PIECES), any::<bool>()), 0..8),
    ) {
        let mut words = String::from("APPID=ap2001 #");
        for (piece, goes_inside) in pieces {
            let place = if goes_inside { words.find('#') } else { words.rfind('#') };
            words.insert_str(place.unwrap(), &format!("{piece} "));
        }
        let words = format!("VERS{{ }} APPLICATION{{ {} }}", words.replace('#', ""));
        let document = read(Spec::ImsR14, cp(&words));
        let written = document.write(Encoding::Cp, BinSpelling::B64).unwrap();
        if !document.findings().iter().any(|finding| finding.is_error()) {
            prop_assert_eq!(read(Spec::ImsR14, written.text).to_json(), document.to_json());
        }
    }
}
