//! The headers P-Access-Network-Info and Cellular-Network-Info.

mod cellular;
mod grammar;

use std::net::IpAddr;
use std::sync::Arc;

use moconform_reference::pani::{self, Decoded, Entry, Field, Rules};
use serde_json::{Map, Value};

use crate::draw::header;
use crate::names::texts;
use crate::ops::declare::*;

pub(super) const OPS: &[Op] = &[
    Op::of::<grammar::Parse>(),
    Op::of::<grammar::InMessage>(),
    Op::of::<grammar::Lookup>(),
    Op::of::<Decode>(),
    Op::of::<Encode>(),
    Op::of::<Validate>(),
    Op::of::<cellular::InMessage>(),
    Op::of::<cellular::Decode>(),
    Op::of::<cellular::Encode>(),
    Op::of::<cellular::Validate>(),
];

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
struct HeaderValue {
    /// The header's value, without its name.
    value: String,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
struct Meaning {
    /// The entries, in order.
    entries: Vec<EntryMeaning>,
}

/// An entry as the protocol and `moconform header` show it.
#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(crate) struct EntryMeaning {
    /// The access type or class.
    access: String,
    /// Whether the entry has the flag `network-provided`. Left out, it is false.
    #[serde(default)]
    network_provided: bool,
    /// The location and the other parameters, by the table under `pani.decode`. Left out, it is empty.
    #[serde(default)]
    fields: Map<String, Value>,
}

impl From<&Entry<'_>> for EntryMeaning {
    fn from(entry: &Entry<'_>) -> Self {
        let fields = entry.fields().iter().map(|(field, value)| match value {
            pani::Value::Integer(number) => (field.to_string(), Value::from(*number)),
            pani::Value::Text(text) => (field.to_string(), Value::from(&**text)),
        });
        Self {
            access: entry.access.into(),
            network_provided: entry.network_provided,
            fields: fields.collect(),
        }
    }
}

impl EntryMeaning {
    fn to_entry(&self) -> Result<Entry<'_>, Refusal> {
        let mut entry = Entry::new(&self.access);
        entry.network_provided = self.network_provided;
        self.fields.iter().try_fold(entry, |entry, (name, value)| {
            match (value.as_str(), value.as_i64()) {
                (Some(text), _) => Ok(entry.with(name.parse()?, text)),
                (_, Some(number)) => Ok(entry.with(name.parse()?, number)),
                _ => Err(Refusal::BadRequest(format!(
                    "the field {name:?} is neither a string nor a 64-bit integer"
                ))),
            }
        })
    }
}

impl Meaning {
    fn to_entries(&self) -> Result<Vec<Entry<'_>>, Refusal> {
        self.entries.iter().map(EntryMeaning::to_entry).collect()
    }

    fn needs(&self, rules: Rules) -> Features {
        let entries = self
            .entries
            .iter()
            .filter_map(|entry| entry.to_entry().ok());
        entries.flat_map(|entry| entry.features_by(rules)).collect()
    }

    /// Without what is free, and without what `rules` have no field for: as everywhere in the
    /// protocol, unknown members are ignored.
    fn normalized(mut self, rules: Rules) -> Self {
        for entry in &mut self.entries {
            entry.access.make_ascii_lowercase();
            entry.network_provided &= rules != Rules::CELLULAR;
            entry.fields.retain(|name, value| {
                let field = name.parse().ok().filter(|&field| rules.has_field(field));
                field
                    .inspect(|&field| normalize_field(field, value))
                    .is_some()
                    && !value.is_null()
            });
        }
        self
    }

    fn of(decoded: &Decoded<'_>) -> Self {
        Self {
            entries: decoded.entries.iter().map(Into::into).collect(),
        }
    }
}

fn normalize_field(field: Field, value: &mut Value) {
    match (field, value) {
        (Field::SectorId | Field::Feid | Field::Mac, Value::String(digits)) => {
            digits.make_ascii_lowercase()
        }
        (Field::UeLocalIpAddress | Field::EpdgIpAddress, Value::String(text)) => {
            if let Ok(address) = text.parse::<IpAddr>() {
                *text = address.to_string();
            }
        }
        _ => {}
    }
}

fn decode(rules: Rules, value: &str) -> Result<Answers<Meaning>, Refusal> {
    let decoded = rules.decode(value);
    Refusal::unless_conforming(decoded.findings.iter().filter(|finding| finding.is_error()))?;
    Ok(Answers::from(Meaning::of(&decoded)).relying_on(decoded.readings))
}

fn encode(rules: Rules, meaning: &Meaning) -> Result<Answers<HeaderValue>, Refusal> {
    let encoded = rules
        .encode(&meaning.to_entries()?)
        .map_err(Refusal::from_faults)?;
    let others = rules.other_zone_spellings(&encoded.value);
    let allowed = [encoded.value].into_iter().chain(others);
    Ok(Answers::any_of(allowed)
        .map(|value| HeaderValue { value })
        .relying_on(encoded.readings))
}

/// What the encoder `O` may write where the reference refuses.
fn substitutes<O: Operation<Output = HeaderValue>>(
    rules: Rules,
    meaning: &Meaning,
) -> Option<Answers<Expected>> {
    let found = rules.substitutes(&meaning.to_entries().ok()?);
    let values = found.values.into_iter();
    let mut allowed = Vec::from_iter(values.map(|value| like::<O>(HeaderValue { value })));
    if found.any_well_formed {
        allowed.push(Arc::new(WellFormed { well_formed: true }));
    }
    (!allowed.is_empty()).then(|| Answers::any_of(allowed).relying_on(found.readings))
}

fn validate(rules: Rules, value: &str, sender: pani::Sender) -> Result<Answers<Accepted>, Refusal> {
    let decoded = rules.validate(value, sender);
    Refusal::unless_conforming(&decoded.findings)?;
    Ok(Answers::from(Accepted {}).relying_on(decoded.readings))
}

struct Decode;

impl Operation for Decode {
    const NAME: &str = "pani.decode";
    const SUMMARY: &str = "Reads a header value into fields, and rejects a parameter that breaks its coding rule. An \
        entry without its location has no fields, and extension parameters are left out. The access and hex strings \
        compare without case.\n\n\
        | Access | Parameter | Fields |\n|---|---|---|\n\
        | GERAN | `cgi-3gpp` | `mcc`, `mnc`, `lac`, `ci` |\n\
        | UTRAN types | `utran-cell-id-3gpp` | `mcc`, `mnc`, `lac`, `ci` (28 bits) |\n\
        | UTRAN types and class, HSPA | `utran-sai-3gpp` | `mcc`, `mnc`, `lac`, `sac` |\n\
        | E-UTRAN | `utran-cell-id-3gpp` | `mcc`, `mnc`, `tac`, `eci`; from `pani-5g`, `tac_digits` is 6 for a 24-bit TAC |\n\
        | 3GPP-E-UTRAN-ProSe-UNR | `utran-cell-id-3gpp` | `mcc`, `mnc`, `eci` |\n\
        | NR ProSe relays | `utran-cell-id-3gpp` | `mcc`, `mnc`, `tac`, `nci` |\n\
        | Other NR, also by satellite | `utran-cell-id-3gpp` | `mcc`, `mnc`, `tac`, `nci`, optional `nid` |\n\
        | 3GPP2-1X | `ci-3gpp2` | `sid`, `nid`, `pzid`, `base_id` |\n\
        | 3GPP2-1X-HRPD | `ci-3gpp2` | `sector_id`, `subnet_length`, optional `carrier_id` |\n\
        | 3GPP2-UMB | `ci-3gpp2` | `sector_id` |\n\
        | 3GPP2-1X-Femto | `ci-3gpp2-femto` | `femto_mscid`, `femto_cell_id`, `feid`, `macro_mscid`, `macro_cell_id` |\n\
        | IEEE 802.11 | `i-wlan-node-id` | `mac` |\n\
        | DSL, Ethernet, fibre, GSTN | `dsl-location`, `eth-location`, `fiber-location`, `gstn-location` | `location` |\n\
        | DVB-RCS2 | `dvb-rcs2-node-id` | `ncc_id`, `satellite_id`, `beam_id`, `svn_mac` |\n\
        | Any | `local-time-zone` | `utc_offset_minutes` |\n\
        | Any (`pani-r18`) | `daylight-saving-time`, `operator-specific-GI` | `daylight_saving_hours`, `operator_specific_gi` |\n\
        | E-UTRAN (`pani-r18`) | `eps-fallback` | `eps_fallback` |\n\
        | Untrusted WLAN (`pani-r18`) | `UE-local-IP-address`, `ePDG-IP-address` | `ue_local_ip_address`, `epdg_ip_address` |\n\
        | Untrusted WLAN (`pani-r18`) | `UDP-source-port`, `TCP-source-port` | `udp_source_port`, `tcp_source_port` |\n\n\
        `mcc` and `mnc` are digit strings; the length of the value tells whether the MNC has 2 digits or 3. `sector_id` \
        and `feid` are hex strings, `mac` has the form `00:0c:f1:12:60:28`, and `location` and `operator_specific_gi` are the \
        text without quotes and escapes. An IP address is text without brackets, and compares as an address. The other \
        fields are integers. A field that the spec lacks is ignored.";
    const SPECS: &[Spec] = pani::SPECS;
    const GENERATOR: Generator = header::value;
    const PROPERTIES: &[Property] = &[HISTORY];
    type Members = HeaderValue;
    type Output = Meaning;

    fn needs(spec: Spec, members: &HeaderValue) -> Features {
        pani::features_in(spec, &members.value)
    }

    fn accesses(members: &HeaderValue) -> Vec<String> {
        match pani::parse(&members.value) {
            Ok(parsed) => texts(parsed.entries.iter().map(|entry| entry.access)),
            Err(_) => texts(members.value.split([';', ',']).next().map(str::trim)),
        }
    }

    fn answer(input: &Input, members: HeaderValue) -> Result<Answers<Meaning>, Refusal> {
        decode(Rules::of(input.spec), &members.value)
    }

    fn matches(view: View<'_>, expected: &Meaning, actual: Meaning) -> bool {
        let rules = Rules::of(view.input.spec);
        *expected == actual || expected.clone().normalized(rules) == actual.normalized(rules)
    }
}

struct Encode;

impl Operation for Encode {
    const NAME: &str = "pani.encode";
    const WRITES_VALUES: bool = true;
    const SUMMARY: &str = "Writes entries, with the fields of `pani.decode`, as a header value. It rejects a field that \
        does not fit its width, and text that would break out of its place, such as a line break in a location. A \
        `3GPP2-1X` field that is left out is not known, and is written as zeros. For a UTRAN type, `ci` gives \
        `utran-cell-id-3gpp` and `sac` gives `utran-sai-3gpp`.\n\n\
        The answer compares by meaning: it has to follow the grammar and the coding rules, decode to the same \
        entries and hold no further parameter. White space, optional quotes, the order of parameters and the letter \
        case of names are free. So is that of hex digits, except in `ci-3gpp2` and `ci-3gpp2-femto`. A time zone \
        compares as text, and is best written `\"UTC+01:00\"`. In `pani-r18`, a network-provided E-UTRAN entry \
        may have `eps-fallback=0` unasked.";
    const SPECS: &[Spec] = pani::SPECS;
    const GENERATOR: Generator = header::nearly_valid_entries;
    const PROPERTIES: &[Property] = &[encode_decode(Decode::NAME, &["value"]), HISTORY];
    const CHOICES: Choices = Choices::Open;
    type Members = Meaning;
    type Output = HeaderValue;

    fn needs(spec: Spec, members: &Meaning) -> Features {
        members.needs(Rules::of(spec))
    }

    fn accesses(members: &Meaning) -> Vec<String> {
        texts(members.entries.iter().map(|entry| &entry.access))
    }

    fn answer(input: &Input, members: Meaning) -> Result<Answers<HeaderValue>, Refusal> {
        encode(Rules::of(input.spec), &members)
    }

    fn instead_of_refusing(spec: Spec, members: Meaning) -> Option<Answers<Expected>> {
        substitutes::<Self>(Rules::of(spec), &members)
    }

    fn matches(view: View<'_>, expected: &HeaderValue, actual: HeaderValue) -> bool {
        mean_the_same(Rules::of(view.input.spec), expected, &actual)
    }

    fn expected(stored: &Value) -> serde_json::Result<Expected> {
        expected::read::<WellFormed>(stored).or_else(|_| expected::read::<Like<Self>>(stored))
    }
}

/// Any value that breaks no rule and has the accesses of the input, whatever their fields became.
#[derive(Serialize, Deserialize)]
struct WellFormed {
    well_formed: bool,
}

impl Description for WellFormed {
    type Answer = HeaderValue;

    fn fits(&self, view: View<'_>, actual: HeaderValue) -> bool {
        let accesses = |meaning: Meaning| {
            let entries = meaning.entries.into_iter();
            Vec::from_iter(entries.map(|entry| entry.access.to_ascii_lowercase()))
        };
        let given = Meaning::deserialize(&view.input.members).map(accesses).ok();
        let written = meaning(Rules::of(view.input.spec), &actual.value)
            .map(|(written, _)| accesses(written));
        self.well_formed && written.is_some() && written == given
    }
}

fn mean_the_same(rules: Rules, expected: &HeaderValue, actual: &HeaderValue) -> bool {
    if expected == actual {
        return true;
    }
    let [wanted, written] = [expected, actual].map(|it| meaning(rules, &it.value));
    let Some((wanted, (mut written, zones))) = wanted.zip(written) else {
        return false;
    };
    for (given, entry) in wanted.0.entries.iter().zip(&mut written.entries) {
        drop_unasked_fallback(given, entry);
    }
    wanted == (written, zones)
}

/// By rules 12C and 12D a P-CSCF may always say that there was no fallback.
fn drop_unasked_fallback(given: &EntryMeaning, written: &mut EntryMeaning) {
    let name = Field::EpsFallback.as_str();
    let is_e_utran = matches!(
        &*given.access,
        "3gpp-e-utran" | "3gpp-e-utran-fdd" | "3gpp-e-utran-tdd"
    );
    if is_e_utran && given.network_provided && !given.fields.contains_key(name) {
        written
            .fields
            .retain(|field, value| field != name || *value != 0);
    }
}

/// What a written value says, unless it has a fault or a parameter that nobody asked for.
fn meaning(rules: Rules, value: &str) -> Option<(Meaning, Vec<Option<String>>)> {
    let decoded = rules.decode(value);
    let faulty = decoded
        .findings
        .iter()
        .any(|finding| finding.breaks_conformance())
        || decoded
            .entries
            .iter()
            .any(|entry| !entry.extensions().is_empty());
    (!faulty).then(|| (Meaning::of(&decoded).normalized(rules), zone_texts(value)))
}

fn zone_texts(value: &str) -> Vec<Option<String>> {
    let parameters = pani::parse(value)
        .into_iter()
        .flat_map(|parsed| parsed.entries)
        .flat_map(|entry| entry.parameters);
    parameters
        .filter(|parameter| parameter.name.eq_ignore_ascii_case("local-time-zone"))
        .map(|zone| zone.value.map(Into::into))
        .collect()
}

#[derive(Deserialize, JsonSchema)]
struct Validate {
    /// The header's value, without its name.
    value: String,
    /// Who inserts it: `ue`, `p-cscf`, `s-cscf`, `as`, `msc` or `mgcf`.
    sender: String,
}

impl Operation for Validate {
    const NAME: &str = "pani.validate";
    const VALIDATES: bool = true;
    const SUMMARY: &str = "Accepts a header value if it follows the grammar and the coding rules, \
        repeats no parameter in an entry, and this sender may insert it. Only a P-CSCF sends an \
        access class; from `pani-5g` so may `as` and `msc`. Only a P-CSCF sends `eps-fallback`. A \
        UE never sends `network-provided`, `local-time-zone`, `daylight-saving-time`, \
        `gstn-location` or `GSTN`. `DOCSIS` has no location; `DVB-RCS2`, and DSL from a P-CSCF, have to have \
        theirs.";
    const SPECS: &[Spec] = pani::SPECS;
    const GENERATOR: Generator = header::value_with_sender;
    const PROPERTIES: &[Property] = &[HISTORY];
    type Members = Self;
    type Output = Accepted;

    fn needs(spec: Spec, members: &Self) -> Features {
        pani::features_in(spec, &members.value)
    }

    fn answer(input: &Input, members: Self) -> Result<Answers<Accepted>, Refusal> {
        validate(
            Rules::of(input.spec),
            &members.value,
            members.sender.parse()?,
        )
    }
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    const CELL: &str = "3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=0010100AB0000101;network-provided";
    const DSL: &str = r#"ADSL;dsl-location="a;b""#;

    #[rstest]
    #[case::free_spelling(
        CELL,
        r#"3gpp-e-utran-fdd ; Network-Provided; UTRAN-cell-id-3gpp = "0010100ab0000101""#,
        true
    )]
    #[case::flag_lost(CELL, "3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=0010100AB0000101", false)]
    #[case::mnc_padded(
        CELL,
        "3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=00100100AB0000101;network-provided",
        false
    )]
    #[case::tac_widened(
        CELL,
        "3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=001010000AB0000101;network-provided",
        false
    )]
    #[case::unquoted(DSL, "ADSL;dsl-location=a;b", false)]
    #[case::location_case(DSL, r#"ADSL;dsl-location="A;B""#, false)]
    #[case::parameter_added(DSL, r#"ADSL;dsl-location="a;b";x"#, false)]
    #[case::line_added(DSL, "ADSL;dsl-location=\"a;b\"\r\n", false)]
    #[case::lower_3gpp2(
        "3GPP2-1X;ci-3gpp2=1234567812FFFF",
        "3GPP2-1X;ci-3gpp2=1234567812ffff",
        false
    )]
    #[case::zone_text(
        r#"GPON;local-time-zone="UTC+01:00""#,
        r#"GPON;local-time-zone="UTC+1:00""#,
        false
    )]
    #[case::class_sai(
        "3GPP-HSPA;utran-sai-3gpp=0010100010002",
        "3GPP-HSPA;utran-sai-id-3gpp=0010100010002",
        true
    )]
    #[case::type_sai(
        "3GPP-UTRAN-FDD;utran-sai-3gpp=0010100010002",
        "3GPP-UTRAN-FDD;utran-sai-id-3gpp=0010100010002",
        false
    )]
    fn an_encoded_value_compares_by_meaning(
        #[case] expected: &str,
        #[case] actual: &str,
        #[case] same: bool,
    ) {
        let [expected, actual] = [expected, actual].map(|it| HeaderValue { value: it.into() });
        let input = Input::new(Spec::PaniBase, Value::Null);
        assert_eq!(
            Encode::matches(View::whole(&input), &expected, actual),
            same
        );
    }
}
