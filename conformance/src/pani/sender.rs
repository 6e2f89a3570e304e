//! Who may send what (7.2A.4.2), and who has to send which location (7.2A.4.3).

use super::access::{Access, Role};
use super::coding::{Coding, Need};
use super::parameter::{Carrier, Known};
use super::{Notes, Parameter, SYNTAX, reading};
use crate::spec::named_enum;
use crate::{Code, Finding, Span};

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
        /// An MSC server enhanced for ICS.
        Msc = "msc",
        /// A media gateway control function.
        Mgcf = "mgcf",
    }
}

impl Sender {
    pub(super) fn check_access(self, access: Access, span: Span, notes: &mut Notes) {
        let name = access.name;
        let message = match (access.family.role, self) {
            (_, Self::PCscf) => return,
            (Role::Class, _) => {
                format!(
                    "{name} is an access class, which only a P-CSCF sends; the sender is {self}"
                )
            }
            (Role::NetworkType, Self::Ue) => format!("a UE never sends the access type {name}"),
            (Role::TypeAndClass, _) => return notes.rely_on(reading::GERAN),
            _ => return,
        };
        notes.report(
            Finding::error(Code::SenderNotAllowed, SYNTAX, message)
                .at(span)
                .by(access.reading()),
        );
    }

    pub(super) fn check_parameter(
        self,
        known: Known,
        parameter: &Parameter<'_>,
        notes: &mut Notes,
    ) {
        let network_only = matches!(
            known,
            Known::NetworkProvided | Known::TimeZone | Known::Location(Carrier::Gstn)
        );
        if network_only && self == Self::Ue {
            let message = format!("a UE never sends {}", parameter.name.to_ascii_lowercase());
            notes.report(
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
    sender: Option<Sender>,
    access: Access,
    span: Span,
    seen: u16,
    notes: &mut Notes,
) {
    let has = |coding: &Coding| seen & Known::Location(coding.carrier).bit() != 0;
    let applies = |coding: &&Coding| sender.is_none_or(|sender| sender.is_subject_of(coding));
    let codings = access.family.codings;
    if codings.iter().filter(applies).any(has) {
        if sender.is_some() && codings.len() > 1 && codings.iter().all(has) {
            notes.rely_on(reading::TWO_IDENTITIES);
        }
    } else if let Some(coding) = codings
        .iter()
        .find(applies)
        .filter(|coding| coding.need != Need::Optional)
    {
        notes.report(absence(sender, access, coding).at(span));
    }
}

#[cold]
fn absence(sender: Option<Sender>, access: Access, coding: &Coding) -> Finding {
    let Some(sender) = sender else {
        let message = format!("{} comes without {}", access.name, access.carriers());
        return Finding::warning(Code::MissingParameter, access.clause(), message)
            .by(reading::ABSENT_PARAMETER);
    };
    let demanded = coding.need == Need::Demanded
        || (coding.need == Need::DemandedOfProxy && sender == Sender::PCscf);
    let message = format!(
        "{} from the sender {sender} needs {}",
        access.name,
        coding.carrier.name()
    );
    Finding::error(Code::MissingParameter, coding.clause, message)
        .by((!demanded).then_some(reading::ABSENT_PARAMETER))
}
