use moconform_reference::pani::{self, Entry, Field, Sender, Value};
use moconform_reference::{Code, Spec};
use rstest::rstest;

use crate::shown;

#[rstest]
#[case::rule_2(
    "3GPP-GERAN;cgi-3gpp=31026000FF0010",
    "mcc=310 mnc=260 lac=0xff ci=0x10"
)]
#[case::rule_3(
    "3GPP-UTRAN-FDD;utran-cell-id-3gpp=001010001FFFFFFF",
    "mcc=001 mnc=01 lac=0x1 ci=0xfffffff"
)]
#[case::rule_3a(
    "3GPP-UTRAN-TDD;utran-sai-3gpp=0010100010002",
    "mcc=001 mnc=01 lac=0x1 sac=0x2"
)]
#[case::rule_5(
    "3GPP2-1X;ci-3gpp2=1234567812FFFF",
    "sid=0x1234 nid=0x5678 pzid=0x12 base_id=0xffff"
)]
#[case::rule_6(
    "3GPP2-1X-HRPD;ci-3gpp2=1234123412341234123412341234123411555444",
    "sector_id=12341234123412341234123412341234 subnet_length=0x11 carrier_id=0x555444"
)]
#[case::rule_7(
    "3GPP2-UMB;ci-3gpp2=0000000000000000000000000000000A",
    "sector_id=0000000000000000000000000000000A"
)]
#[case::rule_8("IEEE-802.11g;i-wlan-node-id=000cf1126028", "mac=00:0c:f1:12:60:28")]
#[case::rule_9(
    "3GPP2-1X-Femto;ci-3gpp2-femto=000001000200000000000000030000040005",
    "femto_mscid=0x1 femto_cell_id=0x2 feid=0000000000000003 macro_mscid=0x4 macro_cell_id=0x5"
)]
#[case::rule_10(r#"ADSL2+;dsl-location="a\"b""#, "location=a\"b")]
#[case::rule_11("DOCSIS", "")]
#[case::rule_12(
    "3GPP-E-UTRAN-TDD;utran-cell-id-3gpp=0010100AB0000101",
    "mcc=001 mnc=01 tac=0xab eci=0x101"
)]
#[case::rule_13(r#"IEEE-802.3ak;eth-location="e""#, "location=e")]
#[case::rule_14(r#"IEEE-802.3ah;fiber-location="f""#, "location=f")]
#[case::rule_15(r#"GSTN;gstn-location="g";network-provided"#, "location=g")]
#[case::rule_16(
    r#"DVB-RCS2;dvb-rcs2-node-id="3A,F5,EA23,E40AB9""#,
    "ncc_id=0x3a satellite_id=0xf5 beam_id=0xea23 svn_mac=0xe40ab9"
)]
#[case::rule_17(r#"3GPP-GAN;local-time-zone="UTC+04:15""#, "utc_offset_minutes=0xff")]
#[case::wide_tac(
    "3GPP-E-UTRAN;utran-cell-id-3gpp=001010100000000002",
    "mcc=001 mnc=01 tac=0x10000 eci=0x2 tac_digits=0x6"
)]
#[case::nr(
    "3GPP-NR;utran-cell-id-3gpp=0010100000100000000200000000003",
    "mcc=001 mnc=01 tac=0x1 nci=0x2 nid=0x3"
)]
fn decodes_and_encodes(#[case] header: &str, #[case] fields: &str) {
    let spec = pani::oldest_spec(header);
    let decoded = pani::decode(spec, header);
    assert_eq!(decoded.findings, []);
    let found = decoded.entries[0]
        .fields()
        .iter()
        .map(|(field, value)| match value {
            Value::Integer(number) => format!("{field}={number:#x}"),
            Value::Text(text) => format!("{field}={text}"),
        });
    assert_eq!(found.collect::<Vec<_>>().join(" "), fields);
    assert_eq!(pani::encode(spec, &decoded.entries).unwrap().value, header);
}

#[rstest]
#[case("3GPP-WLAN;network-provided", Sender::PCscf, None)]
#[case("3GPP-WLAN;network-provided", Sender::As, None)]
#[case(
    "3GPP-WLAN;network-provided",
    Sender::SCscf,
    Some(Code::SenderNotAllowed)
)]
#[case("GSTN", Sender::Mgcf, None)]
#[case("GSTN", Sender::Ue, Some(Code::SenderNotAllowed))]
#[case(
    r#"GPON;local-time-zone="UTC+01:00""#,
    Sender::Ue,
    Some(Code::SenderNotAllowed)
)]
#[case(
    r#"GPON;local-time-zone="UTC+24:00""#,
    Sender::As,
    Some(Code::OutOfRange)
)]
#[case("3GPP-UTRAN-FDD;utran-sai-3gpp=0010100010002", Sender::Msc, None)]
#[case(
    "3GPP-UTRAN-FDD;utran-sai-3gpp=0010100010002",
    Sender::Ue,
    Some(Code::MissingParameter)
)]
#[case(
    "3GPP-UTRAN-FDD;utran-sai-3gpp=0010100010002;utran-cell-id-3gpp=0010100020000003",
    Sender::As,
    Some(Code::AmbiguousValue)
)]
#[case("DOCSIS;eth-location=a", Sender::Ue, Some(Code::UnexpectedParameter))]
#[case("GPON;x;y;X", Sender::Ue, Some(Code::RepeatedParameter))]
#[case("3GPP2-1X;ci-3gpp2=1234567812ffff", Sender::Ue, Some(Code::LetterCase))]
#[case("GPON;UDP-source-port=65536", Sender::Ue, Some(Code::OutOfRange))]
fn validates_by_sender(#[case] header: &str, #[case] sender: Sender, #[case] fault: Option<Code>) {
    let findings = pani::validate(Spec::Pani5g, header, sender).findings;
    assert_eq!(
        findings
            .iter()
            .map(|finding| finding.code)
            .collect::<Vec<_>>(),
        Vec::from_iter(fault)
    );
}

#[test]
fn decoding_names_each_cause() {
    let header = "3GPP-EUTRAN-FDD, 3GPP-NR, 3GPP-E-UTRAN;utran-cell-id-3gpp=00101, 3GPP-GERAN;cgi-3gpp=0A10100010002, \
        IEEE-802.11;i-wlan-node-id=00-00-5e-00-53-01, DVB-RCS2;dvb-rcs2-node-id=\"3A,F5,EA2,E40AB9\", VDSL";
    insta::assert_snapshot!(shown(header, &pani::decode(Spec::PaniBase, header).findings), @r#"
    "3GPP-EUTRAN-FDD": error[unknown-access] no release known here (pani-base, pani-5g or pani-r18) lists the access "3GPP-EUTRAN-FDD"; the grammar admits any token, so it may be from a later one, or did you mean 3GPP-E-UTRAN-FDD? (TS 24.229 7.2A.4.3 rules 1 and 1A; reading pani-unlisted-access)
    "3GPP-NR": error[unknown-access] "3GPP-NR" is no access type or class of pani-base; pani-5g has it (TS 24.229 7.2A.4.3 rules 1 and 1A; reading pani-unlisted-access)
    "00101": error[bad-length] utran-cell-id-3gpp "00101" has 5 digits; 3GPP-E-UTRAN takes 16 or 17 (mcc 3, mnc 2 or 3, tac 4, eci 7), and in pani-5g 16, 17, 18 or 19 (TS 24.229 7.2A.4.3 rule 12A)
    "0A1": error[bad-value] cgi-3gpp "0A10100010002" has "0A1" as its mcc, where decimal digits belong (TS 24.229 7.2A.4.3 rule 2)
    "00-00-5e-00-53-01": error[bad-value] i-wlan-node-id "00-00-5e-00-53-01" holds '-', which is no hex digit, and has 17 characters; IEEE-802.11 takes 12 (mac 12) (TS 24.229 7.2A.4.3 rule 8)
    "3A,F5,EA2,E40AB9": error[bad-length] dvb-rcs2-node-id "3A,F5,EA2,E40AB9" has 2, 2, 3 and 6 digits; DVB-RCS2 takes digits between commas (ncc_id 2, satellite_id 2, beam_id 4, svn_mac 6) (TS 24.229 7.2A.4.3 rule 16)
    "VDSL": warning[missing-parameter] VDSL comes without dsl-location (TS 24.229 7.2A.4.3 rule 10; reading pani-absent-parameter)
    "#);
}

#[test]
fn encoding_names_each_cause() {
    let entries = [
        Entry::new("GPON\r\nVia: x"),
        Entry::new("ADSL").with(Field::Location, "a\nb"),
        Entry::new("3GPP2-1X")
            .with(Field::Pzid, 256)
            .with(Field::Nid, -1),
        Entry::new("3GPP-GERAN")
            .with(Field::Mcc, "001")
            .with(Field::Ci, 1),
        Entry::new("DOCSIS").with(Field::Lac, 1),
    ];
    insta::assert_snapshot!(shown("", &pani::encode(Spec::PaniBase, &entries).unwrap_err()), @r#"
    error[header-syntax] the access "GPON\r\nVia: x" is not a token (TS 24.229 7.2A.4.2)
    error[bad-value] location is "a\nb"; it has to be text without CR or LF (TS 24.229 7.2A.4.3 rule 10)
    error[out-of-range] nid is -1; it has to be an integer from 0 to 65535 (TS 24.229 7.2A.4.3 rule 5)
    error[out-of-range] pzid is 256; it has to be an integer from 0 to 255 (TS 24.229 7.2A.4.3 rule 5)
    error[missing-parameter] 3GPP-GERAN also needs mnc and lac (TS 24.229 7.2A.4.3 rule 2; reading pani-encode-fields)
    error[unexpected-parameter] DOCSIS has no place for lac (TS 24.229 7.2A.4.3 rule 11; reading pani-encode-fields)
    "#);
}
