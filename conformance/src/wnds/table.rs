//! The nodes of TS 24.312 V9.0.0 6.3.

use super::channels::{self, FREQUENCY};
use super::name;
use crate::finding::{Problem, quoted};
use crate::table::{
    Clauses, Object, ReadValue, Row, Siblings, Syntax, Values, free, interior, leaf, list, since,
};
use crate::tree::Node;
use crate::{Code, Reading, Spec};

const CELL_TYPE_VALUES: Values = Values::OneOf(&["femto", "pico", "micro", "macro"]);

const PREAMBLES_VALUES: Values = Values::Syntax(&Syntax {
    name: "preamble bitmap",
    examples: &[
        "00000000000000000000000000001",
        "3FFFFFFFFFFFFFFFFFFFFFFFFFFFF",
    ],
    read: preambles,
});

const TEXT_FIELD_VALUES: Values = Values::Syntax(&Syntax {
    name: "alphanumeric text",
    examples: &["Campus", "Zone7"],
    read: text_field,
});

pub(crate) const OBJECT: Object = Object {
    id: "urn:oma:mo:ext-3gpp-wnds:1.0",
    releases: Spec::WndsR9.onward(),
    rows,
    unknown_nodes: Reading::UNKNOWN_NODES,
};

fn r9(number: &'static str) -> Clauses {
    since(Spec::WndsR9, number)
}

fn rows() -> Row {
    let entry = [
        frequency(name::FIRST_FREQ, "6.3.8"),
        // Both have the occurrence One, yet their prose says what their absence means.
        frequency(name::LAST_FREQ, "6.3.9").optional(),
        frequency(name::NEXT_FREQ_STEP, "6.3.10")
            .optional()
            .accepted_by(|step| (step.value == "0").then_some(Reading::WNDS_ZERO_STEP)),
        leaf(name::CHANNEL_BANDWIDTH, r9("6.3.11"), Values::INT),
        leaf(name::DUPLEX_MODE, r9("6.3.12"), Values::Table(&[1..=3])),
        leaf(name::FFT_SIZE, r9("6.3.13"), Values::INT).also_named(&["FFTSize"]),
        leaf(name::PREAMBLES, r9("6.3.14"), PREAMBLES_VALUES).hex(),
    ];
    let network = [
        list(name::FREQUENCY_INFO, r9("6.3.6"), r9("6.3.7"), entry)
            .item(|item| item.rule(is_a_range).accepted_by(one_channel)),
        leaf(name::NAP_ID, r9("6.3.15"), Values::INT),
        leaf(name::CELL_TYPE, r9("6.3.16"), CELL_TYPE_VALUES)
            .refused_by(|_| Some(Reading::WNDS_CELL_TYPE)),
        leaf(
            name::OPERATOR_DIFFERENTIATED_TEXT_FIELD,
            r9("6.3.17"),
            TEXT_FIELD_VALUES,
        )
        .optional()
        .accepted_by(other_than_ascii_letters),
    ];
    let members = [
        leaf(name::NAME, r9("6.3.3"), Values::Text)
            .optional()
            .get_only(),
        list(name::NETWORK_LIST, r9("6.3.4"), r9("6.3.5"), network).optional(),
        free(r9("6.3.18")),
    ];
    interior(name::ROOT, r9("6.3.2"), members)
        .optional()
        .get_only()
        .also_named(&["WiMAX_NDS"])
}

fn frequency(name: &'static str, clause: &'static str) -> Row {
    leaf(name, r9(clause), FREQUENCY).refused_by(channels::reading_on_sign)
}

fn one_channel(entry: &Node) -> Option<Reading> {
    (!entry.has(name::LAST_FREQ)).then_some(Reading::WNDS_RANGE_LEAVES)
}

fn other_than_ascii_letters(leaf: &Node) -> Option<Reading> {
    let is_plain = leaf.value.bytes().all(|byte| byte.is_ascii_alphanumeric());
    (!is_plain).then_some(Reading::WNDS_TEXT_FIELD)
}

fn is_a_range(entry: &mut Siblings<'_>) {
    let fault = channels::check_pair(
        !entry.lacks(name::LAST_FREQ),
        !entry.lacks(name::NEXT_FREQ_STEP),
    )
    .and_then(|()| {
        match [name::FIRST_FREQ, name::LAST_FREQ, name::NEXT_FREQ_STEP]
            .map(|name| entry.node.get(name))
        {
            [Some(first), Some(last), Some(step)] => channels::count(first, last, step).map(drop),
            _ => Ok(()),
        }
    });
    if let Err((leaf, problem)) = fault {
        entry.refuse(leaf, problem);
    }
}

/// 6.3.14: 114 bits in 29 hex digits.
fn preambles(text: &str) -> Result<ReadValue, Problem> {
    let (code, fault) = if !text.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        (Code::BadValue, "is not made of hex digits".into())
    } else if text.len() != 29 {
        (
            Code::BadLength,
            format!("has {} hex digits; it needs 29", text.len()),
        )
    } else if !text.starts_with(['0', '1', '2', '3']) {
        (
            Code::OutOfRange,
            "has one of its two highest bits set; the first digit is 0 to 3".into(),
        )
    } else {
        return Ok(ReadValue::Canonical);
    };
    Err(Problem::new(code, format!("{} {fault}", quoted(text))))
}

fn text_field(text: &str) -> Result<ReadValue, Problem> {
    let Some(other) = text.chars().find(|&c| !c.is_alphanumeric() && c != ' ') else {
        return Ok(ReadValue::Canonical);
    };
    let message = format!(
        "{} holds {other:?}; the field takes letters, digits and spaces",
        quoted(text)
    );
    Err(Problem::new(Code::BadValue, message).by(Reading::WNDS_TEXT_FIELD))
}
