//! The functional identifier: X.2.2 of the draft, which takes over 21.2.2 and 9.1.1.

use super::{MOST_OCTETS, OPERATOR_OCTETS, clause};
use crate::finding::quoted;
use crate::ident::check_label;
use crate::{Code, Finding, Reading, Spec};

#[derive(Clone, Copy)]
enum Position {
    Start,
    Anywhere,
    End,
}

const BANS: &[(Position, &str)] = &[
    // 9.1.1
    (Position::Start, "rac"),
    (Position::Start, "lac"),
    (Position::Start, "sgsn"),
    (Position::Start, "rnc"),
    (Position::End, ".gprs"),
    // 21.2.2
    (Position::Anywhere, "ha-apn."),
    (Position::Anywhere, "w-apn."),
    // X.2.2
    (Position::Anywhere, "andsf."),
    (Position::End, ".3gppnetwork.org"),
];

/// Each ban that `text` breaks, as a verb and the banned text.
fn broken_bans(text: &str) -> impl Iterator<Item = (&'static str, &'static str)> + use<> {
    let text = text.to_ascii_lowercase();
    BANS.iter().filter_map(move |&(place, banned)| match place {
        Position::Start => text.starts_with(banned).then_some(("start with", banned)),
        Position::Anywhere => text.contains(banned).then_some(("contain", banned)),
        Position::End => text.ends_with(banned).then_some(("end in", banned)),
    })
}

/// Every fault, with its place counted from the start of `function`.
pub(super) fn faults(function: &str) -> Vec<Finding> {
    if function.is_empty() {
        let message = "the functional identifier is empty; to have none, leave it out";
        return vec![
            fault(function, Code::BadLabel, "X.2.2", message.into())
                .by(Reading::ANDSF_SN_EMPTY_FUNCTION),
        ];
    }
    let mut findings = Vec::new();
    // This limit leaves 60 octets, so the 63 of 9.1.1 are never the tighter one.
    let octets = function.len() + 1 + OPERATOR_OCTETS;
    if octets > MOST_OCTETS {
        let message = format!(
            "the name takes {octets} octets when encoded; at most {MOST_OCTETS} are allowed"
        );
        findings.push(fault(function, Code::BadLength, "X.2.1", message));
    }
    let mut start = 0;
    for label in function.split('.').take(MOST_OCTETS) {
        if let Err(problem) = check_label(label) {
            findings.push(
                fault(function, problem.code, "X.2.1", problem.message)
                    .at(start..start + label.len()),
            );
        }
        start += label.len() + 1;
    }
    findings.extend(
        broken_bans(function).map(|(verb, text)| banned(function, &format!("{verb} {text:?}"))),
    );
    if function.eq_ignore_ascii_case("gprs") {
        findings.push(
            banned(function, "have \"gprs\" as its last label").by(Reading::ANDSF_SN_LONE_LABEL),
        );
    }
    findings
}

/// A reading, if only the lack of a dot at one of its ends keeps `function` clear of a ban.
pub(super) fn reading_behind(function: &str) -> Option<Reading> {
    [format!(".{function}"), format!("{function}.")]
        .iter()
        .find_map(|dotted| broken_bans(dotted).next())
        .map(|_| Reading::ANDSF_SN_LONE_LABEL)
}

pub(super) fn unpublished(function: &str) -> Finding {
    let message = format!(
        "the published name has six labels, and so no functional identifier such as {}; {} has one",
        quoted(function),
        Spec::AndsfSnDraft
    );
    Finding::error(Code::BadLabel, clause(Spec::AndsfSnR18, "X.2.2"), message).at(0..function.len())
}

fn banned(function: &str, how: &str) -> Finding {
    fault(
        function,
        Code::ReservedLabel,
        "X.2.2",
        format!(
            "the functional identifier {} may not {how}",
            quoted(function)
        ),
    )
}

fn fault(function: &str, code: Code, number: &'static str, message: String) -> Finding {
    Finding::error(code, clause(Spec::AndsfSnDraft, number), message).at(0..function.len())
}
