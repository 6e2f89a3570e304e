//! The access types and classes, each with its coding rules.

use super::coding::{self, Coding};
use super::parameter::same_name;
use super::{RULES, listed, reading};
use crate::finding::quoted;
use crate::{Clause, Code, Finding, Reading, Spec};

/// What the standard says of an access, besides its coding.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Type,
    /// Only a P-CSCF sends a class.
    Class,
    TypeAndClass,
    /// A type that a UE never sends.
    NetworkType,
    /// A type that rule 11 leaves without any location.
    BareType,
}

/// Accesses that share their rules.
pub(super) struct Family {
    names: &'static [&'static str],
    pub(super) role: Role,
    pub(super) codings: &'static [Coding],
    pub(super) only_5g: bool,
}

const fn family(role: Role, codings: &'static [Coding], names: &'static [&'static str]) -> Family {
    Family {
        names,
        role,
        codings,
        only_5g: false,
    }
}

const fn family_5g(
    role: Role,
    codings: &'static [Coding],
    names: &'static [&'static str],
) -> Family {
    Family {
        only_5g: true,
        ..family(role, codings, names)
    }
}

/// The search is linear, so the accesses seen most often come first.
#[rustfmt::skip]
static FAMILIES: &[Family] = &[
    family(Role::Type, &[coding::E_UTRAN], &["3GPP-E-UTRAN-FDD", "3GPP-E-UTRAN-TDD"]),
    family_5g(Role::Type, &[coding::NR], &["3GPP-NR-FDD", "3GPP-NR-TDD", "3GPP-NR-U-FDD", "3GPP-NR-U-TDD"]),
    family(Role::Type, &[coding::WLAN], &["IEEE-802.11", "IEEE-802.11a", "IEEE-802.11b", "IEEE-802.11g", "IEEE-802.11n"]),
    family(Role::Type, &[coding::UTRAN_CELL, coding::UTRAN_SAI], &["3GPP-UTRAN-FDD", "3GPP-UTRAN-TDD"]),
    family(Role::TypeAndClass, &[coding::GERAN], &["3GPP-GERAN"]),
    family(Role::Class, &[coding::E_UTRAN_CLASS], &["3GPP-E-UTRAN"]),
    family(Role::Class, &[coding::UTRAN_CLASS], &["3GPP-UTRAN", "3GPP-HSPA"]),
    family(Role::Class, &[], &["3GPP-WLAN", "3GPP-GAN", "3GPP2"]),
    family(Role::Type, &[coding::ONE_X], &["3GPP2-1X"]),
    family(Role::Type, &[coding::HRPD], &["3GPP2-1X-HRPD"]),
    family(Role::Type, &[coding::UMB], &["3GPP2-UMB"]),
    family(Role::Type, &[coding::FEMTO], &["3GPP2-1X-Femto"]),
    family(Role::Type, &[coding::DSL], &[
        "ADSL", "ADSL2", "ADSL2+", "RADSL", "SDSL", "HDSL", "HDSL2", "G.SHDSL", "VDSL", "IDSL",
    ]),
    family(Role::BareType, &[], &["DOCSIS"]),
    family(Role::Type, &[coding::ETHERNET], &[
        "IEEE-802.3", "IEEE-802.3a", "IEEE-802.3e", "IEEE-802.3i", "IEEE-802.3j", "IEEE-802.3u", "IEEE-802.3ab",
        "IEEE-802.3ae", "IEEE-802.3ak", "IEEE-802.3aq", "IEEE-802.3an", "IEEE-802.3y", "IEEE-802.3z",
    ]),
    family(Role::Type, &[coding::FIBRE], &["IEEE-802.3ah", "GPON", "XGPON1"]),
    family(Role::NetworkType, &[coding::GSTN], &["GSTN"]),
    family(Role::Type, &[coding::DVB], &["DVB-RCS2"]),
    family_5g(Role::Type, &[coding::E_UTRAN], &["3GPP-E-UTRAN-ProSe-UNR"]),
    family_5g(Role::Type, &[coding::WLAN], &["IEEE-802.11ac"]),
    family_5g(Role::Class, &[coding::NR], &["3GPP-NR", "3GPP-NR-U"]),
    family_5g(Role::Class, &[], &["untrusted-non-3GPP-VIRTUAL-EPC", "VIRTUAL-no-PS", "WLAN-no-PS"]),
];

/// A listed access type or class.
#[derive(Clone, Copy)]
pub(super) struct Access {
    pub(super) name: &'static str,
    pub(super) family: &'static Family,
}

impl Access {
    fn all(spec: Spec) -> impl Iterator<Item = Self> {
        let families = FAMILIES
            .iter()
            .filter(move |family| !family.only_5g || spec == Spec::Pani5g);
        families.flat_map(|family| family.names.iter().map(move |&name| Self { name, family }))
    }

    #[inline]
    pub(super) fn named(spec: Spec, name: &str) -> Option<Self> {
        let in_family = |family: &'static Family| {
            family
                .names
                .iter()
                .find(|known| same_name(name, known))
                .map(|&name| Self { name, family })
        };
        FAMILIES
            .iter()
            .find_map(in_family)
            .filter(|access| !access.family.only_5g || spec == Spec::Pani5g)
    }

    /// The reading that everything about this access hangs on.
    pub(super) fn reading(self) -> Option<Reading> {
        self.family.only_5g.then_some(reading::FIVE_G)
    }

    /// The rule that says what this access carries.
    pub(super) fn clause(self) -> Clause {
        match (self.family.role, self.family.codings) {
            (Role::BareType, _) => Spec::PaniBase.clause("7.2A.4.3 rule 11"),
            (_, [only]) => only.clause,
            _ => RULES,
        }
    }

    /// The parameters that it carries, for a message.
    pub(super) fn carriers(self) -> String {
        match self.family.codings {
            [] => "no location".into(),
            codings => listed(codings.iter().map(|coding| coding.carrier.name()), "or"),
        }
    }
}

/// The finding for a token that `spec` does not list.
#[cold]
pub(super) fn unknown(spec: Spec, name: &str) -> Finding {
    let hint = if Access::named(Spec::Pani5g, name).is_some() {
        format!("; {} has it", Spec::Pani5g)
    } else {
        nearest(spec, name)
            .map(|near| format!("; did you mean {near}?"))
            .unwrap_or_default()
    };
    let message = format!(
        "{} is no access type or class of {spec}{hint}",
        quoted(name)
    );
    Finding::error(
        Code::UnknownAccess,
        Spec::PaniBase.clause("7.2A.4.3 rules 1 and 1A"),
        message,
    )
    .by(reading::UNLISTED_ACCESS)
}

fn nearest(spec: Spec, name: &str) -> Option<&'static str> {
    let most_edits = (name.len() / 4).min(2);
    let name = name.to_ascii_uppercase();
    Access::all(spec)
        .filter(|access| most_edits > 0 && access.name.len().abs_diff(name.len()) <= most_edits)
        .map(|access| {
            (
                strsim::osa_distance(&name, &access.name.to_ascii_uppercase()),
                access.name,
            )
        })
        .min_by_key(|(edits, _)| *edits)
        .and_then(|(edits, near)| (edits <= most_edits).then_some(near))
}
