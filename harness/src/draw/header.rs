//! Entries and values of the headers. The values are written here, not by the reference.

use arbitrary::Unstructured;
use moconform_reference::Spec;
use moconform_reference::pani::HeaderName;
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
    (&["3GPP-E-UTRAN-FDD", "3GPP-E-UTRAN-TDD"], CELL, &[Plmn, Number("tac", 24), Number("eci", 28)]),
    (&["3GPP-E-UTRAN-ProSe-UNR"], CELL, &[Plmn, Number("eci", 28)]),
    (&["IEEE-802.11ac"], "i-wlan-node-id", &[Mac]),
    (&["untrusted-non-3GPP-VIRTUAL-EPC", "VIRTUAL-no-PS", "WLAN-no-PS"], "", &[]),
];

#[rustfmt::skip]
const RELEASE_18: &[Layout] = &[
    (&["3GPP-NR-SAT", "3GPP-NR-ProSe-L2UNR", "3GPP-NR-ProSe-L3UNR"], CELL, &[Plmn, Number("tac", 24), Number("nci", 36)]),
    (&["3GPP-NR-SAT", "3GPP-NR-U-FDD", "3GPP-NR-U-TDD", "3GPP-NR", "3GPP-NR-U"], CELL, &[Plmn, Number("tac", 24), Number("nci", 36), Number("nid", 44)]),
    (&["xDSL"], "dsl-location", &[Location]),
    (&["3GPP-E-UTRAN-FDD", "3GPP-E-UTRAN"], CELL, &[Plmn, Number("tac", 16), Number("eci", 28)]),
    (&["untrusted-non-3GPP-VIRTUAL-EPC", "3GPP-WLAN"], "", &[]),
];

/// The parameters that hold one field each, with a number that is too large for those that hold one.
const DETAILS: [(&str, &str, Option<i64>); 8] = [
    ("daylight-saving-time", "daylight_saving_hours", Some(3)),
    ("eps-fallback", "eps_fallback", Some(2)),
    ("operator-specific-GI", "operator_specific_gi", None),
    ("UE-local-IP-address", "ue_local_ip_address", None),
    ("ePDG-IP-address", "epdg_ip_address", None),
    ("UDP-source-port", "udp_source_port", Some(65_536)),
    ("TCP-source-port", "tcp_source_port", Some(65_536)),
    ("cell-info-age", "cell_info_age", Some(1_000_000_000)),
];

struct Entry {
    /// As `pani.encode` takes it.
    meaning: Value,
    layout: Layout,
    /// The location parameter's value, without quotes.
    location: String,
}

fn entry(u: &mut Unstructured<'_>, spec: Spec) -> Entry {
    let is_r18 = spec.is_since(Spec::PaniR18);
    let layouts = if is_r18 && u.chance(30) {
        RELEASE_18
    } else if spec.is_since(Spec::Pani5g) && u.chance(35) {
        FIVE_G
    } else {
        BASE
    };
    let layout = u.pick(layouts);
    let mut entry = located(u, layout);
    let network_provided = u.chance(30);
    entry.meaning["network_provided"] = network_provided.into();
    if network_provided && u.chance(40) {
        let last = if is_r18 { 56 } else { 52 };
        entry.meaning["fields"]["utc_offset_minutes"] = (u.number(-48..=last) * 15).into();
    }
    let access = u.pick(layout.0);
    entry.meaning["access"] = access.into();
    if network_provided && is_r18 {
        add_details(u, access, &mut entry.meaning["fields"]);
    }
    entry
}

/// What a network adds from Release 18.
fn add_details(u: &mut Unstructured<'_>, access: &str, fields: &mut Value) {
    const ADDRESSES: [&str; 4] = [
        "192.0.2.1",
        "203.0.113.255",
        "2001:db8::1",
        "2001:db8:0:1:2:3:4:f",
    ];
    if u.chance(30) {
        fields["daylight_saving_hours"] = u.number(0..=2).into();
    }
    if u.chance(20) {
        fields["operator_specific_gi"] = u.pick(&["area-7", "a b", "a,b;c", "0012"]).into();
    }
    if access.contains("E-UTRAN") && !access.contains("ProSe") && u.chance(70) {
        fields["eps_fallback"] = u.number(0..=1).into();
    }
    if ["untrusted-non-3GPP-VIRTUAL-EPC", "3GPP-WLAN"].contains(&access) {
        fields["ue_local_ip_address"] = u.pick(&ADDRESSES).into();
        fields[u.pick(&["udp_source_port", "tcp_source_port"])] = u.field(16).into();
        if u.chance(50) {
            fields["epdg_ip_address"] = u.pick(&ADDRESSES).into();
        }
    }
}

/// The one entry of Cellular-Network-Info.
fn cellular_entry(u: &mut Unstructured<'_>) -> Entry {
    let is_listed = |access: &&&str| {
        let ends = ["GERAN", "DD", "UNR"];
        access.starts_with("3GPP2-") || ends.iter().any(|end| access.ends_with(end))
    };
    let layouts = [BASE, FIVE_G, RELEASE_18].concat().into_iter();
    let cells = layouts.filter(|(_, parameter, _)| *parameter != "utran-sai-3gpp");
    let choices = cells.flat_map(|layout| {
        layout
            .0
            .iter()
            .filter(is_listed)
            .map(move |access| (access, layout))
    });
    let (access, layout) = u.pick(&Vec::from_iter(choices));
    let mut entry = located(u, layout);
    entry.meaning["access"] = (*access).into();
    if u.chance(60) {
        entry.meaning["fields"]["cell_info_age"] = u.edgy(0..=999_999_999).into();
    }
    entry
}

/// An entry with the fields of `layout`, and as yet no access.
fn located(u: &mut Unstructured<'_>, layout @ (_, parameter, parts): Layout) -> Entry {
    let mut fields = json!({});
    let texts: Vec<_> = parts
        .iter()
        .map(|&part| fill(u, part, &mut fields))
        .collect();
    if matches!(parts, [_, Number("tac", 24), Number("eci", _)]) {
        fields["tac_digits"] = 6.into();
    }
    let meaning = json!({"access": null, "network_provided": false, "fields": fields});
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
    let entries = entries(u, spec);
    with_a_fault_at_times(u, spec, entries)
}

pub(crate) fn nearly_valid_cellular_entry(u: &mut Unstructured<'_>, spec: Spec) -> Input {
    let entry = cellular_entry(u);
    with_a_fault_at_times(u, spec, vec![entry])
}

fn with_a_fault_at_times(u: &mut Unstructured<'_>, spec: Spec, mut entries: Vec<Entry>) -> Input {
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
    } else {
        for (_, name, too_large) in DETAILS {
            let field = meaning["fields"].get_mut(name).zip(too_large);
            if let Some((field, too_large)) = field.filter(|_| u.chance(10)) {
                *field = u.pick(&[too_large, -1]).into();
            }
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
    for (name, field, _) in DETAILS {
        if let Some(value) = meaning["fields"].get(field) {
            let (name, text) = (u.any_case(name), detail_text(field, value));
            others.push(format!("{name}{}{}", spaced(u, '='), u.nearly(text, "7a")));
        }
    }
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

fn detail_text(field: &str, value: &Value) -> String {
    match value.as_str() {
        Some(address) if address.contains(':') => format!("\"[{address}]\""),
        None if field == "daylight_saving_hours" => format!("\"0{value}\""),
        _ => value.to_string(),
    }
}

fn written_cellular_entry(u: &mut Unstructured<'_>) -> String {
    let entry = cellular_entry(u);
    write(u, entry)
}

/// As [`value`], for Cellular-Network-Info.
pub(crate) fn cellular_value(u: &mut Unstructured<'_>, spec: Spec) -> Input {
    let value = written_cellular_entry(u);
    Input::new(spec, json!({"value": u.nearly(value, ";,=\" @")}))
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
    let lines = access_lines(u, spec);
    request_with(u, spec, lines)
}

/// The same with one line of Cellular-Network-Info, or none.
pub(crate) fn cellular_message(u: &mut Unstructured<'_>, spec: Spec) -> Input {
    let mut lines = access_lines(u, spec);
    if u.chance(85) {
        lines.push((HeaderName::CellularNetworkInfo, written_cellular_entry(u)));
    }
    request_with(u, spec, lines)
}

fn access_lines(u: &mut Unstructured<'_>, spec: Spec) -> Vec<(HeaderName, String)> {
    let count = u.pick(&[1, 1, 2, 3, 0]);
    u.several(count..=count, |u| {
        let written = written_entries(u, spec);
        let value = written.join(u.pick(&[",", ", ", ",\r\n ", ",\r\n\t"]));
        (HeaderName::AccessNetworkInfo, value)
    })
}

fn request_with(u: &mut Unstructured<'_>, spec: Spec, lines: Vec<(HeaderName, String)>) -> Input {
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
    for (header, value) in lines {
        let (name, colon) = (
            u.any_case(header.as_str()),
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
