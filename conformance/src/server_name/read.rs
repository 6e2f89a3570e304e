//! Reading a name, as text or in its label encoding.

use super::{ServerName, clause, function};
use crate::finding::quoted;
use crate::ident::Plmn;
use crate::{Code, Finding, Reading, Spec};

/// X.2.3: each label of the operator identifier, as its fixed text and the number of digits after
/// that.
const OPERATOR: [(&str, usize); 6] = [
    ("andsf", 0),
    ("mnc", 3),
    ("mcc", 3),
    ("pub", 0),
    ("3gppnetwork", 0),
    ("org", 0),
];

impl ServerName {
    /// Reads labels joined by dots, in any letter case, or fails with every fault.
    pub fn parse(spec: Spec, name: &str) -> Result<Self, Vec<Finding>> {
        if name.ends_with('.') {
            let finding = bad_label(spec, "X.2.1", "the name ends in a dot".into())
                .at(name.len() - 1..name.len());
            return Err(vec![finding.by(Reading::ANDSF_SN_TRAILING_DOT)]);
        }
        let mut from_the_end = name.rsplitn(OPERATOR.len() + 1, '.');
        let mut labels: Vec<_> = from_the_end.by_ref().take(OPERATOR.len()).collect();
        labels.reverse();
        let function = from_the_end.next();
        if labels.len() < OPERATOR.len() {
            let count = if name.is_empty() { 0 } else { labels.len() };
            let message = format!(
                "the name has {count} of the 6 labels of andsf.mnc<MNC>.mcc<MCC>.pub.3gppnetwork.org"
            );
            return Err(vec![bad_label(spec, "X.2.3", message).at(0..name.len())]);
        }
        let mut findings = Vec::new();
        let mut start = function.map_or(0, |function| function.len() + 1);
        for (label, (fixed, digits)) in labels.iter().zip(OPERATOR) {
            let fits = label
                .split_at_checked(fixed.len())
                .is_some_and(|(head, tail)| {
                    head.eq_ignore_ascii_case(fixed)
                        && tail.len() == digits
                        && tail.bytes().all(|byte| byte.is_ascii_digit())
                });
            if !fits {
                let more = if digits > 0 { " and three digits" } else { "" };
                let message = format!(
                    "expected the label {fixed:?}{more}, found {}",
                    quoted(label)
                );
                findings.push(bad_label(spec, "X.2.3", message).at(start..start + label.len()));
            }
            start += label.len() + 1;
        }
        // Without the label andsf in its place, there is no telling where a functional identifier
        // ends.
        match function.filter(|_| labels[0].eq_ignore_ascii_case("andsf")) {
            None => {}
            Some(function) if spec.is_since(Spec::AndsfSnR18) => {
                findings.push(function::unpublished(function))
            }
            Some("") => findings
                .push(bad_label(spec, "X.2.1", "the name starts with a dot".into()).at(0..1)),
            Some(function) => findings.extend(function::faults(function)),
        }
        if !findings.is_empty() {
            return Err(findings);
        }
        let plmn = Plmn::new(&labels[2][3..], &labels[1][3..]).map_err(|finding| vec![finding])?;
        Self::build(spec, plmn, function)
    }

    /// Reads the label encoding. The findings have no span.
    pub fn from_wire(spec: Spec, wire: &[u8]) -> Result<Self, Vec<Finding>> {
        let name = join_labels(spec, wire).map_err(|finding| vec![finding])?;
        Self::parse(spec, &name).map_err(|findings| {
            findings
                .into_iter()
                .map(|finding| Finding {
                    span: None,
                    ..finding
                })
                .collect()
        })
    }

    /// Reads the label encoding written as hex digits, two to an octet.
    pub fn from_hex(spec: Spec, hex: &str) -> Result<Self, Vec<Finding>> {
        let Some(wire) = hex
            .as_bytes()
            .chunks(2)
            .map(octet)
            .collect::<Option<Vec<_>>>()
        else {
            let message = format!("{} is not an even number of hex digits", quoted(hex));
            return Err(vec![Finding::error(
                Code::BadValue,
                clause(spec, "X.2.1"),
                message,
            )]);
        };
        Self::from_wire(spec, &wire)
    }

    /// The label encoding as upper-case hex digits.
    pub fn to_hex(&self) -> String {
        self.to_wire()
            .iter()
            .map(|octet| format!("{octet:02X}"))
            .collect()
    }
}

fn join_labels(spec: Spec, wire: &[u8]) -> Result<String, Finding> {
    let mut labels = Vec::new();
    let mut rest = wire;
    while let Some((&length, after)) = rest.split_first() {
        let at = wire.len() - rest.len();
        let Some((label, after)) = after.split_at_checked(length.into()) else {
            return Err(bad_octet(
                spec,
                at,
                Code::BadLength,
                &format!(
                    "a label of {length} octets starts, but {} follow",
                    after.len()
                ),
            ));
        };
        if label.is_empty() && after.is_empty() {
            let reading = (spec.is_since(Spec::AndsfSnR18)).then_some(Reading::ANDSF_SN_WIRE);
            return Err(bad_octet(
                spec,
                at,
                Code::BadLabel,
                "the name ends in a zero length octet",
            )
            .by(reading));
        }
        if label.is_empty() {
            return Err(bad_octet(spec, at, Code::BadLabel, "a label is empty"));
        }
        if label.contains(&b'.') || !label.is_ascii() {
            return Err(bad_octet(
                spec,
                at,
                Code::BadLabel,
                "a label holds other characters than letters, digits and hyphens",
            ));
        }
        labels.push(String::from_utf8_lossy(label));
        rest = after;
    }
    Ok(labels.join("."))
}

fn bad_label(spec: Spec, number: &'static str, message: String) -> Finding {
    Finding::error(Code::BadLabel, clause(spec, number), message)
}

fn octet(pair: &[u8]) -> Option<u8> {
    let [high, low] = *pair else { return None };
    Some((char::from(high).to_digit(16)? << 4 | char::from(low).to_digit(16)?) as u8)
}

fn bad_octet(spec: Spec, at: usize, code: Code, what: &str) -> Finding {
    Finding::error(
        code,
        clause(spec, "X.2.1"),
        format!("at offset {at}: {what}"),
    )
}
