//! Warnings for a cell identity that decodes, but probably not to what its sender meant.
//!
//! Only the length of a value tells the length of its MNC. So a value with a digit too few or too
//! many can still decode, with every later field shifted.

use super::coding::{FieldFormat, Layout};
use super::{Field, Value};
use crate::{Clause, Code, Finding, Reading};

/// The MCCs that have three-digit MNCs both in Android's `MccTable` and in Wikipedia's list of
/// mobile network codes, as of the npm package `mcc-mnc-list` 1.1.11. That list has one exception,
/// 310 59.
const THREE_DIGITS: &[&str] = &[
    "302", "310", "311", "312", "313", "314", "315", "316", "334", "342", "344", "346", "348",
    "365", "708", "722", "732",
];

/// The other MCCs for which one of those, or GNOME's `mobile-broadband-provider-info` 20230416, has
/// any three-digit MNC.
const EITHER: &[&str] = &[
    "208", "214", "250", "255", "330", "338", "350", "352", "354", "356", "358", "360", "364",
    "366", "374", "376", "405", "441", "467", "502", "710", "714", "738", "750",
];

/// The doubt about `fields`, which were read by `layout` under the rule `clause`.
pub(super) fn doubt(
    layout: &Layout,
    fields: &[(Field, Value<'_>)],
    clause: Clause,
) -> Option<Finding> {
    // Every layout with a PLMN starts so.
    let [
        (Field::Mcc, Value::Text(mcc)),
        (Field::Mnc, Value::Text(mnc)),
        (area, Value::Integer(code)),
        ..,
    ] = fields
    else {
        return None;
    };
    let reserved = reserved_area(*area, layout.parts[2].1, *code);
    let Some((fault, cause)) = unlikely_length(mcc, mnc) else {
        let (fault, clause) = reserved?;
        let message = format!("{fault} for a UE that has no valid area");
        let finding = Finding::warning(Code::ReservedValue, clause, message);
        return Some(finding.by(Reading::PANI_RESERVED_AREA_CODE));
    };
    let also = reserved.map_or(String::new(), |(fault, _)| format!(", and {fault}"));
    let message = format!("the length gives the MNC {mnc}, but {fault}{also}, so {cause}");
    Some(Finding::warning(Code::UnlikelyMnc, clause, message))
}

/// What speaks against an MNC of this length, and its probable cause.
fn unlikely_length(mcc: &str, mnc: &str) -> Option<(String, &'static str)> {
    // The others are for tests and for networks of no country, which have either length.
    let is_of_a_country = matches!(mcc.as_bytes(), [b'2'..=b'7', ..]);
    match (mnc.len(), THREE_DIGITS.contains(&mcc)) {
        (2, true) => Some((
            format!("MCC {mcc} has three-digit MNCs"),
            "a digit is probably missing, such as a leading zero",
        )),
        (3, false) if is_of_a_country && !EITHER.contains(&mcc) => Some((
            format!("MCC {mcc} has no three-digit MNC that is known here"),
            "there is probably a digit too many, such as a zero that pads the MNC",
        )),
        _ => None,
    }
}

/// TS 23.003 reserves zero, and the largest code but one.
fn reserved_area(area: Field, format: FieldFormat, code: i64) -> Option<(String, Clause)> {
    let digits = format.width();
    if code != 0 && code != (1 << (4 * digits)) - 2 {
        return None;
    }
    let (name, number) = match (area, digits) {
        (Field::Lac, _) => ("LAC", "4.1"),
        (Field::Tac, 4) => ("TAC", "19.4.2.3"),
        (Field::Tac, _) => ("TAC", "28.6"),
        // The cell of an E-UTRAN relay has no area.
        _ => return None,
    };
    Some((
        format!("{name} {code:0digits$X} is reserved"),
        Clause::new("TS 23.003 V18.8.0", number),
    ))
}
