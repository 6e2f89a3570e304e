//! Decoding for a person: the findings of the rules, and advice that decides no verdict.

use super::decode::{Task, read};
use super::{Decoded, HeaderName, Rules, SPECS, Sender, oldest_spec};
use crate::{Code, Finding, Severity, Spec};

/// What is known of who inserted a value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// Nothing, so the value is read as a receiver reads it.
    Unknown,
    /// The user has named the sender.
    Stated(Sender),
    /// The message shows the sender, by the sign that the text describes.
    Inferred(Sender, &'static str),
}

impl Origin {
    /// The sender, if there is one.
    pub fn sender(self) -> Option<Sender> {
        match self {
            Self::Unknown => None,
            Self::Stated(sender) | Self::Inferred(sender, _) => Some(sender),
        }
    }
}

/// The result of [`inspect`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Inspection<'a> {
    /// The spec that the value was read by.
    pub spec: Spec,
    /// The sender that it was held to. A sister header is held to none.
    pub origin: Origin,
    /// Whether that spec has rules for the header. If not, it was read by those of another.
    pub has_own_rules: bool,
    /// The entries and the findings.
    pub decoded: Decoded<'a>,
}

/// Decodes a value, by `spec` or else by the [oldest](oldest_spec) that explains it, and also warns
/// of what conforms but is unlikely. Cellular-Network-Info has rules of its own from Release 18.
/// What another sister header breaks is only a warning, as the rules are not its own.
///
/// ```
/// use moconform_reference::pani::{HeaderName, Origin, inspect};
///
/// let value = "3GPP-GERAN;cgi-3gpp=0010100000001";
/// let inspection = inspect(HeaderName::AccessNetworkInfo, value, None, Origin::Unknown);
/// assert!(inspection.decoded.findings[0].message.starts_with("LAC 0000 is reserved"));
/// ```
pub fn inspect(
    header: HeaderName,
    value: &str,
    spec: Option<Spec>,
    origin: Origin,
) -> Inspection<'_> {
    let origin = if header.is_sister() {
        Origin::Unknown
    } else {
        origin
    };
    let is_cellular = header == HeaderName::CellularNetworkInfo
        && spec.is_none_or(|spec| spec.is_since(Rules::CELLULAR.spec));
    let has_own_rules = is_cellular || !header.is_sister();
    let task = Task {
        sender: origin.sender(),
        advises: true,
        takes_bare_strings: !has_own_rules,
    };
    let (spec, mut decoded) = match spec {
        _ if is_cellular => (Rules::CELLULAR.spec, read(Rules::CELLULAR, value, task)),
        Some(spec) => (spec, read(Rules::of(spec), value, task)),
        None => read_by_oldest(value, task),
    };
    for finding in &mut decoded.findings {
        if is_unproven(finding, has_own_rules, origin) {
            finding.severity = Severity::Warning;
        }
    }
    Inspection {
        spec,
        origin,
        has_own_rules,
        decoded,
    }
}

/// Most values have no error, and then the specs need not be weighed against each other.
fn read_by_oldest(value: &str, task: Task) -> (Spec, Decoded<'_>) {
    let read_by = |spec| (spec, read(Rules::of(spec), value, task));
    let mut attempts = SPECS.iter().copied().map(read_by);
    attempts
        .find(|(_, decoded)| decoded.unexplained() == [0; 3])
        .unwrap_or_else(|| read_by(oldest_spec(value)))
}

fn is_unproven(finding: &Finding, has_own_rules: bool, origin: Origin) -> bool {
    if !has_own_rules {
        return finding.code != Code::LimitExceeded;
    }
    // Only one who names the sender asks for our strict reading of an absent location.
    matches!(origin, Origin::Inferred(..))
        && finding.code == Code::MissingParameter
        && finding.reading.is_some()
}
