//! The P-Access-Network-Info header.

mod grammar;

use std::sync::Arc;

use moconform_reference::pani::{self, Decoded, Entry, Field};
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
    /// The location and the time zone, by the table under `pani.decode`. Left out, it is empty.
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

    fn of(decoded: &Decoded<'_>) -> Self {
        Self {
            entries: decoded.entries.iter().map(Into::into).collect(),
        }
    }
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
        | E-UTRAN | `utran-cell-id-3gpp` | `mcc`, `mnc`, `tac`, `eci`; in `pani-5g`, `tac_digits` is 6 for a 24-bit TAC |\n\
        | NR (`pani-5g`) | `utran-cell-id-3gpp` | `mcc`, `mnc`, `tac`, `nci`, optional `nid` |\n\
        | 3GPP2-1X | `ci-3gpp2` | `sid`, `nid`, `pzid`, `base_id` |\n\
        | 3GPP2-1X-HRPD | `ci-3gpp2` | `sector_id`, `subnet_length`, optional `carrier_id` |\n\
        | 3GPP2-UMB | `ci-3gpp2` | `sector_id` |\n\
        | 3GPP2-1X-Femto | `ci-3gpp2-femto` | `femto_mscid`, `femto_cell_id`, `feid`, `macro_mscid`, `macro_cell_id` |\n\
        | IEEE 802.11 | `i-wlan-node-id` | `mac` |\n\
        | DSL, Ethernet, fibre, GSTN | `dsl-location`, `eth-location`, `fiber-location`, `gstn-location` | `location` |\n\
        | DVB-RCS2 | `dvb-rcs2-node-id` | `ncc_id`, `satellite_id`, `beam_id`, `svn_mac` |\n\
        | Any | `local-time-zone` | `utc_offset_minutes` |\n\n\
        `mcc` and `mnc` are digit strings; the length of the value tells whether the MNC has 2 digits or 3. `sector_id` \
        and `feid` are hex strings, `mac` has the form `00:0c:f1:12:60:28`, and `location` is the text without quotes \
        and escapes. The other fields are integers.";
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
        let decoded = pani::decode(input.spec, &members.value);
        Refusal::unless_conforming(decoded.findings.iter().filter(|finding| finding.is_error()))?;
        Ok(Answers::from(Meaning::of(&decoded)).relying_on(decoded.readings))
    }

    fn normalize(meaning: &mut Meaning) {
        for entry in &mut meaning.entries {
            entry.access.make_ascii_lowercase();
            // As everywhere in the protocol, unknown members are ignored.
            entry
                .fields
                .retain(|name, value| name.parse::<Field>().is_ok() && !value.is_null());
            for hex in [Field::SectorId, Field::Feid, Field::Mac] {
                if let Some(Value::String(digits)) = entry.fields.get_mut(hex.as_str()) {
                    digits.make_ascii_lowercase();
                }
            }
        }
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
        compares as text, and is best written `\"UTC+01:00\"`.";
    const SPECS: &[Spec] = pani::SPECS;
    const GENERATOR: Generator = header::nearly_valid_entries;
    const PROPERTIES: &[Property] = &[encode_decode(Decode::NAME, &["value"]), HISTORY];
    const CHOICES: Choices = Choices::Open;
    type Members = Meaning;
    type Output = HeaderValue;

    fn needs(spec: Spec, members: &Meaning) -> Features {
        let entries = members
            .entries
            .iter()
            .filter_map(|entry| entry.to_entry().ok());
        entries.flat_map(|entry| entry.features(spec)).collect()
    }

    fn accesses(members: &Meaning) -> Vec<String> {
        texts(members.entries.iter().map(|entry| &entry.access))
    }

    fn answer(input: &Input, members: Meaning) -> Result<Answers<HeaderValue>, Refusal> {
        let encoded =
            pani::encode(input.spec, &members.to_entries()?).map_err(Refusal::from_faults)?;
        let others = pani::other_zone_spellings(&encoded.value);
        let allowed = [encoded.value].into_iter().chain(others);
        Ok(Answers::any_of(allowed)
            .map(|value| HeaderValue { value })
            .relying_on(encoded.readings))
    }

    fn instead_of_refusing(spec: Spec, members: Meaning) -> Option<Answers<Expected>> {
        let found = pani::substitutes(spec, &members.to_entries().ok()?);
        let values = found.values.into_iter();
        let mut allowed = Vec::from_iter(values.map(|value| like::<Self>(HeaderValue { value })));
        if found.any_well_formed {
            allowed.push(Arc::new(WellFormed { well_formed: true }));
        }
        (!allowed.is_empty()).then(|| Answers::any_of(allowed).relying_on(found.readings))
    }

    fn matches(_: View<'_>, expected: &HeaderValue, actual: HeaderValue) -> bool {
        *expected == actual
            || meaning(&expected.value).is_some_and(|wanted| meaning(&actual.value) == Some(wanted))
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
        let written = meaning(&actual.value).map(|(written, _)| accesses(written));
        self.well_formed && written.is_some() && written == given
    }
}

/// What a written value says, unless it has a fault or a parameter that nobody asked for.
fn meaning(value: &str) -> Option<(Meaning, Vec<Option<String>>)> {
    // The newest spec reads all that older ones do in the same way, and tells the TAC widths apart.
    let decoded = pani::decode(*pani::SPECS.last()?, value);
    let faulty = decoded
        .findings
        .iter()
        .any(|finding| finding.breaks_conformance())
        || decoded
            .entries
            .iter()
            .any(|entry| !entry.extensions().is_empty());
    (!faulty).then(|| (Meaning::of(&decoded), zone_texts(value)))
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
        access class. A UE never sends `network-provided`, `local-time-zone`, `gstn-location` or \
        `GSTN`. `DOCSIS` has no location; `DVB-RCS2`, and DSL from a P-CSCF, have to have \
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
        let decoded = pani::validate(input.spec, &members.value, members.sender.parse()?);
        Refusal::unless_conforming(&decoded.findings)?;
        Ok(Answers::from(Accepted {}).relying_on(decoded.readings))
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
        let input = Input::new(Spec::Pani5g, Value::Null);
        assert_eq!(
            Encode::matches(View::whole(&input), &expected, actual),
            same
        );
    }
}
