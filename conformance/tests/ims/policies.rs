use moconform_reference::Spec::{ImsR8, ImsR14};
use moconform_reference::ims::{
    Access, Account, Decision, Domain, IpCan, LocalNumber, Media, SsMethod, VoiceDomain,
};
use moconform_reference::{Code, Spec};
use rstest::rstest;
use serde_json::{Value, json};

use crate::{account, read, read_account};

const CHAT: &str = "urn:example:chat";
const GAME: &str = "urn:example:game";

/// The value of what `question` decides, and its readings.
fn ask<T>(changes: Value, question: impl FnOnce(&Account<'_>) -> Decision<T>) -> (T, String) {
    let document = read_account(ImsR14, changes);
    assert_eq!(document.findings(), []);
    let decision = question(&Account::new(&document, None).unwrap());
    (
        decision.value,
        decision
            .readings
            .iter()
            .map(|reading| reading.id())
            .collect::<Vec<_>>()
            .join(" "),
    )
}

#[rstest]
#[case::all_met(|_: &mut Media<'_>| {}, true, "")]
#[case::other_type(|media: &mut Media<'_>| media.media_type = "audio", false, "")]
#[case::other_case(|media: &mut Media<'_>| media.media_type = "VIDEO", true, "ims-match-case")]
#[case::other_ip_can(|media: &mut Media<'_>| media.ip_can = Some(IpCan::Eps), false, "")]
#[case::no_service(|media: &mut Media<'_>| media.icsi = None, false, "")]
#[case::subclass(|media: &mut Media<'_>| media.icsi = Some("urn:example:chat.group"), true, "ims-match-case")]
#[case::at_home(|media: &mut Media<'_>| media.roaming = false, false, "")]
#[case::emergency(|media: &mut Media<'_>| media.emergency = true, false, "")]
fn a_media_part_needs_all_its_conditions(
    #[case] change: fn(&mut Media<'_>),
    #[case] restricted: bool,
    #[case] readings: &str,
) {
    let parts = json!([{"Media_type": "text"}, {"Media_type": "video", "IP-CAN": 2, "ICSI": CHAT, "Roaming": null}]);
    let mut media = Media::new("video");
    (media.ip_can, media.icsi, media.roaming) = (Some(IpCan::EpcWlan), Some(CHAT), true);
    change(&mut media);
    let answer = ask(json!({"Media_type_restriction_policy": parts}), |account| {
        account.is_media_restricted(&media)
    });
    assert_eq!(answer, (restricted, readings.into()));
}

#[test]
fn the_default_bearer_policy_spares_an_emergency_call_by_a_reading() {
    let policy =
        json!({"Default_EPS_bearer_context_usage_restriction_policy": [{"Media_type": "audio"}]});
    let mut media = Media::new("audio");
    media.emergency = true;
    let answer = ask(policy, |account| {
        account.is_default_bearer_restricted(&media)
    });
    assert_eq!(answer, (false, "ims-default-bearer-emergency".into()));
}

#[rstest]
#[case(180, Some(CHAT), Some(true), "ims-18x-precedence")]
#[case(189, Some(GAME), Some(false), "")]
#[case(180, None, Some(false), "")]
#[case(183, Some(CHAT), None, "ims-no-demand")]
fn reliable_18x(
    #[case] status: i64,
    #[case] icsi: Option<&str>,
    #[case] reliable: Option<bool>,
    #[case] readings: &str,
) {
    let parts = json!([{"Send_18x_Reliably": false}, {"ICSI": CHAT, "Send_18x_Reliably": true}]);
    let answer = ask(json!({"Reliable_18x_policy": parts}), |account| {
        account.sends_reliably(status, icsi).unwrap()
    });
    assert_eq!(answer, (reliable, readings.into()));
}

#[rstest]
#[case(Some(CHAT), true, "")]
#[case(Some(GAME), false, "ims-allocation-fallback")]
#[case(None, false, "")]
fn resource_allocation(#[case] icsi: Option<&str>, #[case] by_ue: bool, #[case] readings: &str) {
    let list = json!([{"ICSI": CHAT, "ICSI_Resource_Allocation_Mode": false}, {"ICSI": GAME}]);
    let changes = json!({"ICSI_List": list, "Resource_Allocation_Mode": true});
    assert_eq!(
        ask(changes, |account| account
            .initiates_resource_allocation(icsi)),
        (by_ue, readings.into())
    );
}

#[rstest]
#[case(false, 2, (true, true), Some(false))]
#[case(true, 0, (true, true), Some(true))]
#[case(true, 0, (true, false), Some(false))]
#[case(true, 1, (true, false), Some(true))]
#[case(true, 1, (false, true), Some(false))]
#[case(true, 2, (false, false), Some(true))]
fn sms_over_ip(
    #[case] indication: bool,
    #[case] usage: u8,
    #[case] voice: (bool, bool),
    #[case] over_ip: Option<bool>,
) {
    let changes =
        json!({"SMS_Over_IP_Networks_Indication": indication, "SMSoIP_usage_policy": usage});
    assert_eq!(
        ask(changes, |account| account
            .sends_sms_over_ip(voice.0, voice.1)),
        (over_ip, "".into())
    );
}

#[rstest]
#[case(0, Domain::Cs, Domain::Ps, Some(SsMethod::Sip))]
#[case(1, Domain::Ps, Domain::Cs, None)]
#[case(2, Domain::Cs, Domain::Cs, None)]
#[case(2, Domain::Ps, Domain::Ps, Some(SsMethod::Sip))]
fn ss_control(
    #[case] setting: u8,
    #[case] voice: Domain,
    #[case] domain: Domain,
    #[case] method: Option<SsMethod>,
) {
    let changes =
        json!({"SS_domain_setting": setting, "PS_domain_IMS_SS_control_preference": true});
    let (control, _) = ask(changes, |account| account.ss_control(voice));
    assert_eq!((control.domain, control.method), (Some(domain), method));
}

#[test]
fn lists_are_searched_in_document_order() {
    let changes = json!({
        "P-CSCF_Address": "192.0.2.9",
        "LBO_P-CSCF_Address": [
            {"@name": "z", "Address": "192.0.2.1", "AddressType": "IPv4"},
            {"@name": "a", "Address": "example.com", "AddressType": "FQDN"},
        ],
        "Policy_on_local_numbers": [{"ICSI": CHAT, "Local_number_type": 2}, {"ICSI": CHAT, "Local_number_type": 1}],
        "PhoneContext_List": [
            {"PhoneContext": "+1", "Public_user_identity": ["tel:+11", "tel:+12"]},
            {"PhoneContext": "+2", "Public_user_identity": ["tel:+11"]},
        ],
        "3GPP_PS_data_off": {"SMSoIP_exempt": true, "non_3GPP_ICSIs_exempt": [{"non_3GPP_ICSI_exempt": GAME}]},
    });
    let document = read_account(ImsR14, changes);
    let account = Account::new(&document, None).unwrap();
    assert_eq!(
        account.pcscf_order(false).value,
        ["192.0.2.1", "example.com"]
    );
    assert_eq!(
        account.pcscf_order(true).value,
        ["192.0.2.9", "192.0.2.1", "example.com"]
    );
    assert_eq!(
        account.local_number(Some(CHAT)).value,
        Some(LocalNumber::GeoLocal)
    );
    assert_eq!(account.phone_contexts("tel:+11").value, ["+1", "+2"]);
    assert_eq!(account.phone_contexts("tel:+12").value, ["+1"]);
    assert!(account.is_sms_exempt_from_data_off().value);
    assert_eq!(
        [GAME, CHAT].map(|icsi| account.is_service_exempt_from_data_off(icsi).value),
        [true, false]
    );
}

#[rstest]
#[case(ImsR8, [VoiceDomain::Cs, VoiceDomain::Ims])]
#[case(ImsR14, [VoiceDomain::Ims, VoiceDomain::Cs])]
fn the_other_releases_leaf_is_ignored(#[case] spec: Spec, #[case] domains: [VoiceDomain; 2]) {
    let document = read_account(
        spec,
        json!({"Voice_Domain_Preference": 2, "Voice_Domain_Preference_E_UTRAN": 3}),
    );
    let account = Account::new(&document, None).unwrap();
    assert_eq!(account.voice_domains(Access::Eutran), Some(&domains[..]));
    assert_eq!(account.voice_domains(Access::Utran), None);
}

#[rstest]
#[case("Timer_T1", json!(2000))]
#[case("Name", json!("From CP"))]
#[case("Resource_Allocation_Mode", json!(false))]
#[case("RegRetryMaxTime", json!(null))]
fn dm_wins_then_cp_then_the_default(#[case] leaf: &str, #[case] value: Value) {
    let dm = read_account(ImsR14, json!({}));
    let cp = read_account(ImsR14, json!({"Timer_T1": 1, "Name": "From CP"}));
    let [dm, cp] = [&dm, &cp].map(|document| Account::new(document, None).unwrap());
    assert_eq!(dm.setting_over(&cp, leaf).unwrap().value, value);
}

#[test]
fn a_question_that_has_no_answer_is_refused() {
    let accounts = [
        account(json!({})),
        account(json!({"@name": "home-2", "Timer_T1": -1})),
    ];
    let document = read(ImsR14, json!({"3GPP_IMS": accounts}));
    let home = Account::new(&document, Some("home")).unwrap();
    assert_eq!(home.name(), "home");
    assert_eq!(home.setting("ConRefs").unwrap_err().code, Code::BadValue);
    assert_eq!(
        home.sends_reliably(200, None).unwrap_err().code,
        Code::BadValue
    );
    assert_eq!(
        Account::new(&document, Some("home-2")).unwrap_err().code,
        Code::OutOfRange
    );
    assert_eq!(
        Account::new(&document, Some("work")).unwrap_err().code,
        Code::MissingNode
    );
    assert_eq!(
        Account::new(&read(Spec::WndsR9, json!({"WNDS": {}})), None)
            .unwrap_err()
            .code,
        Code::UnknownMo
    );
}
