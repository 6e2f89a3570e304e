use moconform_reference::Spec::{ImsR8, ImsR14, ImsR18};
use moconform_reference::ims::{Account, IpCan, Media};
use moconform_reference::schema::{self, NodeDef};
use moconform_reference::{BinSpelling, Code, Document, Encoding, ReadOptions, Reading, Spec};
use rstest::rstest;
use serde_json::{Value, json};

use super::{account, brief, read, read_account};

const SNPN: &str = "0010100007ED9001";

/// An account with one SNPN entry, which has `changes`.
fn with_entry(changes: Value) -> Value {
    let mut entry = account(changes);
    let members = entry.as_object_mut().unwrap();
    members.retain(|name, _| !["AppID", "ConRefs", "PDP_ContextOperPref"].contains(&&**name));
    entry["SNPN_identifier"] = SNPN.into();
    json!({"SNPN_Configuration": [entry], "Timer_Emerg-reg": 9})
}

fn clauses(def: &NodeDef) -> Vec<&'static str> {
    let below = def.children().iter().chain(def.item()).flat_map(clauses);
    below.chain([def.clause().number]).collect()
}

#[test]
fn each_clause_of_an_snpn_has_one_row() {
    let account = schema::of(ImsR18).unwrap().root().item().unwrap();
    let found = clauses(account.child("SNPN_Configuration").unwrap());
    let mut numbers = Vec::from_iter(found.iter().map(|it| it[2..].parse::<u8>().unwrap()));
    numbers.sort_unstable();
    assert_eq!(numbers, Vec::from_iter(91..=160));
}

#[rstest]
#[case(json!({}), ImsR8)]
#[case(json!({"Timer_Emerg-reg": 8}), ImsR14)]
#[case(json!({"Timer_Emerg-reg": 20}), ImsR18)]
#[case(json!({"Timer_Emerg-non3gpp": 5}), ImsR18)]
fn a_document_is_read_by_the_oldest_release_that_explains_it(
    #[case] changes: Value,
    #[case] spec: Spec,
) {
    let text = json!({"3GPP_IMS": [account(changes)]}).to_string();
    assert_eq!(
        Document::read(&text, &ReadOptions::default())
            .unwrap()
            .spec(),
        spec
    );
}

#[test]
fn a_second_part_of_the_registration_policy_is_the_fault() {
    let part = |name| json!({"@name": name, "Stay_Registered_When_VoPS_Not_Supported": true});
    let document = read_account(
        ImsR18,
        json!({"IMS_Registration_Policy": [part("a"), part("b")]}),
    );
    assert_eq!(
        brief(document.findings()),
        "repeated-node 3GPP_IMS/home/IMS_Registration_Policy/b"
    );
    assert_eq!(document.readings(), [Reading::IMS_REGISTRATION_PARTS]);
}

#[test]
fn an_entry_has_its_own_numbers_for_accesses() {
    let policy = json!({"Media_type_restriction_policy": [{"Media_type": "video", "IP-CAN": 2}]});
    let document = read_account(ImsR18, with_entry(policy));
    let entry = Account::new(&document, None)
        .unwrap()
        .in_snpn(&SNPN.to_lowercase())
        .unwrap();
    assert_eq!(entry.readings, []);
    let restricted = IpCan::ALL.iter().filter(|&&ip_can| {
        let mut video = Media::new("video");
        video.ip_can = Some(ip_can);
        entry.value.is_media_restricted(&video).value
    });
    assert_eq!(Vec::from_iter(restricted), [&IpCan::FiveGcNon3gpp]);
}

#[test]
fn the_account_counts_in_an_snpn_only_when_it_is_fallen_back_on() {
    let document = read_account(ImsR18, with_entry(json!({"Timer_T1": 1})));
    let entry = Account::new(&document, None)
        .unwrap()
        .in_snpn(SNPN)
        .unwrap()
        .value;
    let settings = |account: &Account<'_>| {
        ["Timer_T1", "Timer_Emerg-reg"].map(|leaf| account.setting(leaf).unwrap())
    };
    assert_eq!(settings(&entry), [json!(1), Value::Null]);
    assert_eq!(settings(&entry.falling_back()), [json!(1), json!(9)]);
    assert_eq!(entry.setting("AppID").unwrap_err().code, Code::BadValue);
}

#[rstest]
#[case(ImsR14, SNPN, Code::BadValue)]
#[case(ImsR18, "00101", Code::BadLength)]
#[case(ImsR18, "0A10100007ED9001", Code::BadValue)]
#[case(ImsR18, "ééééééééé", Code::BadValue)]
fn a_question_about_no_snpn_is_refused(#[case] spec: Spec, #[case] snpn: &str, #[case] code: Code) {
    let document = read_account(spec, json!({}));
    assert_eq!(
        Account::new(&document, None)
            .unwrap()
            .in_snpn(snpn)
            .unwrap_err()
            .code,
        code
    );
}

#[test]
fn a_flat_list_inside_an_entry_is_read_from_cp() {
    let services = json!({"ICSI_List": [{"ICSI": "urn:example:chat"}]});
    let document = read_account(ImsR18, with_entry(services));
    let nested = document.write(Encoding::Cp, BinSpelling::B64).unwrap().text;
    let (before, list) = nested.split_at(nested.rfind("\"ICSI_List\"").unwrap());
    let list = list.replacen("<characteristic type=\"item-1\">", "", 1);
    let flat = before.to_owned() + &list.replacen("</characteristic>", "", 1);
    for text in [nested, flat] {
        let again = read(ImsR18, text);
        assert_eq!(
            (again.to_json(), brief(again.findings())),
            (document.to_json(), String::new())
        );
    }
}
