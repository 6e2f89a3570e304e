//! The nodes of TS 24.312 V9.0.0 6.3.

use super::channels::{self, FREQUENCY};
use crate::finding::quoted;
use crate::schema::{
    Clauses, Problem, Row, Siblings, Syntax, Values, Verdict, free, interior, leaf, list,
};
use crate::{Code, Reading};

const CELL_TYPE: Values = Values::OneOf(&["femto", "pico", "micro", "macro"]);

const PREAMBLES: Values = Values::Syntax(&Syntax {
    name: "preamble bitmap",
    examples: &[
        "00000000000000000000000000001",
        "3FFFFFFFFFFFFFFFFFFFFFFFFFFFF",
    ],
    read: preambles,
});

const TEXT_FIELD: Values = Values::Syntax(&Syntax {
    name: "alphanumeric text",
    examples: &["Campus", "Zone7"],
    read: text_field,
});

const fn r9(clause: &'static str) -> Clauses {
    [clause, ""]
}

pub(super) fn rows() -> Row {
    let entry = [
        frequency("FirstFreq", "6.3.8"),
        // Both have the occurrence One, yet their prose says what their absence means.
        frequency("LastFreq", "6.3.9").optional(),
        frequency("NextFreqStep", "6.3.10").optional(),
        leaf("ChannelBandwidth", r9("6.3.11"), Values::INT),
        leaf("DuplexMode", r9("6.3.12"), Values::Table(&[1..=3])),
        leaf("FFT_Size", r9("6.3.13"), Values::INT).also_named(&["FFTSize"]),
        leaf("Preambles", r9("6.3.14"), PREAMBLES),
    ];
    let network = [
        list("FrequencyInfo", r9("6.3.6"), r9("6.3.7"), entry).item(|item| item.rule(is_a_range)),
        leaf("NAP-ID", r9("6.3.15"), Values::INT),
        leaf("CellType", r9("6.3.16"), CELL_TYPE).refused_by(|_| Some(Reading("wnds-cell-type"))),
        leaf("OperatorDifferentiatedTextField", r9("6.3.17"), TEXT_FIELD).optional(),
    ];
    let members = [
        leaf("Name", r9("6.3.3"), Values::Text)
            .optional()
            .get_only(),
        list("NetworkList", r9("6.3.4"), r9("6.3.5"), network).optional(),
        free("Ext", r9("6.3.18")),
    ];
    interior("WNDS", r9("6.3.2"), members)
        .optional()
        .get_only()
        .also_named(&["WiMAX_NDS"])
}

fn frequency(name: &'static str, clause: &'static str) -> Row {
    leaf(name, r9(clause), FREQUENCY).refused_by(channels::reading_on_sign)
}

fn is_a_range(entry: &mut Siblings<'_>) {
    let fault = channels::check_pair(entry.has("LastFreq"), entry.has("NextFreqStep")).and_then(
        |()| match ["FirstFreq", "LastFreq", "NextFreqStep"].map(|name| entry.node.get(name)) {
            [Some(first), Some(last), Some(step)] => channels::count(first, last, step).map(drop),
            _ => Ok(()),
        },
    );
    if let Err((leaf, problem)) = fault {
        entry.refuse(leaf, problem);
    }
}

/// 6.3.14: 114 bits in 29 hex digits.
fn preambles(text: &str) -> Result<Verdict, Problem> {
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
        return Ok(Verdict::Canonical);
    };
    Err(Problem::new(code, format!("{} {fault}", quoted(text))))
}

fn text_field(text: &str) -> Result<Verdict, Problem> {
    let Some(other) = text.chars().find(|&c| !c.is_alphanumeric() && c != ' ') else {
        return Ok(Verdict::Canonical);
    };
    let message = format!(
        "{} holds {other:?}; the field takes letters, digits and spaces",
        quoted(text)
    );
    Err(Problem::new(Code::BadValue, message).by(Reading("wnds-text-field")))
}
