//! The readings: the points on which a standard is silent or contradicts itself.

use std::fmt;
use std::ops::{BitOr, BitOrAssign};

/// A point that a standard leaves open, by its id in the manual.
///
/// ```
/// use moconform_reference::Reading;
///
/// assert_eq!(Reading::TIME_STOP_INSTANT.id(), "time-stop-instant");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Reading(u8);

macro_rules! readings {
    ($($name:ident = $id:literal,)+) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($name),+ }

        impl Reading {
            $(
                #[doc = concat!("The reading `", $id, "`.")]
                pub const $name: Self = Self(Position::$name as u8);
            )+

            /// Every reading that the reference can name, in the order of their ids.
            pub const ALL: &'static [Self] = &[$(Self::$name),+];
            const IDS: &'static [&'static str] = &[$($id),+];
        }
    };
}

readings! {
    ACCESS_HESSID_UNKNOWN = "access-hessid-unknown",
    ACCESS_ID_3GPP = "access-id-3gpp",
    ACCESS_MOST_SPECIFIC = "access-most-specific",
    ACCESS_TECHNOLOGY_2 = "access-technology-2",
    ANDSF_SN_EMPTY_FUNCTION = "andsf-sn-empty-function",
    ANDSF_SN_LONE_LABEL = "andsf-sn-lone-label",
    ANDSF_SN_TRAILING_DOT = "andsf-sn-trailing-dot",
    ANDSF_SN_TWO_SPECS = "andsf-sn-two-specs",
    ANDSF_SN_WIRE = "andsf-sn-wire",
    AREA_CODE_RESERVED = "area-code-reserved",
    AREA_CODE_SPELLING = "area-code-spelling",
    AREA_ONLY_EMPTY_KINDS = "area-only-empty-kinds",
    BAD_INPUT = "bad-input",
    BIN_SPELLING = "bin-spelling",
    BOOL_SPELLING = "bool-spelling",
    CDMA_ID_SPELLING = "cdma-id-spelling",
    CIRCLE_EDGE = "circle-edge",
    CNI_SEVERAL_VALUES = "cni-several-values",
    COORDINATES = "coordinates",
    DATE_DOES_NOT_EXIST = "date-does-not-exist",
    DATE_ORDER = "date-order",
    DDF_FLOW_FORMATS = "ddf-flow-formats",
    DDF_GEO_FORMATS = "ddf-geo-formats",
    DDF_HESSID_ACCESS = "ddf-hessid-access",
    DDF_IMS = "ddf-ims",
    DDF_NODE_FORMATS = "ddf-node-formats",
    DDF_OTHER_NAMES = "ddf-other-names",
    DDF_TIME_FORMATS = "ddf-time-formats",
    DDF_WNDS = "ddf-wnds",
    DDF_WNDS_RANGE = "ddf-wnds-range",
    DEV_CAPABILITY = "dev-capability",
    DISCOVERY_EMPTY_AREA = "discovery-empty-area",
    DISCOVERY_LOCATION_UNKNOWN = "discovery-location-unknown",
    DISCOVERY_PLMN = "discovery-plmn",
    DM_ACCESS_TYPES = "dm-access-types",
    DM_ADD_DELETE = "dm-add-delete",
    DM_ATOMIC_CODES = "dm-atomic-codes",
    DM_FAILURE_CODES = "dm-failure-codes",
    DM_LARGE_OBJECTS = "dm-large-objects",
    DM_META_DEFAULTS = "dm-meta-defaults",
    DM_PROPERTIES = "dm-properties",
    DM_REQUIRED_NODES = "dm-required-nodes",
    DM_SEQUENCE_FAILURE = "dm-sequence-failure",
    DM_SEVERAL_ITEMS = "dm-several-items",
    DM_TNDS_SUPPORT = "dm-tnds-support",
    DM_TNDS_TARGET = "dm-tnds-target",
    DOMAIN_NAME_FORM = "domain-name-form",
    ELEMENT_XML = "element-xml",
    EMPTY_NODES = "empty-nodes",
    FLOW_NAMES = "flow-names",
    GERAN_TYPE_AND_CLASS = "geran-type-and-class",
    HEX_CASE = "hex-case",
    IMS_18X_PRECEDENCE = "ims-18x-precedence",
    IMS_ADDRESS_SPELLING = "ims-address-spelling",
    IMS_ALLOCATION_FALLBACK = "ims-allocation-fallback",
    IMS_CP_ANNEX = "ims-cp-annex",
    IMS_CP_APPID = "ims-cp-appid",
    IMS_CP_BEYOND_ANNEX = "ims-cp-beyond-annex",
    IMS_CP_MAPPING = "ims-cp-mapping",
    IMS_CP_MERGE = "ims-cp-merge",
    IMS_CP_NAME = "ims-cp-name",
    IMS_CP_RCS = "ims-cp-rcs",
    IMS_DATA_OFF_ABSENT = "ims-data-off-absent",
    IMS_DEFAULT_BEARER_EMERGENCY = "ims-default-bearer-emergency",
    IMS_DEFAULT_BEARER_PARTS = "ims-default-bearer-parts",
    IMS_DEFAULT_BEARER_ROAMING = "ims-default-bearer-roaming",
    IMS_DEREGISTRATION_NO_TIMER = "ims-deregistration-no-timer",
    IMS_EARLY_PCSCF = "ims-early-pcscf",
    IMS_FIRST_ENTRY = "ims-first-entry",
    IMS_IDENTITIES_OF_UICC = "ims-identities-of-uicc",
    IMS_IDENTITY_FORM = "ims-identity-form",
    IMS_IDENTITY_MATCH = "ims-identity-match",
    IMS_MATCH_CASE = "ims-match-case",
    IMS_MEDIA_TYPES = "ims-media-types",
    IMS_NO_DEMAND = "ims-no-demand",
    IMS_REGISTRATION_PARTS = "ims-registration-parts",
    IMS_REPEATED_LEAF = "ims-repeated-leaf",
    IMS_RETRY_RANGE = "ims-retry-range",
    IMS_SESSION_INTERVAL = "ims-session-interval",
    IMS_SIP_SPACE = "ims-sip-space",
    IMS_SMS_ABSENT_LEAVES = "ims-sms-absent-leaves",
    IMS_SNPN_FALLBACK = "ims-snpn-fallback",
    IMS_SNPN_REQUIRED = "ims-snpn-required",
    IMS_SS_METHOD_ALONE = "ims-ss-method-alone",
    IMS_TIMER_WIDTH = "ims-timer-width",
    IMS_UNASSIGNED_VALUES = "ims-unassigned-values",
    IMS_UNKNOWN_NODES = "ims-unknown-nodes",
    IMS_URN_FORM = "ims-urn-form",
    INT_SPELLING = "int-spelling",
    INVALID_RULE_LEFT_OUT = "invalid-rule-left-out",
    IP_ADDRESS_SPELLING = "ip-address-spelling",
    ISRP_NO_CONTAINER = "isrp-no-container",
    ISRP_ROAMING_AT_HOME = "isrp-roaming-at-home",
    KNOWN_PARAMETER_BAD_VALUE = "known-parameter-bad-value",
    LETTER_CASE = "letter-case",
    LOCATION_LEAF_UNKNOWN = "location-leaf-unknown",
    LOCATION_MIXED_RADIOS = "location-mixed-radios",
    LOCATION_OTHER_RADIO = "location-other-radio",
    LOCATION_WIDER_LEAF = "location-wider-leaf",
    MAC_SPELLING = "mac-spelling",
    NETMASK_RANGE = "netmask-range",
    OTHER_NAMES = "other-names",
    PANI_5G_PRACTICE = "pani-5g-practice",
    PANI_ABSENT_PARAMETER = "pani-absent-parameter",
    PANI_ADDRESS_FORM = "pani-address-form",
    PANI_DOCSIS_FLAG = "pani-docsis-flag",
    PANI_DOUBLE_FOLD = "pani-double-fold",
    PANI_ENCODE_FIELDS = "pani-encode-fields",
    PANI_FLAG_OPTIONAL = "pani-flag-optional",
    PANI_FOLD_IN_QUOTES = "pani-fold-in-quotes",
    PANI_FOREIGN_PARAMETER = "pani-foreign-parameter",
    PANI_IPV6_GROUPS = "pani-ipv6-groups",
    PANI_ODD_LOCATION = "pani-odd-location",
    PANI_OUTER_SPACE = "pani-outer-space",
    PANI_PARAMETER_ELSEWHERE = "pani-parameter-elsewhere",
    PANI_REPEATED_PARAMETER = "pani-repeated-parameter",
    PANI_RESERVED_AREA_CODE = "pani-reserved-area-code",
    PANI_SID_TOP_BIT = "pani-sid-top-bit",
    PANI_TWO_IDENTITIES = "pani-two-identities",
    PANI_UNLISTED_ACCESS = "pani-unlisted-access",
    PANI_ZONE_HOURS = "pani-zone-hours",
    POLICY_SETS = "policy-sets",
    PORT_ORDER = "port-order",
    QOS_WIDTH = "qos-width",
    RADIUS_METRES = "radius-metres",
    RULE_PLMN_ROAMING = "rule-plmn-roaming",
    RULE_PRIORITY_RANGE = "rule-priority-range",
    SAI_PARAMETER_NAME = "sai-parameter-name",
    SYNCML_AS_DOCUMENT = "syncml-as-document",
    TIES = "ties",
    TIME_AFTER_DATE_STOP = "time-after-date-stop",
    TIME_DATE_STOP_DAY = "time-date-stop-day",
    TIME_EQUAL = "time-equal",
    TIME_LEAVES_RELEASE_9 = "time-leaves-release-9",
    TIME_NO_CLOCK = "time-no-clock",
    TIME_NOT_ALLOWED = "time-not-allowed",
    TIME_PARTIAL = "time-partial",
    TIME_SPELLING = "time-spelling",
    TIME_STOP_INSTANT = "time-stop-instant",
    TIME_ZONE_SPELLING = "time-zone-spelling",
    UE_HESSID_ACCESS = "ue-hessid-access",
    UE_NETMASK = "ue-netmask",
    UNKNOWN_NODES = "unknown-nodes",
    UPDATE_DEFAULT = "update-default",
    UPDATE_INACTIVE_RULE = "update-inactive-rule",
    VENDOR_LEAF_TYPES = "vendor-leaf-types",
    WIMAX_ID_SPELLING = "wimax-id-spelling",
    WNDS_CELL_TYPE = "wnds-cell-type",
    WNDS_CHANNEL_LIMIT = "wnds-channel-limit",
    WNDS_RANGE_LEAVES = "wnds-range-leaves",
    WNDS_RANGE_ORDER = "wnds-range-order",
    WNDS_TEXT_FIELD = "wnds-text-field",
    WNDS_ZERO_STEP = "wnds-zero-step",
    XML_WRITTEN_TEXT = "xml-written-text",
}

impl Reading {
    /// The id, such as `time-stop-instant`.
    pub const fn id(self) -> &'static str {
        Self::IDS[self.0 as usize]
    }

    /// This reading if it `applies`, and otherwise none.
    pub(crate) fn when(self, applies: bool) -> Readings {
        Readings::from(self).when(applies)
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.id())
    }
}

impl fmt::Debug for Reading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Reading").field(&self.id()).finish()
    }
}

/// A set of readings: those that a result hangs on.
///
/// ```
/// use moconform_reference::{Reading, Readings};
///
/// let readings = Readings::from(Reading::TIES) | Reading::CIRCLE_EDGE | Reading::TIES;
/// assert_eq!(readings.to_vec(), [Reading::CIRCLE_EDGE, Reading::TIES]);
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Readings([u64; WORDS]);

/// The set has one bit for each reading.
const WORDS: usize = Reading::ALL.len().div_ceil(64);

impl Readings {
    /// The empty set: the clauses alone decide.
    pub const NONE: Self = Self([0; WORDS]);

    /// Whether it holds no reading.
    #[inline]
    pub fn is_empty(self) -> bool {
        // Unlike `==`, this stays in registers, and selection asks it at every condition.
        self.0.into_iter().fold(0, u64::bitor) == 0
    }

    /// Whether it holds `reading`.
    pub fn contains(self, reading: Reading) -> bool {
        self | reading == self
    }

    /// The readings, in the order of their ids.
    pub fn iter(self) -> impl Iterator<Item = Reading> {
        let mut left = self.0;
        std::iter::from_fn(move || {
            let word = left.iter().position(|&bits| bits != 0)?;
            let bit = left[word].trailing_zeros() as usize;
            left[word] &= !(1 << bit);
            Some(Reading::ALL[64 * word + bit])
        })
    }

    /// The readings as a list.
    pub fn to_vec(self) -> Vec<Reading> {
        self.iter().collect()
    }

    /// These readings if they `apply`, and otherwise none.
    pub(crate) fn when(self, apply: bool) -> Self {
        if apply { self } else { Self::NONE }
    }

    pub(crate) fn without(self, other: impl Into<Self>) -> Self {
        let other = other.into();
        Self(std::array::from_fn(|word| self.0[word] & !other.0[word]))
    }
}

impl From<Reading> for Readings {
    #[inline]
    fn from(reading: Reading) -> Self {
        let (own, bit) = (usize::from(reading.0 / 64), reading.0 % 64);
        Self(std::array::from_fn(|word| u64::from(word == own) << bit))
    }
}

impl From<Option<Reading>> for Readings {
    fn from(reading: Option<Reading>) -> Self {
        reading.map_or(Self::NONE, Self::from)
    }
}

impl From<Vec<Reading>> for Readings {
    fn from(readings: Vec<Reading>) -> Self {
        readings.into_iter().collect()
    }
}

impl<T: Into<Readings>> FromIterator<T> for Readings {
    fn from_iter<I: IntoIterator<Item = T>>(parts: I) -> Self {
        parts.into_iter().fold(Self::NONE, BitOr::bitor)
    }
}

impl<T: Into<Readings>> BitOr<T> for Readings {
    type Output = Self;

    fn bitor(self, other: T) -> Self {
        let other = other.into();
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }
}

impl<T: Into<Readings>> BitOrAssign<T> for Readings {
    fn bitor_assign(&mut self, other: T) {
        *self = *self | other;
    }
}

impl fmt::Debug for Readings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_set_lists_each_of_its_readings_once_and_in_order() {
        for step in [1, 2, 63] {
            let some = Vec::from_iter(Reading::ALL.iter().copied().step_by(step));
            assert_eq!(Readings::from(some.clone()).to_vec(), some);
        }
    }
}
