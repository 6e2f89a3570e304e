//! Cell identities, HRPD subnets and coordinates.

use moconform_reference::geo::{Latitude, Longitude};
use moconform_reference::ident::{CellId, Subnet};

use super::andsf::properties::{shorten_masks, shorter_mask};
use super::document::ANDSF_SPECS;
use crate::draw::identifiers;
use crate::ops::declare::*;

pub(super) const OPS: &[Op] = &[
    Op::of::<CellCheck>(),
    Op::of::<HrpdMatch>(),
    Op::of::<GeoEncode>(),
    Op::of::<GeoDecode>(),
];

#[derive(Deserialize, JsonSchema)]
struct CellCheck {
    /// `GERAN_CI`, `UTRAN_CI` or `EUTRA_CI`.
    leaf: String,
    /// A string of `0` and `1`, most significant bit first.
    bits: String,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
struct CellValue {
    /// The identity as a number.
    value: u64,
}

impl Operation for CellCheck {
    const NAME: &str = "cell.check";
    const VALIDATES: bool = true;
    const SUMMARY: &str = "Reads a cell identity of exactly 16 bits (GERAN) or 28 (UTRAN, E-UTRA).";
    const SPECS: &[Spec] = ANDSF_SPECS;
    const GENERATOR: Generator = |u, spec| Input::new(spec, identifiers::cell(u));
    const PROPERTIES: &[Property] = &[HISTORY];
    type Members = Self;
    type Output = CellValue;

    fn needs(_: Spec, _: &Self) -> Features {
        [Feature::Location3gpp].into()
    }

    fn answer(_: &Input, members: Self) -> Result<Answers<CellValue>, Refusal> {
        let value = CellId::from_bits(members.leaf.parse()?, &members.bits)?.value();
        Ok(CellValue {
            value: value.into(),
        }
        .into())
    }
}

#[derive(Deserialize, JsonSchema)]
struct HrpdMatch {
    /// The sector in the policy: 32 hex digits.
    sector_id: String,
    /// The number of leading bits to compare, 0 to 128.
    netmask: i64,
    /// The sector that the UE sees: 32 hex digits.
    observed: String,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
struct Matched {
    /// Whether the two agree in those bits.
    r#match: bool,
}

impl Operation for HrpdMatch {
    const NAME: &str = "hrpd.match";
    const SUMMARY: &str = "Matches an HRPD sector against a Sector_ID and its Netmask.";
    const SPECS: &[Spec] = ANDSF_SPECS;
    const GENERATOR: Generator = |u, spec| Input::new(spec, identifiers::sector_match(u));
    const PROPERTIES: &[Property] = &[shorter_mask(|input| shorten_masks(input, "match")), HISTORY];
    type Members = Self;
    type Output = Matched;

    fn needs(_: Spec, _: &Self) -> Features {
        [Feature::Location3gpp2].into()
    }

    fn answer(_: &Input, members: Self) -> Result<Answers<Matched>, Refusal> {
        let (sector, observed) = (members.sector_id.parse()?, members.observed.parse()?);
        Ok(Matched {
            r#match: Subnet::new(sector, members.netmask)?.contains(observed),
        }
        .into())
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
struct Degrees {
    /// Degrees; south is negative.
    latitude: f64,
    /// Degrees; west is negative.
    longitude: f64,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
struct Codes {
    /// 6 hex digits: a sign bit and 23 bits of magnitude.
    latitude: String,
    /// 6 hex digits: 24 bits in two's complement.
    longitude: String,
}

struct GeoEncode;

impl Operation for GeoEncode {
    const NAME: &str = "geo.encode";
    const SUMMARY: &str = "Codes a point as TS 23.032 6.1 does. Hex digits compare without case.";
    const SPECS: &[Spec] = ANDSF_SPECS;
    const GENERATOR: Generator = |u, spec| Input::new(spec, identifiers::degrees(u));
    const PROPERTIES: &[Property] = &[
        encode_decode(GeoDecode::NAME, &["latitude", "longitude"]),
        HISTORY,
    ];
    type Members = Degrees;
    type Output = Codes;

    fn needs(_: Spec, _: &Degrees) -> Features {
        [Feature::GeoLocation].into()
    }

    fn answer(_: &Input, members: Degrees) -> Result<Answers<Codes>, Refusal> {
        let latitudes = Latitude::allowed_codes(members.latitude)?;
        let longitudes = Longitude::allowed_codes(members.longitude)?;
        Ok(Answers::any_of(latitudes.iter().flat_map(|latitude| {
            longitudes.iter().map(|longitude| Codes {
                latitude: latitude.to_string(),
                longitude: longitude.to_string(),
            })
        })))
    }

    fn normalize(codes: &mut Codes) {
        codes.latitude.make_ascii_uppercase();
        codes.longitude.make_ascii_uppercase();
    }
}

struct GeoDecode;

impl Operation for GeoDecode {
    const NAME: &str = "geo.decode";
    const SUMMARY: &str = "Turns the two codes into degrees. A code stands for an interval: any \
        value in it, or within 0.000001 degrees of it, matches.";
    const SPECS: &[Spec] = ANDSF_SPECS;
    const GENERATOR: Generator = |u, spec| Input::new(spec, identifiers::codes(u));
    const PROPERTIES: &[Property] = &[HISTORY];
    type Members = Codes;
    type Output = Degrees;

    fn needs(_: Spec, _: &Codes) -> Features {
        [Feature::GeoLocation].into()
    }

    fn answer(_: &Input, members: Codes) -> Result<Answers<Degrees>, Refusal> {
        let (latitude, longitude) = (
            members.latitude.parse::<Latitude>()?,
            members.longitude.parse::<Longitude>()?,
        );
        Ok(Degrees {
            latitude: latitude.degrees(),
            longitude: longitude.degrees(),
        }
        .into())
    }

    fn matches(view: View<'_>, start: &Degrees, actual: Degrees) -> bool {
        // A southern code's interval runs away from the equator. Only the code tells the sign of a
        // zero.
        let code = view.input.text("latitude");
        let code = code.and_then(|hex| hex.parse::<Latitude>().ok());
        let away = code.map_or(1.0, |code| code.degrees().signum());
        within((actual.latitude - start.latitude) * away, Latitude::STEP)
            && within(actual.longitude - start.longitude, Longitude::STEP)
    }
}

/// Whether a value that lies `past_start` degrees into an interval of one `step` is inside it.
fn within(past_start: f64, step: f64) -> bool {
    const SLACK: f64 = 1e-6;
    (-SLACK..=step + SLACK).contains(&past_start)
}
