//! The functional identifier: X.2.2 of the draft, which takes over 21.2.2 and 9.1.1.

use super::{MOST_OCTETS, OPERATOR_OCTETS, clause};
use crate::finding::quoted;
use crate::ident::check_label;
use crate::{Code, Finding, Reading, Spec};

const LONE_LABEL: Reading = Reading("andsf-sn-lone-label");

#[derive(Clone, Copy)]
enum Place {
    Start,
    Anywhere,
    End,
}

const BANS: &[(Place, &str)] = &[
    // 9.1.1
    (Place::Start, "rac"),
    (Place::Start, "lac"),
    (Place::Start, "sgsn"),
    (Place::Start, "rnc"),
    (Place::End, ".gprs"),
    // 21.2.2
    (Place::Anywhere, "ha-apn."),
    (Place::Anywhere, "w-apn."),
    // X.2.2
    (Place::Anywhere, "andsf."),
    (Place::End, ".3gppnetwork.org"),
];

/// Each ban that `text` breaks, as a verb and the banned text.
fn broken_bans(text: &str) -> impl Iterator<Item = (&'static str, &'static str)> + use<> {
    let text = text.to_ascii_lowercase();
    BANS.iter().filter_map(move |&(place, banned)| match place {
        Place::Start => text.starts_with(banned).then_some(("start with", banned)),
        Place::Anywhere => text.contains(banned).then_some(("contain", banned)),
        Place::End => text.ends_with(banned).then_some(("end in", banned)),
    })
}

/// Every fault, with its place counted from the start of `function`.
pub(super) fn faults(function: &str) -> Vec<Finding> {
    let fault = |code, number, message: String| {
        Finding::error(code, clause(Spec::AndsfSnDraft, number), message).at(0..function.len())
    };
    if function.is_empty() {
        let message = "the functional identifier is empty; to have none, leave it out";
        return vec![
            fault(Code::BadLabel, "X.2.2", message.into()).by(Reading("andsf-sn-empty-function")),
        ];
    }
    let mut findings = Vec::new();
    // This limit leaves 60 octets, so the 63 of 9.1.1 are never the tighter one.
    let octets = function.len() + 1 + OPERATOR_OCTETS;
    if octets > MOST_OCTETS {
        let message = format!(
            "the name takes {octets} octets when encoded; at most {MOST_OCTETS} are allowed"
        );
        findings.push(fault(Code::BadLength, "X.2.1", message));
    }
    let mut start = 0;
    for label in function.split('.').take(MOST_OCTETS) {
        if let Err(problem) = check_label(label) {
            findings
                .push(fault(problem.code, "X.2.1", problem.message).at(start..start + label.len()));
        }
        start += label.len() + 1;
    }
    let banned = |how: &str| {
        fault(
            Code::ReservedLabel,
            "X.2.2",
            format!(
                "the functional identifier {} may not {how}",
                quoted(function)
            ),
        )
    };
    findings.extend(broken_bans(function).map(|(verb, text)| banned(&format!("{verb} {text:?}"))));
    if function.eq_ignore_ascii_case("gprs") {
        findings.push(banned("have \"gprs\" as its last label").by(LONE_LABEL));
    }
    findings
}

/// A reading, if only the lack of a dot at one of its ends keeps `function` clear of a ban.
pub(super) fn doubt_about(function: &str) -> Option<Reading> {
    [format!(".{function}"), format!("{function}.")]
        .iter()
        .find_map(|dotted| broken_bans(dotted).next())
        .map(|_| LONE_LABEL)
}

pub(super) fn unpublished(function: &str) -> Finding {
    let message = format!(
        "the published name has six labels, and so no functional identifier such as {}; {} has one",
        quoted(function),
        Spec::AndsfSnDraft
    );
    Finding::error(Code::BadLabel, clause(Spec::AndsfSnR18, "X.2.2"), message).at(0..function.len())
}
