//! P-Access-Network-Info entries and values. The values are written here, not by the reference.

use arbitrary::Unstructured;
use moconform_reference::{Spec, pani};
use serde_json::{Value, json};

use super::basics::{Draw, object};
use crate::input::Input;
use Part::{Hex, Location, Mac, Number, Plmn};

#[derive(Clone, Copy)]
enum Part {
    Plmn,
    /// An integer field of this many bits.
    Number(&'static str, u32),
    /// A text field of this many hex digits.
    Hex(&'static str, usize),
    Mac,
    Location,
}

/// Accesses, their parameter, and its parts.
type Layout = (&'static [&'static str], &'static str, &'static [Part]);

const CELL: &str = "utran-cell-id-3gpp";
const SECTOR: Part = Hex("sector_id", 32);

#[rustfmt::skip]
const BASE: &[Layout] = &[
    (&["3GPP-E-UTRAN-FDD", "3GPP-E-UTRAN-TDD", "3GPP-E-UTRAN"], CELL, &[Plmn, Number("tac", 16), Number("eci", 28)]),
    (&["3GPP-GERAN"], "cgi-3gpp", &[Plmn, Number("lac", 16), Number("ci", 16)]),
    (&["3GPP-UTRAN-FDD", "3GPP-UTRAN-TDD"], CELL, &[Plmn, Number("lac", 16), Number("ci", 28)]),
    (&["3GPP-UTRAN-FDD", "3GPP-UTRAN-TDD", "3GPP-UTRAN", "3GPP-HSPA"], "utran-sai-3gpp", &[Plmn, Number("lac", 16), Number("sac", 16)]),
    (&["3GPP2-1X"], "ci-3gpp2", &[Number("sid", 16), Number("nid", 16), Number("pzid", 8), Number("base_id", 16)]),
    (&["3GPP2-1X-HRPD"], "ci-3gpp2", &[SECTOR, Number("subnet_length", 8)]),
    (&["3GPP2-1X-HRPD"], "ci-3gpp2", &[SECTOR, Number("subnet_length", 8), Number("carrier_id", 24)]),
    (&["3GPP2-UMB"], "ci-3gpp2", &[SECTOR]),
    (&["3GPP2-1X-Femto"], "ci-3gpp2-femto", &[
        Number("femto_mscid", 24), Number("femto_cell_id", 16), Hex("feid", 16), Number("macro_mscid", 24), Number("macro_cell_id", 16),
    ]),
    (&["IEEE-802.11", "IEEE-802.11a", "IEEE-802.11b", "IEEE-802.11g", "IEEE-802.11n"], "i-wlan-node-id", &[Mac]),
    (&["ADSL", "ADSL2", "ADSL2+", "RADSL", "SDSL", "HDSL", "HDSL2", "G.SHDSL", "VDSL", "IDSL"], "dsl-location", &[Location]),
    (&["IEEE-802.3", "IEEE-802.3a", "IEEE-802.3u", "IEEE-802.3ab", "IEEE-802.3z"], "eth-location", &[Location]),
    (&["GPON", "XGPON1", "IEEE-802.3ah"], "fiber-location", &[Location]),
    (&["GSTN"], "gstn-location", &[Location]),
    (&["DVB-RCS2"], "dvb-rcs2-node-id", &[Number("ncc_id", 8), Number("satellite_id", 8), Number("beam_id", 16), Number("svn_mac", 24)]),
    (&["DOCSIS", "3GPP-WLAN", "3GPP-GAN", "3GPP2", "GPON"], "", &[]),
];

#[rustfmt::skip]
const FIVE_G: &[Layout] = &[
    (&["3GPP-NR-FDD", "3GPP-NR-TDD", "3GPP-NR-U-FDD", "3GPP-NR-U-TDD", "3GPP-NR", "3GPP-NR-U"], CELL, &[Plmn, Number("tac", 24), Number("nci", 36)]),
    (&["3GPP-NR-FDD", "3GPP-NR-TDD"], CELL, &[Plmn, Number("tac", 24), Number("nci", 36), Number("nid", 44)]),
    (&["3GPP-E-UTRAN-FDD", "3GPP-E-UTRAN-ProSe-UNR"], CELL, &[Plmn, Number("tac", 24), Number("eci", 28)]),
    (&["IEEE-802.11ac"], "i-wlan-node-id", &[Mac]),
    (&["untrusted-non-3GPP-VIRTUAL-EPC", "VIRTUAL-no-PS", "WLAN-no-PS"], "", &[]),
];

struct Entry {
    /// As `pani.encode` takes it.
    meaning: Value,
    layout: Layout,
    /// The location parameter's value, without quotes.
    location: String,
}

fn entry(u: &mut Unstructured<'_>, spec: Spec) -> Entry {
    let layouts = if spec.is_since(Spec::Pani5g) && u.chance(35) {
        FIVE_G
    } else {
        BASE
    };
    let layout @ (accesses, parameter, parts) = u.pick(layouts);
    let mut fields = json!({});
    let texts: Vec<_> = parts
        .iter()
        .map(|&part| fill(u, part, &mut fields))
        .collect();
    if matches!(parts, [_, Number("tac", 24), Number("eci", _)]) {
        fields["tac_digits"] = 6.into();
    }
    let network_provided = u.chance(30);
    if network_provided && u.chance(40) {
        fields["utc_offset_minutes"] = (u.number(-48..=52) * 15).into();
    }
    let meaning =
        json!({"access": u.pick(accesses), "network_provided": network_provided, "fields": fields});
    Entry {
        meaning,
        layout,
        location: texts.join(if parameter.starts_with("dvb") {
            ","
        } else {
            ""
        }),
    }
}

/// Adds the fields of `part`, and returns its text.
fn fill(u: &mut Unstructured<'_>, part: Part, fields: &mut Value) -> String {
    let (name, value, text): (_, Value, _) = match part {
        Plmn => {
            let mnc_digits = u.pick(&[2, 3]);
            let (mcc, mnc) = (u.digits(3), u.text("0000123456789", mnc_digits));
            fields["mcc"] = mcc.as_str().into();
            ("mnc", mnc.as_str().into(), mcc + &mnc)
        }
        Number(name, bits) => {
            let number = u.field(bits);
            (
                name,
                number.into(),
                format!("{number:00$X}", bits as usize / 4),
            )
        }
        Hex(name, digits) => {
            let hex = u.hex(digits);
            (name, hex.as_str().into(), hex)
        }
        Mac => {
            let octets = u.several(6..=6, |u| format!("{:02x}", u.field(8)));
            ("mac", octets.join(":").into(), octets.concat())
        }
        Location => {
            let text = u.pick(&[
                "line-7",
                "a b",
                "a,b",
                "a;b=c",
                "say \"hi\"",
                "a\\b",
                "Zürich",
                "0012",
            ]);
            ("location", text.into(), text.into())
        }
    };
    fields[name] = value;
    text
}

fn entries(u: &mut Unstructured<'_>, spec: Spec) -> Vec<Entry> {
    let most = if u.chance(30) { 3 } else { 1 };
    u.several(1..=most, |u| entry(u, spec))
}

/// An array of one to three valid entries, as `pani.encode` takes them.
pub fn header_entries(u: &mut Unstructured<'_>, spec: Spec) -> Value {
    entries(u, spec)
        .into_iter()
        .map(|entry| entry.meaning)
        .collect()
}

pub(crate) fn nearly_valid_entries(u: &mut Unstructured<'_>, spec: Spec) -> Input {
    let mut entries = entries(u, spec);
    let Entry {
        meaning,
        layout: (_, _, parts),
        ..
    } = &mut entries[0];
    if !parts.is_empty() && u.chance(20) {
        let fields = &mut meaning["fields"];
        match u.pick(parts) {
            Plmn if u.chance(50) => damage(fields, u, "mcc"),
            Plmn => damage(fields, u, "mnc"),
            Hex(name, _) => damage(fields, u, name),
            Mac => damage(fields, u, "mac"),
            Location => damage(fields, u, "location"),
            Number(name, bits) => fields[name] = u.pick(&[1i64 << bits, -1]).into(),
        }
    }
    let entries = entries.into_iter().map(|entry| entry.meaning);
    Input::new(spec, object([("entries", entries.collect())]))
}

/// `mark` with or without white space around it.
fn spaced(u: &mut Unstructured<'_>, mark: char) -> String {
    let (before, after) = u.pick(&[
        ("", ""),
        ("", ""),
        ("", ""),
        ("", " "),
        (" ", " "),
        ("", "\t"),
    ]);
    format!("{before}{mark}{after}")
}

fn write(
    u: &mut Unstructured<'_>,
    Entry {
        meaning,
        layout: (_, parameter, _),
        location,
    }: Entry,
) -> String {
    let mut parameters = Vec::new();
    if !parameter.is_empty() {
        let location = u.nearly(location, "Gg");
        let location = u.any_case(&location);
        let is_token = location
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
        let quoted = format!(
            "\"{}\"",
            location.replace('\\', "\\\\").replace('"', "\\\"")
        );
        let text = if is_token && !u.chance(25) {
            location
        } else {
            quoted
        };
        parameters.push(format!("{}{}{text}", u.any_case(parameter), spaced(u, '=')));
    }
    let mut others = Vec::from_iter(
        (meaning["network_provided"] == true).then(|| u.any_case("network-provided")),
    );
    others.extend(
        meaning["fields"]["utc_offset_minutes"]
            .as_i64()
            .map(|offset| {
                let (sign, minutes) = (if offset < 0 { '-' } else { '+' }, offset.abs());
                format!(
                    "local-time-zone=\"UTC{sign}{:02}:{:02}\"",
                    minutes / 60,
                    minutes % 60
                )
            }),
    );
    if u.chance(15) {
        others.push(
            u.pick(&[
                "x",
                "x=1",
                "x=\"a,b;c\"",
                "x=\"\"",
                "x=[2001:db8::1]",
                "x=a.!%*_+`'~",
            ])
            .into(),
        );
    }
    for other in others {
        parameters.insert(u.index(parameters.len() + 1), other);
    }
    let access = u.any_case(meaning["access"].as_str().unwrap_or_default());
    parameters
        .iter()
        .fold(access, |text, parameter| text + &spaced(u, ';') + parameter)
}

fn written_entries(u: &mut Unstructured<'_>, spec: Spec) -> Vec<String> {
    let entries = entries(u, spec).into_iter();
    entries.map(|entry| write(u, entry)).collect()
}

/// A header value in any spelling that the grammar allows, now and then with one character wrong.
pub(crate) fn value(u: &mut Unstructured<'_>, spec: Spec) -> Input {
    let written = written_entries(u, spec);
    let value = written.join(&spaced(u, ','));
    Input::new(spec, json!({"value": u.nearly(value, ";,=\" @")}))
}

pub(crate) fn value_with_sender(u: &mut Unstructured<'_>, spec: Spec) -> Input {
    let sender = u.pick(&[
        "ue", "ue", "ue", "p-cscf", "p-cscf", "s-cscf", "as", "msc", "mgcf",
    ]);
    let mut input = value(u, spec);
    input.members["sender"] = sender.into();
    input
}

fn damage(fields: &mut Value, u: &mut Unstructured<'_>, name: &str) {
    fields[name] = u
        .damaged(fields[name].as_str().unwrap_or_default(), "G;\n")
        .into();
}

/// A SIP request with up to three lines of the header, in any letter case and at times folded.
pub(crate) fn message(u: &mut Unstructured<'_>, spec: Spec) -> Input {
    let mut fields = Vec::from(
        [
            "Via: SIP/2.0/UDP ue.example.com;branch=z9hG4bK1",
            "Max-Forwards: 70",
            "From: <sip:user@example.com>;tag=1",
            "To: <sip:user@example.com>",
            "Call-ID: 1@ue.example.com",
            "CSeq: 1 OPTIONS",
            "Subject: P-Access-Network-Info: ADSL",
            "Content-Length: 0",
        ]
        .map(String::from),
    );
    for _ in 0..u.pick(&[1, 1, 2, 3, 0]) {
        let written = written_entries(u, spec);
        let value = written.join(u.pick(&[",", ", ", ",\r\n ", ",\r\n\t"]));
        let (name, colon) = (
            u.any_case(pani::NAME),
            u.pick(&[": ", ":", " : ", ":\r\n "]),
        );
        fields.insert(u.index(fields.len() + 1), format!("{name}{colon}{value}"));
    }
    let message = format!(
        "OPTIONS sip:example.com SIP/2.0\r\n{}\r\n\r\n",
        fields.join("\r\n")
    );
    Input::new(spec, json!({"message": message}))
}
