//! The ANDSF server name.

use moconform_reference::ident::Plmn;
use moconform_reference::server_name::{self, ServerName};
use moconform_reference::{Reading, Readings};

use crate::draw::identifiers;
use crate::ops::declare::*;

pub(super) const OPS: &[Op] = &[Op::of::<Build>(), Op::of::<Parse>()];

#[derive(Deserialize, JsonSchema)]
struct Build {
    /// The mobile country code: 3 digits. It comes with `mnc`.
    mcc: Option<String>,
    /// The mobile network code: 2 or 3 digits.
    mnc: Option<String>,
    /// In place of `mcc` and `mnc`, an IMSI. It comes with `mnc_digits`.
    imsi: Option<String>,
    /// The length of the MNC in the IMSI: 2 or 3.
    mnc_digits: Option<i64>,
    /// The functional identifier, which only `andsf-sn-draft` has.
    function: Option<String>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
struct Built {
    /// The labels, joined by dots.
    name: String,
    /// As hex digits: a length octet and the text of each label, with no final zero octet.
    wire: String,
}

impl Built {
    fn of(name: &ServerName) -> Self {
        Self {
            name: name.to_string(),
            wire: name.to_hex(),
        }
    }
}

impl Build {
    fn plmn(&self) -> Result<Plmn, Refusal> {
        let plmn = match (&self.mcc, &self.mnc, &self.imsi, self.mnc_digits) {
            (Some(mcc), Some(mnc), None, None) => Plmn::new(mcc, mnc),
            (None, None, Some(imsi), Some(mnc_digits)) => server_name::home_plmn(imsi, mnc_digits),
            _ => {
                return Err(Refusal::BadRequest(
                    "expected either mcc and mnc, or imsi and mnc_digits".into(),
                ));
            }
        };
        // A UE has these digits from its own card, and nothing obliges it to check them.
        plmn.map_err(|mut finding| {
            finding.reading = Some(Reading::BAD_INPUT);
            finding.into()
        })
    }
}

impl Operation for Build {
    const NAME: &str = "andsf_sn.build";
    const WRITES_VALUES: bool = true;
    const MAY_HIDE: &[Feature] = &[Feature::Wire];
    const SUMMARY: &str = "Builds the ANDSF server name of a PLMN or of an IMSI's home network. It \
        rejects a functional identifier that breaks its rules, or that takes the encoded name past \
        100 octets. Letter case is free, in the name, in the hex digits and in the labels that \
        they encode. Release 18 has no label encoding, so there `wire` is not compared.";
    const SPECS: &[Spec] = server_name::SPECS;
    const GENERATOR: Generator = |u, spec| Input::new(spec, identifiers::name_parts(u, spec));
    const PROPERTIES: &[Property] = &[encode_decode(Parse::NAME, &["name"]), HISTORY];
    const CHOICES: Choices = Choices::Open;
    type Members = Self;
    type Output = Built;

    fn answer(input: &Input, members: Self) -> Result<Answers<Built>, Refusal> {
        let name = ServerName::build(input.spec, members.plmn()?, members.function.as_deref())
            .map_err(Refusal::from_faults)?;
        Ok(Answers::from(Built::of(&name)).relying_on(name.readings().to_vec()))
    }

    fn instead_of_refusing(spec: Spec, members: Self) -> Option<Answers<Expected>> {
        let names =
            ServerName::substitutes(spec, members.plmn().ok()?, members.function.as_deref()?);
        let readings: Readings = names.iter().map(|name| name.readings().to_vec()).collect();
        let allowed = names.iter().map(|name| like::<Self>(Built::of(name)));
        Some(Answers::any_of(allowed).relying_on(readings))
    }

    fn matches(view: View<'_>, expected: &Built, mut actual: Built) -> bool {
        let mut expected = expected.clone();
        Self::normalize(&mut expected);
        Self::normalize(&mut actual);
        expected.name == actual.name
            && (expected.wire == actual.wire || !server_name::has_wire_form(view.input.spec))
    }

    fn normalize(built: &mut Built) {
        built.name.make_ascii_lowercase();
        built.wire.make_ascii_lowercase();
        built.wire = built
            .wire
            .as_bytes()
            .chunks(2)
            .flat_map(lower_case_octet)
            .map(char::from)
            .collect();
    }
}

/// A length octet is at most 63, so 41 to 5a can only be the letters A to Z.
fn lower_case_octet(digits: &[u8]) -> Vec<u8> {
    match *digits {
        [b'4', low @ (b'1'..=b'9' | b'a'..=b'f')] => vec![b'6', low],
        [b'5', low @ (b'0'..=b'9' | b'a')] => vec![b'7', low],
        _ => digits.to_vec(),
    }
}

#[derive(Deserialize, JsonSchema)]
struct Parse {
    /// The labels, joined by dots.
    name: Option<String>,
    /// In place of `name`, the label encoding as hex digits.
    wire: Option<String>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
struct Parts {
    /// The mobile country code: 3 digits.
    mcc: String,
    /// The 3 digits that the name holds, a filling zero included.
    mnc: String,
    /// The functional identifier, or null.
    #[serde(deserialize_with = "nullable")]
    function: Option<String>,
}

impl Operation for Parse {
    const NAME: &str = "andsf_sn.parse";
    const SUMMARY: &str = "Reads an ANDSF server name in any letter case, and rejects one that \
        `andsf_sn.build` could not give. The functional identifier compares without case.";
    const SPECS: &[Spec] = server_name::SPECS;
    const GENERATOR: Generator = |u, spec| Input::new(spec, identifiers::name(u, spec));
    const PROPERTIES: &[Property] = &[HISTORY];
    type Members = Self;
    type Output = Parts;

    fn needs(_: Spec, members: &Self) -> Features {
        members.wire.iter().map(|_| Feature::Wire).collect()
    }

    fn answer(input: &Input, members: Self) -> Result<Answers<Parts>, Refusal> {
        let is_borrowed_form = members.wire.is_some() && !server_name::has_wire_form(input.spec);
        let name = match (members.name, members.wire) {
            (Some(name), None) => ServerName::parse(input.spec, &name),
            (None, Some(wire)) => ServerName::from_hex(input.spec, &wire),
            _ => return Err(Refusal::BadRequest("expected either name or wire".into())),
        };
        let name = name.map_err(Refusal::from_faults)?;
        let plmn = name.plmn();
        let parts = Parts {
            mcc: plmn.mcc().into(),
            mnc: plmn.mnc().into(),
            function: name.function().map(Into::into),
        };
        Ok(Answers::from(parts)
            .relying_on(name.readings().to_vec())
            .relying_on(is_borrowed_form.then_some(Reading::ANDSF_SN_WIRE)))
    }

    fn normalize(parts: &mut Parts) {
        parts.function = parts.function.as_deref().map(str::to_ascii_lowercase);
    }
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case("02615a", true)]
    #[case("02415A", true)]
    #[case("02617a00", false)]
    #[case("22617a", false)]
    #[case("02617", false)]
    #[case("", false)]
    fn only_the_case_of_the_wire_is_free(#[case] wire: &str, #[case] is_same: bool) {
        let built = |name: &str, wire: &str| Built {
            name: name.into(),
            wire: wire.into(),
        };
        let input = Input::new(Spec::AndsfSnDraft, serde_json::json!({}));
        let (expected, actual) = (built("az", "02617a"), built("AZ", wire));
        assert_eq!(
            Build::matches(View::whole(&input), &expected, actual),
            is_same
        );
    }
}
