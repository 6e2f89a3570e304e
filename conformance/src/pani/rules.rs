//! Which text a value is held to.

use super::{HeaderName, RULES, SPECS, SYNTAX};
use crate::{Clause, Finding, Reading, Spec};

/// The rules of one header in one release.
///
/// ```
/// use moconform_reference::pani::{Field, Rules, Value};
///
/// let decoded = Rules::CELLULAR.decode("3GPP-GERAN;cgi-3gpp=0010103EF000A;cell-info-age=60");
/// assert_eq!(decoded.entries[0].get(Field::CellInfoAge), Some(&Value::Integer(60)));
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Rules {
    pub(super) spec: Spec,
    pub(super) is_cellular: bool,
}

impl Rules {
    /// Cellular-Network-Info, by TS 24.229 V18.4.0 7.2.15.
    pub const CELLULAR: Self = Self {
        spec: Spec::PaniR18,
        is_cellular: true,
    };

    /// P-Access-Network-Info in its newest release.
    pub(super) const NEWEST: Self = Self::of(SPECS[SPECS.len() - 1]);

    /// P-Access-Network-Info in `spec`.
    pub const fn of(spec: Spec) -> Self {
        Self {
            spec,
            is_cellular: false,
        }
    }

    /// The header that they are for.
    pub const fn header(self) -> HeaderName {
        if self.is_cellular {
            HeaderName::CellularNetworkInfo
        } else {
            HeaderName::AccessNetworkInfo
        }
    }

    /// Whether the release has what `first` brought in.
    #[inline]
    pub(super) const fn has(self, first: Spec) -> bool {
        matches!(first, Spec::PaniBase) || self.spec.is_since(first)
    }

    /// `pani-5g` stands for each release from 15 on, so what some of them may lack is open in it.
    #[inline]
    pub(super) fn open_in_5g(self) -> Option<Reading> {
        (self.spec == Spec::Pani5g).then_some(Reading::PANI_5G_PRACTICE)
    }

    /// Turns the clauses that all releases share into those of this text.
    #[inline]
    pub(super) fn cite(self, findings: &mut [Finding]) {
        if findings.is_empty() || !self.has(Spec::PaniR18) {
            return;
        }
        for finding in findings {
            finding.clause = self.own(finding.clause);
        }
    }

    fn own(self, shared: Clause) -> Clause {
        match shared {
            SYNTAX if self.is_cellular => self.spec.clause("7.2.15.7"),
            RULES if self.is_cellular => self.spec.clause("7.2.15.3"),
            _ if shared.document == SYNTAX.document => self.spec.clause(shared.number),
            _ => shared,
        }
    }
}
