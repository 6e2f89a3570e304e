//! A condition's result, with the readings that it hangs on.

use std::ops::{BitOr, BitOrAssign, Not};

use crate::Reading;

/// A set of readings, one bit each.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Doubts(u32);

macro_rules! doubts {
    ($($name:ident = $id:literal,)+) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Bit { $($name),+ }

        impl Doubts {
            $(pub(super) const $name: Self = Self(1 << Bit::$name as u32);)+
            const READINGS: &[Reading] = &[$(Reading($id)),+];
        }
    };
}

doubts! {
    HESSID_UNKNOWN = "access-hessid-unknown",
    MOST_SPECIFIC = "access-most-specific",
    ONLY_EMPTY_KINDS = "area-only-empty-kinds",
    CDMA_SPELLING = "cdma-id-spelling",
    CIRCLE_EDGE = "circle-edge",
    DISCOVERY_ANYWHERE = "discovery-empty-area",
    DISCOVERY_PLMN = "discovery-plmn",
    EMPTY_NODES = "empty-nodes",
    FLOW_NAMES = "flow-names",
    INVALID_RULE = "invalid-rule-left-out",
    ROAMING_AT_HOME = "isrp-roaming-at-home",
    MIXED_RADIOS = "location-mixed-radios",
    OTHER_RADIO = "location-other-radio",
    POLICY_SETS = "policy-sets",
    PLMN_ROAMING = "rule-plmn-roaming",
    TIES = "ties",
    AFTER_DATE_STOP = "time-after-date-stop",
    DATE_STOP_DAY = "time-date-stop-day",
    TIME_EQUAL = "time-equal",
    NO_CLOCK = "time-no-clock",
    TIME_NOT_ALLOWED = "time-not-allowed",
    TIME_PARTIAL = "time-partial",
    STOP_INSTANT = "time-stop-instant",
    UE_NETMASK = "ue-netmask",
    UNKNOWN_NODES = "unknown-nodes",
    UPDATE_DEFAULT = "update-default",
    UPDATE_INACTIVE = "update-inactive-rule",
    WIMAX_SPELLING = "wimax-id-spelling",
}

impl Doubts {
    pub(super) const NONE: Self = Self(0);

    pub(super) fn when(self, applies: bool) -> Self {
        if applies { self } else { Self::NONE }
    }

    pub(super) fn readings(self) -> impl Iterator<Item = Reading> {
        Self::READINGS
            .iter()
            .enumerate()
            .filter(move |(bit, _)| self.0 >> bit & 1 == 1)
            .map(|(_, &id)| id)
    }
}

impl BitOr for Doubts {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Doubts {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

/// Whether a condition holds. With doubts, another reading of the standard could say the opposite.
/// They combine as in three-valued logic, so a doubt that cannot change the whole is dropped.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Truth {
    pub(super) holds: bool,
    pub(super) doubts: Doubts,
}

impl Truth {
    pub(super) const TRUE: Self = Self::of(true);
    pub(super) const FALSE: Self = Self::of(false);

    pub(super) const fn of(holds: bool) -> Self {
        Self {
            holds,
            doubts: Doubts::NONE,
        }
    }

    pub(super) fn by(self, doubts: Doubts) -> Self {
        Self {
            doubts: self.doubts | doubts,
            ..self
        }
    }

    #[inline]
    pub(super) fn and(self, other: impl FnOnce() -> Self) -> Self {
        if self == Self::FALSE {
            return self;
        }
        match other() {
            Self::FALSE => Self::FALSE,
            other if other.holds == self.holds => self.by(other.doubts),
            other if self.holds => other,
            _ => self,
        }
    }

    #[inline]
    pub(super) fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut whole = Self::TRUE;
        for part in parts {
            whole = whole.and(|| part);
            if whole == Self::FALSE {
                break;
            }
        }
        whole
    }

    #[inline]
    pub(super) fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        !Self::all(parts.into_iter().map(Self::not))
    }

    /// Compares WiMAX identifiers, whose letter case we ignore.
    pub(super) fn same_wimax_id(left: &str, right: &str) -> Self {
        let same = left.eq_ignore_ascii_case(right);
        Self::of(same).by(Doubts::WIMAX_SPELLING.when(same && left != right))
    }
}

impl Not for Truth {
    type Output = Self;

    fn not(self) -> Self {
        Self {
            holds: !self.holds,
            ..self
        }
    }
}
