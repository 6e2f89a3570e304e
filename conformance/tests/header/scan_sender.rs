//! Telling the sender from the message.

use moconform_reference::pani::Sender;
use rstest::rstest;

use crate::scan::scan;

const REGISTER: &str = "REGISTER sip:example.com SIP/2.0";
const INVITE: &str = "INVITE tel:+15550100 SIP/2.0";
const VIA: &str = "Via: SIP/2.0/UDP 192.0.2.7";
const FROM: &str = "From: \"A\" <sip:a@example.com>;tag=9";
const TO: &str = "t: sip:a@example.com";
const SECURITY: &str = "Security-Verify: ipsec-3gpp";
const PATH: &str = "Path: <sip:p.example.com;lr>";
const OWN: &str = "P-Access-Network-Info: GPON";
const ADDED: &str = "P-Access-Network-Info: GPON;network-provided";

const UE: Option<Sender> = Some(Sender::Ue);

#[rstest]
#[case::registers_itself(&[REGISTER, VIA, FROM, OWN, TO], &[UE])]
#[case::third_party(&[REGISTER, VIA, "From: <sip:s.example.com>", TO, OWN], &[None])]
#[case::sign_after_the_header(&[INVITE, OWN, VIA, ADDED, SECURITY], &[UE, UE])]
#[case::no_sign(&[INVITE, VIA, FROM, TO, OWN], &[None])]
#[case::no_via(&[INVITE, SECURITY, OWN], &[None])]
#[case::forwarded(&[INVITE, VIA, SECURITY, OWN, "v:SIP/2.0/TCP p"], &[None])]
#[case::vias_in_a_list(&[INVITE, "v: SIP/2.0/TCP p, SIP/2.0/TCP u", SECURITY, OWN], &[None])]
#[case::vias_folded(&[INVITE, "v: SIP/2.0/TCP p,", " SIP/2.0/TCP u", SECURITY, OWN], &[None])]
#[case::back_to_back(&[INVITE, VIA, SECURITY, OWN, "P-Charging-Vector: icid-value=1"], &[None])]
#[case::border_controller(&[REGISTER, VIA, FROM, TO, PATH, OWN], &[None])]
#[case::response(&["SIP/2.0 200 OK", VIA, SECURITY, OWN], &[None])]
#[case::proxy(&[REGISTER, VIA, VIA, PATH, OWN, ADDED], &[None, Some(Sender::PCscf)])]
#[case::in_the_body(&[INVITE, VIA, SECURITY, OWN, "", ADDED], &[UE, None])]
#[case::next_message(&[INVITE, VIA, OWN, INVITE, VIA, SECURITY, OWN], &[None, UE])]
#[case::interrupted(&[INVITE, VIA, SECURITY, OWN, "timer fired", VIA], &[None])]
#[case::no_empty_line(&[INVITE, VIA, SECURITY, OWN, "l: 0", "timer fired"], &[UE])]
#[case::remark_after_it(&[INVITE, VIA, SECURITY, "adding a header", ADDED], &[None])]
fn the_sender_is_told_only_where_the_message_shows_it(
    #[case] lines: &[&str],
    #[case] senders: &[Option<Sender>],
    #[values("", "09:15:00 sip: ")] prefix: &str,
) {
    let log: String = lines
        .iter()
        .map(|line| format!("{prefix}{line}\n"))
        .collect();
    let found = Vec::from_iter(scan(log).0.iter().map(|found| found.origin.sender()));
    assert_eq!(found, senders);
}

#[test]
fn a_message_too_long_to_see_whole_has_no_sender() {
    let filler = "Subject: x\n".repeat(2000);
    let (found, _) = scan([INVITE, VIA, SECURITY, OWN, &(filler + VIA)].join("\n"));
    assert_eq!(found[0].origin.sender(), None);
}
