//! The conditions of a rule: where, when and for which traffic it is valid.

mod area;
mod near_miss;
mod time_of_day;
mod traffic;

use std::ops::Not;

pub(crate) use area::Area;
pub(crate) use time_of_day::{Window, any_window_holds, is_not_allowed, read_windows};
pub(crate) use traffic::{Component, any_matches, is_ignored, read_description};

use crate::tree::Node;
use crate::{Reading, Readings};

/// Whether a condition holds, and the readings on whose other side it could be the opposite.
/// They combine as in three-valued logic, so a reading that cannot change the whole is dropped.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Condition {
    pub(crate) holds: bool,
    pub(crate) readings: Readings,
}

impl Condition {
    pub(crate) const TRUE: Self = Self::of(true);
    pub(crate) const FALSE: Self = Self::of(false);

    pub(crate) const fn of(holds: bool) -> Self {
        Self {
            holds,
            readings: Readings::NONE,
        }
    }

    pub(crate) fn by(self, readings: impl Into<Readings>) -> Self {
        Self {
            readings: self.readings | readings,
            ..self
        }
    }

    /// Whether it fails on either side of every reading.
    #[inline]
    pub(crate) fn surely_fails(self) -> bool {
        !self.holds && self.readings.is_empty()
    }

    #[inline]
    pub(crate) fn and(self, other: impl FnOnce() -> Self) -> Self {
        if self.surely_fails() {
            return self;
        }
        match other() {
            other if other.surely_fails() => other,
            other if other.holds == self.holds => self.by(other.readings),
            other if self.holds => other,
            _ => self,
        }
    }

    #[inline]
    pub(crate) fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut whole = Self::TRUE;
        for part in parts {
            whole = whole.and(|| part);
            if whole.surely_fails() {
                break;
            }
        }
        whole
    }

    #[inline]
    pub(crate) fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        !Self::all(parts.into_iter().map(Self::not))
    }

    /// Compares WiMAX identifiers, whose letter case we ignore.
    pub(crate) fn same_wimax_id(left: &str, right: &str) -> Self {
        let same = left.eq_ignore_ascii_case(right);
        Self::of(same).by(Reading::WIMAX_ID_SPELLING.when(same && left != right))
    }
}

impl Not for Condition {
    type Output = Self;

    fn not(self) -> Self {
        Self {
            holds: !self.holds,
            ..self
        }
    }
}

/// An absent leaf asks for nothing.
pub(crate) fn fits<T: PartialEq>(wanted: &Option<T>, found: &Option<T>) -> bool {
    wanted.is_none() || wanted == found
}

/// Whether no known leaf stands at or below `node`.
pub(crate) fn is_hollow(node: &Node) -> bool {
    node.is_interior() && node.known_children().all(is_hollow)
}
