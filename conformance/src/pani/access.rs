//! The access types and classes, each with its coding rules.

use Category::{BareType, Class, NetworkType, Type, TypeAndClass};

use super::coding::{self, Coding};
use super::syntax::same_name;
use super::{RULES, SPECS, listed};
use crate::Feature::{
    self, Pani3gpp2, PaniDvb, PaniEutran, PaniFixed, PaniGeran, PaniNr, PaniNrU, PaniUtran,
    PaniWlan,
};
use crate::finding::quoted;
use crate::{Clause, Code, Finding, Reading, Spec, nearest};

/// What the standard says of an access, besides its coding.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Category {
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
    pub(super) category: Category,
    pub(super) codings: &'static [Coding],
    pub(super) only_5g: bool,
    /// Whether too few public sources have it.
    is_doubtful: bool,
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
        only_5g: false,
        is_doubtful: false,
    }
}

impl Family {
    const fn in_5g(self) -> Self {
        Self {
            only_5g: true,
            ..self
        }
    }

    const fn doubtfully_in_5g(self) -> Self {
        Self {
            is_doubtful: true,
            ..self.in_5g()
        }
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
    .in_5g(),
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
        &[coding::NR],
        &["3GPP-NR-U-FDD", "3GPP-NR-U-TDD"],
    )
    .in_5g(),
    family(
        Type,
        &[PaniEutran],
        &[coding::E_UTRAN],
        &["3GPP-E-UTRAN-ProSe-UNR"],
    )
    .doubtfully_in_5g(),
    family(Type, &[PaniWlan], &[coding::WLAN], &["IEEE-802.11ac"]).in_5g(),
    family(Class, &[PaniNr], &[coding::NR], &["3GPP-NR"]).in_5g(),
    family(Class, &[PaniNr, PaniNrU], &[coding::NR], &["3GPP-NR-U"]).in_5g(),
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
    .doubtfully_in_5g(),
];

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
    Access::all(spec).map(|access| access.name)
}

impl Access {
    fn all(spec: Spec) -> impl Iterator<Item = Self> {
        let families = FAMILIES
            .iter()
            .filter(move |family| !family.only_5g || spec.is_since(Spec::Pani5g));
        families.flat_map(|family| family.names.iter().map(move |&name| Self { name, family }))
    }

    #[inline]
    pub(super) fn named(spec: Spec, name: &str) -> Option<Self> {
        FAMILIES
            .iter()
            .find_map(|family| find_in_family(family, name))
            .filter(|access| !access.family.only_5g || spec.is_since(Spec::Pani5g))
    }

    /// The reading that everything about this access hangs on.
    pub(super) fn reading(self) -> Option<Reading> {
        self.family.is_doubtful.then_some(Reading::PANI_5G_PRACTICE)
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

/// The finding for a token that `spec` does not list.
#[cold]
pub(super) fn unknown(spec: Spec, name: &str) -> Finding {
    let message = if Access::named(Spec::Pani5g, name).is_some() {
        format!(
            "{} is no access type or class of {spec}; {} has it",
            quoted(name),
            Spec::Pani5g
        )
    } else {
        let known = Access::all(Spec::Pani5g).map(|access| access.name);
        let hint = nearest(name, known)
            .first()
            .map(|near| format!(", or did you mean {near}?"))
            .unwrap_or_default();
        format!(
            "no release known here ({}) lists the access {}; the grammar admits any token, so it \
             may be from a later one{hint}",
            listed(SPECS, "or"),
            quoted(name)
        )
    };
    Finding::error(
        Code::UnknownAccess,
        Spec::PaniBase.clause("7.2A.4.3 rules 1 and 1A"),
        message,
    )
    .by(Reading::PANI_UNLISTED_ACCESS)
}

#[inline]
fn find_in_family(family: &'static Family, name: &str) -> Option<Access> {
    family
        .names
        .iter()
        .find(|known| same_name(name, known))
        .map(|&name| Access { name, family })
}
