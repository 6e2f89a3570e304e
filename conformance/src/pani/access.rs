//! The access types and classes, each with its coding rules.

use Category::{BareType, Class, NetworkType, Type, TypeAndClass};

use super::coding::{self, Coding};
use super::syntax::same_name;
use super::{RULES, Rules, SPECS, listed};
use crate::Feature::{
    self, Pani3gpp2, PaniDvb, PaniEutran, PaniFixed, PaniGeran, PaniNr, PaniNrSat, PaniNrU,
    PaniProse, PaniUtran, PaniWlan,
};
use crate::finding::quoted;
use crate::{Clause, Code, Finding, Reading, Spec, nearest};

/// What the standard says of an access, besides its coding.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Category {
    Type,
    /// Only some network nodes send a class.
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
    pub(super) category: Category,
    pub(super) codings: &'static [Coding],
    since: Spec,

    /// What a product needs to code them.
    pub(super) features: &'static [Feature],
}

const fn family(
    category: Category,
    features: &'static [Feature],
    codings: &'static [Coding],
    names: &'static [&'static str],
) -> Family {
    Family {
        names,
        category,
        features,
        codings,
        since: Spec::PaniBase,
    }
}

impl Family {
    const fn since(self, since: Spec) -> Self {
        Self { since, ..self }
    }
}

/// The search is linear, so the accesses seen most often come first.
static FAMILIES: &[Family] = &[
    family(
        Type,
        &[PaniEutran],
        &[coding::E_UTRAN],
        &["3GPP-E-UTRAN-FDD", "3GPP-E-UTRAN-TDD"],
    ),
    family(
        Type,
        &[PaniNr],
        &[coding::NR],
        &["3GPP-NR-FDD", "3GPP-NR-TDD"],
    )
    .since(Spec::Pani5g),
    family(
        Type,
        &[PaniWlan],
        &[coding::WLAN],
        &[
            "IEEE-802.11",
            "IEEE-802.11a",
            "IEEE-802.11b",
            "IEEE-802.11g",
            "IEEE-802.11n",
        ],
    ),
    family(
        Type,
        &[PaniUtran],
        &[coding::UTRAN_CELL, coding::UTRAN_SAI],
        &["3GPP-UTRAN-FDD", "3GPP-UTRAN-TDD"],
    ),
    family(
        TypeAndClass,
        &[PaniGeran],
        &[coding::GERAN],
        &["3GPP-GERAN"],
    ),
    family(
        Class,
        &[PaniEutran],
        &[coding::E_UTRAN_CLASS],
        &["3GPP-E-UTRAN"],
    ),
    family(
        Class,
        &[PaniUtran],
        &[coding::UTRAN_CLASS],
        &["3GPP-UTRAN", "3GPP-HSPA"],
    ),
    family(Class, &[PaniWlan], &[], &["3GPP-WLAN"]),
    family(Class, &[PaniGeran], &[], &["3GPP-GAN"]),
    family(Class, &[Pani3gpp2], &[], &["3GPP2"]),
    family(Type, &[Pani3gpp2], &[coding::ONE_X], &["3GPP2-1X"]),
    family(Type, &[Pani3gpp2], &[coding::HRPD], &["3GPP2-1X-HRPD"]),
    family(Type, &[Pani3gpp2], &[coding::UMB], &["3GPP2-UMB"]),
    family(Type, &[Pani3gpp2], &[coding::FEMTO], &["3GPP2-1X-Femto"]),
    family(
        Type,
        &[PaniFixed],
        &[coding::DSL],
        &[
            "ADSL", "ADSL2", "ADSL2+", "RADSL", "SDSL", "HDSL", "HDSL2", "G.SHDSL", "VDSL", "IDSL",
        ],
    ),
    family(BareType, &[PaniFixed], &[], &["DOCSIS"]),
    family(
        Type,
        &[PaniFixed],
        &[coding::ETHERNET],
        &[
            "IEEE-802.3",
            "IEEE-802.3a",
            "IEEE-802.3e",
            "IEEE-802.3i",
            "IEEE-802.3j",
            "IEEE-802.3u",
            "IEEE-802.3ab",
            "IEEE-802.3ae",
            "IEEE-802.3ak",
            "IEEE-802.3aq",
            "IEEE-802.3an",
            "IEEE-802.3y",
            "IEEE-802.3z",
        ],
    ),
    family(
        Type,
        &[PaniFixed],
        &[coding::FIBRE],
        &["IEEE-802.3ah", "GPON", "XGPON1"],
    ),
    family(NetworkType, &[PaniFixed], &[coding::GSTN], &["GSTN"]),
    family(Type, &[PaniDvb], &[coding::DVB], &["DVB-RCS2"]),
    family(
        Type,
        &[PaniNr, PaniNrU],
        &[coding::NR.under("7.2A.4.3 rule 23")],
        &["3GPP-NR-U-FDD", "3GPP-NR-U-TDD"],
    )
    .since(Spec::Pani5g),
    family(
        Type,
        &[PaniEutran, PaniProse],
        &[coding::E_UTRAN_RELAY],
        &["3GPP-E-UTRAN-ProSe-UNR"],
    )
    .since(Spec::Pani5g),
    family(Type, &[PaniWlan], &[coding::WLAN], &["IEEE-802.11ac"]).since(Spec::Pani5g),
    family(
        Class,
        &[PaniNr],
        &[coding::NR.under("7.2A.4.3 rule 22A")],
        &["3GPP-NR"],
    )
    .since(Spec::Pani5g),
    family(
        Class,
        &[PaniNr, PaniNrU],
        &[coding::NR.under("7.2A.4.3 rule 23A")],
        &["3GPP-NR-U"],
    )
    .since(Spec::Pani5g),
    family(
        Class,
        &[PaniWlan],
        &[],
        &[
            "untrusted-non-3GPP-VIRTUAL-EPC",
            "VIRTUAL-no-PS",
            "WLAN-no-PS",
        ],
    )
    .since(Spec::Pani5g),
    family(
        TypeAndClass,
        &[PaniNr, PaniNrSat],
        &[coding::NR.under("7.2A.4.3 rules 24 and 25")],
        &["3GPP-NR-SAT"],
    )
    .since(Spec::PaniR18),
    family(
        Type,
        &[PaniNr, PaniProse],
        &[coding::NR_RELAY],
        &["3GPP-NR-ProSe-L2UNR", "3GPP-NR-ProSe-L3UNR"],
    )
    .since(Spec::PaniR18),
    family(Type, &[PaniFixed], &[coding::DSL], &["xDSL"]).since(Spec::PaniR18),
];

/// The access types of Cellular-Network-Info.
#[rustfmt::skip]
static CELLULAR: &[Family] = &[
    family(Type, &[PaniGeran], &[coding::GERAN.under("7.2.15.3 rule 2")], &["3GPP-GERAN"]),
    family(Type, &[PaniUtran], &[coding::UTRAN_CELL.under("7.2.15.3 rule 3")], &["3GPP-UTRAN-FDD", "3GPP-UTRAN-TDD"]),
    family(Type, &[PaniEutran], &[coding::E_UTRAN.under("7.2.15.3 rule 4")], &["3GPP-E-UTRAN-FDD", "3GPP-E-UTRAN-TDD"]),
    family(Type, &[PaniEutran, PaniProse], &[coding::E_UTRAN_RELAY.under("7.2.15.3 rule 5")], &["3GPP-E-UTRAN-ProSe-UNR"]),
    family(Type, &[Pani3gpp2], &[coding::ONE_X.under("7.2.15.3 rule 6")], &["3GPP2-1X"]),
    family(Type, &[Pani3gpp2], &[coding::HRPD.under("7.2.15.3 rule 7")], &["3GPP2-1X-HRPD"]),
    family(Type, &[Pani3gpp2], &[coding::UMB.under("7.2.15.3 rule 8")], &["3GPP2-UMB"]),
    family(Type, &[Pani3gpp2], &[coding::FEMTO.under("7.2.15.3 rule 9")], &["3GPP2-1X-Femto"]),
    family(Type, &[PaniNr], &[coding::NR.under("7.2.15.3 rule 11")], &["3GPP-NR-FDD", "3GPP-NR-TDD"]),
    family(Type, &[PaniNr, PaniNrU], &[coding::NR.under("7.2.15.3 rule 12")], &["3GPP-NR-U-FDD", "3GPP-NR-U-TDD"]),
    family(Type, &[PaniNr, PaniProse], &[coding::NR_RELAY.under("7.2.15.3 rule 13")], &["3GPP-NR-ProSe-L2UNR", "3GPP-NR-ProSe-L3UNR"]),
];

#[inline]
fn families(rules: Rules) -> &'static [Family] {
    if rules.is_cellular {
        CELLULAR
    } else {
        FAMILIES
    }
}

/// A listed access type or class.
#[derive(Clone, Copy)]
pub(super) struct Access {
    pub(super) name: &'static str,
    pub(super) family: &'static Family,
}

/// Every access type and class that `spec` lists.
///
/// ```
/// use moconform_reference::{Spec, pani};
///
/// assert!(pani::access_types(Spec::PaniBase).any(|access| access == "ADSL"));
/// ```
pub fn access_types(spec: Spec) -> impl Iterator<Item = &'static str> {
    Access::all(Rules::of(spec)).map(|access| access.name)
}

impl Access {
    fn all(rules: Rules) -> impl Iterator<Item = Self> {
        let families = (families(rules).iter()).filter(move |family| rules.has(family.since));
        families.flat_map(|family| family.names.iter().map(move |&name| Self { name, family }))
    }

    #[inline]
    pub(super) fn named(rules: Rules, name: &str) -> Option<Self> {
        families(rules)
            .iter()
            .find_map(|family| find_in_family(family, name))
            .filter(|access| rules.has(access.family.since))
    }

    /// The rule that says what this access carries.
    pub(super) fn clause(self) -> Clause {
        match (self.family.category, self.family.codings) {
            (Category::BareType, _) => Spec::PaniBase.clause("7.2A.4.3 rule 11"),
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

/// The finding for a token that `rules` do not list.
#[cold]
pub(super) fn unknown(rules: Rules, name: &str) -> Finding {
    let (spec, shown) = (rules.spec, quoted(name));
    let has_it = |spec: &&Spec| Access::named(Rules::of(**spec), name).is_some();
    let mut clause = Spec::PaniBase.clause("7.2A.4.3 rules 1 and 1A");
    let message = if rules.is_cellular {
        clause = spec.clause("7.2.15.3 rule 1");
        format!(
            "{shown} is no access type of {}{}",
            rules.header(),
            hint(rules, name)
        )
    } else if let Some(later) = SPECS.iter().find(has_it) {
        format!("{shown} is no access type or class of {spec}; {later} has it")
    } else {
        format!(
            "no release known here ({}) lists the access {shown}; the grammar admits any token, so \
             it may be from a later one{}",
            listed(SPECS, "or"),
            hint(Rules::NEWEST, name)
        )
    };
    Finding::error(Code::UnknownAccess, clause, message).by(Reading::PANI_UNLISTED_ACCESS)
}

fn hint(rules: Rules, name: &str) -> String {
    let near = nearest(name, Access::all(rules).map(|access| access.name));
    (near.first()).map_or(String::new(), |near| format!(", or did you mean {near}?"))
}

#[inline]
fn find_in_family(family: &'static Family, name: &str) -> Option<Access> {
    family
        .names
        .iter()
        .find(|known| same_name(name, known))
        .map(|&name| Access { name, family })
}
