use moconform_reference::Spec;
use moconform_reference::pani::{self, Entry, Field, Sender, Value};
use moconform_reference::server_name::ServerName;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

type Fields = Vec<(Field, Value<'static>)>;

/// Each access with its text fields as patterns, and its integer fields as widths in bits.
type Shape = (
    &'static str,
    &'static [(Field, &'static str)],
    &'static [(Field, u32)],
);

const PLMN: &[(Field, &str)] = &[(Field::Mcc, "[0-9]{3}"), (Field::Mnc, "[0-9]{2,3}")];
const SECTOR: &[(Field, &str)] = &[(Field::SectorId, "[0-9A-F]{32}")];
const SHAPES: &[Shape] = &[
    ("3GPP-GERAN", PLMN, &[(Field::Lac, 16), (Field::Ci, 16)]),
    ("3GPP-UTRAN-FDD", PLMN, &[(Field::Lac, 16), (Field::Ci, 28)]),
    (
        "3GPP-UTRAN-TDD",
        PLMN,
        &[(Field::Lac, 16), (Field::Ci, 28), (Field::Sac, 16)],
    ),
    ("3GPP-HSPA", PLMN, &[(Field::Lac, 16), (Field::Sac, 16)]),
    ("3GPP-E-UTRAN", PLMN, &[(Field::Tac, 16), (Field::Eci, 28)]),
    ("3GPP-NR-FDD", PLMN, &[(Field::Tac, 24), (Field::Nci, 36)]),
    (
        "3GPP-NR-TDD",
        PLMN,
        &[(Field::Tac, 24), (Field::Nci, 36), (Field::Nid, 44)],
    ),
    (
        "3GPP2-1X",
        &[],
        &[
            (Field::Sid, 16),
            (Field::Nid, 16),
            (Field::Pzid, 8),
            (Field::BaseId, 16),
        ],
    ),
    ("3GPP2-1X-HRPD", SECTOR, &[(Field::SubnetLength, 8)]),
    (
        "3GPP2-1X-HRPD",
        SECTOR,
        &[(Field::SubnetLength, 8), (Field::CarrierId, 24)],
    ),
    (
        "IEEE-802.11",
        &[(Field::Mac, "[0-9a-f]{2}(:[0-9a-f]{2}){5}")],
        &[],
    ),
    (
        "DVB-RCS2",
        &[],
        &[
            (Field::NccId, 8),
            (Field::SatelliteId, 8),
            (Field::BeamId, 16),
            (Field::SvnMac, 24),
        ],
    ),
    ("XGPON1", &[(Field::Location, "[^\r\n]{0,8}")], &[]),
];

fn entries() -> impl Strategy<Value = Entry<'static>> {
    select(SHAPES).prop_flat_map(|(access, texts, numbers)| {
        let texts = texts.iter().map(|&(field, pattern)| {
            pattern.prop_map(move |text| (field, Value::Text(text.into())))
        });
        let numbers = numbers
            .iter()
            .map(|&(field, bits)| (0..1i64 << bits).prop_map(move |number| (field, number.into())));
        let zone = prop::option::of(
            (-55..=55i64).prop_map(|quarters| (Field::UtcOffsetMinutes, (quarters * 15).into())),
        );
        (
            texts.collect::<Vec<_>>(),
            numbers.collect::<Vec<_>>(),
            zone,
            any::<bool>(),
        )
            .prop_map(
                move |(texts, numbers, zone, flag): (Fields, Fields, _, _)| {
                    let mut entry = Entry::new(access);
                    entry.network_provided = flag;
                    texts
                        .into_iter()
                        .chain(numbers)
                        .chain(zone)
                        .fold(entry, |entry, (field, value)| entry.with(field, value))
                },
            )
    })
}

/// Text made of pieces of headers, which gets further into the parser than random characters do.
fn near_headers() -> impl Strategy<Value = String> {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "3GPP-GERAN;cgi-3gpp=", "DVB-RCS2;dvb-rcs2-node-id=\"", "ADSL", ";local-time-zone=\"UTC", "network-provided",
        "00101", "0001", "3A,", "+01:00", ";", ",", "=", "\"", "\\", "\r\n", " ", "[", "::", "]", "é", "\0",
    ];
    prop::collection::vec(select(PIECES), 0..12).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(24_229), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn decoding_undoes_encoding(entries in prop::collection::vec(entries(), 1..4)) {
        let value = pani::encode(Spec::Pani5g, &entries).unwrap().value;
        let decoded = pani::decode(Spec::Pani5g, &value);
        prop_assert_eq!(decoded.findings, []);
        prop_assert_eq!(decoded.entries.len(), entries.len());
        for (found, given) in decoded.entries.iter().zip(&entries) {
            prop_assert_eq!((found.access, found.network_provided), (given.access, given.network_provided));
            for &field in Field::ALL {
                prop_assert_eq!(found.get(field), given.get(field));
            }
        }
    }

    #[test]
    fn a_location_adds_no_parameter_entry_or_line(location in near_headers()) {
        let encoded = pani::encode(Spec::PaniBase, &[Entry::new("ADSL").with(Field::Location, location.as_str())]);
        prop_assert_eq!(encoded.is_err(), location.contains(['\r', '\n']));
        if let Ok(encoded) = encoded {
            let parsed = pani::parse(&encoded.value).unwrap();
            let values = parsed.entries.iter().map(|entry| entry.parameters.iter().map(|found| found.value.as_deref()).collect());
            prop_assert_eq!(values.collect::<Vec<Vec<_>>>(), [[Some(location.as_str())]]);
        }
    }

    #[test]
    fn any_text_gets_findings_that_point_into_it(text in prop_oneof![near_headers(), any::<String>()]) {
        let findings = pani::validate(Spec::Pani5g, &text, Sender::Ue).findings;
        prop_assert!(findings.iter().all(|finding| text.get(finding.span.unwrap().range()).is_some()));
        let syntax = findings.into_iter().filter(|finding| finding.code == moconform_reference::Code::HeaderSyntax);
        prop_assert_eq!(syntax.collect::<Vec<_>>(), pani::parse(&text).err().unwrap_or_default());
    }

    #[test]
    fn a_built_name_reads_back(plmn in "[0-9]{5,6}", function in prop::option::of("[b-fB-F0-9]{1,9}(\\.[a-f]-?[0-9]){0,3}")) {
        let spec = Spec::AndsfSnDraft;
        let name = ServerName::build(spec, plmn.parse().unwrap(), function.as_deref()).unwrap();
        prop_assert_eq!(name.plmn().to_string(), format!("{}{:0>3}", &plmn[..3], &plmn[3..]));
        prop_assert_eq!(&ServerName::parse(spec, &name.to_string()).unwrap(), &name);
        prop_assert_eq!(&ServerName::from_hex(spec, &name.to_hex()).unwrap(), &name);
    }
}
