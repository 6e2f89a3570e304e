//! Who may send what (7.2A.4.2), and who has to send which location (7.2A.4.3).

use super::access::{Access, Category};
use super::coding::{Coding, Need};
use super::detail::{Detail, Senders};
use super::parameter::{Carrier, Known};
use super::{Parameter, Remarks, Rules, SYNTAX};
use crate::named_enum::named_enum;
use crate::{Code, Finding, Reading, Span, Spec};

named_enum! {
    /// The entity that inserts a header value.
    Sender("sender") {
        /// The user equipment.
        Ue = "ue",
        /// The proxy CSCF.
        PCscf = "p-cscf",
        /// The serving CSCF.
        SCscf = "s-cscf",
        /// An application server.
        As = "as",
        /// An MSC server enhanced for ICS or, from `pani-5g` on, for SRVCC or DRVCC.
        Msc = "msc",
        /// A media gateway control function.
        Mgcf = "mgcf",
    }
}

impl Sender {
    pub(super) fn check_access(
        self,
        rules: Rules,
        access: Access,
        span: Span,
        remarks: &mut Remarks,
    ) {
        let (name, is_later) = (access.name, rules.has(Spec::Pani5g));
        let message = match (access.family.category, self) {
            (_, Self::PCscf) => return,
            (Category::Class, Self::As | Self::Msc) if is_later => return,
            (Category::Class, _) => {
                let senders = if is_later {
                    "a P-CSCF, an MSC server or an AS"
                } else {
                    "a P-CSCF"
                };
                format!(
                    "{name} is an access class, which only {senders} sends; the sender is {self}"
                )
            }
            (Category::NetworkType, Self::Ue) => format!("a UE never sends the access type {name}"),
            _ => return,
        };
        remarks.report(Finding::error(Code::SenderNotAllowed, SYNTAX, message).at(span));
    }

    /// The finding if it may not insert `detail`.
    pub(super) fn misuse_of(self, detail: &Detail) -> Option<Finding> {
        let name = detail.name;
        let message = match (detail.senders, self) {
            (Senders::Any, _) | (_, Self::PCscf) => return None,
            (Senders::Proxy, _) => format!("only a P-CSCF sends {name}; the sender is {self}"),
            (Senders::Network, Self::Ue) => format!("a UE never sends {name}"),
            (Senders::Network, _) => return None,
        };
        Some(Finding::error(Code::SenderNotAllowed, SYNTAX, message))
    }

    pub(super) fn check_parameter(
        self,
        known: Known,
        parameter: &Parameter<'_>,
        remarks: &mut Remarks,
    ) {
        let network_only = matches!(
            known,
            Known::NetworkProvided | Known::TimeZone | Known::Location(Carrier::Gstn)
        );
        if network_only && self == Self::Ue {
            let message = format!("a UE never sends {}", parameter.name.to_ascii_lowercase());
            remarks.report(
                Finding::error(Code::SenderNotAllowed, SYNTAX, message).at(parameter.name_span),
            );
        }
    }

    /// Whether the rule speaks of this sender.
    fn is_subject_of(self, coding: &Coding) -> bool {
        match coding.need {
            Need::FromUe => self == Self::Ue,
            Need::FromNetwork => self != Self::Ue,
            _ => true,
        }
    }
}

/// Reports the location that an entry with the parameters `seen` lacks: as an error when there is a
/// sender to validate for, and otherwise as a warning.
#[inline]
pub(super) fn check_presence(
    rules: Rules,
    sender: Option<Sender>,
    access: Access,
    span: Span,
    seen: u16,
    remarks: &mut Remarks,
) {
    let codings = access.family.codings;
    if codings
        .iter()
        .filter(|coding| applies(sender, coding))
        .any(|coding| has(seen, coding))
    {
        if sender.is_some() && codings.len() > 1 && codings.iter().all(|coding| has(seen, coding)) {
            remarks.rely_on(Reading::PANI_TWO_IDENTITIES);
        }
    } else if let Some(coding) = codings
        .iter()
        .find(|coding| applies(sender, coding))
        .filter(|coding| !coding.is_optional(rules))
    {
        remarks.report(absence(sender, access, coding).at(span));
    } else if codings.iter().any(|coding| has(seen, coding)) {
        // The network gives the cell in place of the service area.
        remarks.rely_on(Reading::PANI_ABSENT_PARAMETER);
    }
}

#[cold]
fn absence(sender: Option<Sender>, access: Access, coding: &Coding) -> Finding {
    let Some(sender) = sender else {
        let message = format!("{} comes without {}", access.name, access.carriers());
        return Finding::warning(Code::MissingParameter, access.clause(), message)
            .by(Reading::PANI_ABSENT_PARAMETER);
    };
    let demanded = coding.need == Need::Demanded
        || (coding.need == Need::DemandedOfProxy && sender == Sender::PCscf);
    let message = format!(
        "{} from the sender {sender} needs {}",
        access.name,
        coding.carrier.name()
    );
    Finding::error(Code::MissingParameter, coding.clause, message)
        .by((!demanded).then_some(Reading::PANI_ABSENT_PARAMETER))
}

fn has(seen: u16, coding: &Coding) -> bool {
    seen & Known::Location(coding.carrier).bit() != 0
}

fn applies(sender: Option<Sender>, coding: &Coding) -> bool {
    sender.is_none_or(|sender| sender.is_subject_of(coding))
}
