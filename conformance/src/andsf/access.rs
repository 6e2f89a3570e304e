//! Access networks, and how a PrioritizedAccess or RoutingRule list ranks them.

use std::cmp::Reverse;
use std::fmt;

use compact_str::CompactString;

use super::place::{fits, leaf};
use super::truth::{Doubts, Truth};
use crate::ident::Mac;
use crate::tree::Node;

const WLAN: u8 = 3;
const WIMAX: u8 = 4;
/// V9.0.0 table 5.11.1: lower numbers are ranks.
pub(super) const RESTRICTED: u8 = 254;
pub(super) const FORBIDDEN: u8 = 255;

/// An access network that the UE can reach, or those that an entry of a rule names.
#[derive(Debug, Clone)]
pub struct Network {
    pub(super) technology: u8,
    pub(super) id: Option<CompactString>,
    pub(super) hessid: Option<Mac>,
}

impl Network {
    /// V9.0.0 5.10 and 5.10A: an absent identifier stands for any.
    fn covers(&self, other: &Self) -> Truth {
        let is_hidden = self.hessid.is_some() && other.hessid.is_none();
        let hessid = || {
            Truth::of(fits(&self.hessid, &other.hessid)).by(Doubts::HESSID_UNKNOWN.when(is_hidden))
        };
        Truth::of(self.technology == other.technology)
            .and(hessid)
            .and(|| match (&self.id, &other.id) {
                (Some(id), Some(other)) if self.technology == WIMAX => {
                    Truth::same_wimax_id(id, other)
                }
                (id, other) => Truth::of(fits(id, other)),
            })
    }
}

impl fmt::Display for Network {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.technology {
            1 => f.write_str("3GPP"),
            WLAN => f.write_str("WLAN"),
            WIMAX => f.write_str("WiMAX"),
            reserved => write!(f, "technology {reserved}"),
        }?;
        self.id.as_ref().map_or(Ok(()), |id| write!(f, " {id:?}"))?;
        leaf(f, "HESSID", self.hessid)
    }
}

/// The entries of one rule, each with its AccessNetworkPriority.
#[derive(Debug, Clone, Default)]
pub(super) struct Accesses(pub(super) Vec<(Network, u8)>);

/// What a rule makes of one network. It sorts best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    pub(super) priority: u8,
    entry: usize,
}

impl Accesses {
    pub(super) fn read(list: &Node) -> Self {
        let read = |entry: &Node| {
            // V12.2.0 5.7.56: the entries for offload have no technology, and mean WLAN.
            let technology = entry.get("AccessTechnology").unwrap_or(WLAN);
            let network = Network {
                technology,
                id: entry.get("AccessId"),
                hessid: entry.get("SecondaryAccessId"),
            };
            Some((network, entry.get("AccessNetworkPriority")?))
        };
        Self(list.items().filter_map(read).collect())
    }

    /// The most specific entry counts, and among equals the highest number.
    pub(super) fn rank(&self, network: &Network) -> Option<Rank> {
        let fitting = self
            .0
            .iter()
            .enumerate()
            .filter(|(_, (named, _))| named.covers(network).holds);
        let (entry, &(_, priority)) = fitting.max_by_key(|&(entry, (named, priority))| {
            (
                named.hessid.is_some(),
                named.id.is_some(),
                priority,
                Reverse(entry),
            )
        })?;
        Some(Rank { priority, entry })
    }

    /// The best priority among `available`; [`FORBIDDEN`] if none may be used.
    pub(super) fn best(&self, available: &[Network]) -> u8 {
        let ranks = available.iter().filter_map(|network| self.rank(network));
        ranks.map(|rank| rank.priority).min().unwrap_or(FORBIDDEN)
    }

    /// Puts the networks of this `priority` in `tied`, our own choice first.
    pub(super) fn tied_at(
        &self,
        priority: u8,
        available: &[Network],
        tied: &mut Vec<(Rank, usize)>,
    ) {
        tied.clear();
        let ranked = available
            .iter()
            .enumerate()
            .filter_map(|(at, network)| Some((self.rank(network)?, at)));
        tied.extend(ranked.filter(|(rank, _)| rank.priority == priority && priority != FORBIDDEN));
        tied.sort_unstable();
    }

    /// The readings under which other networks could come out best, given that ours do at `best`.
    pub(super) fn doubts(&self, best: u8, available: &[Network]) -> Doubts {
        // The lowest and the highest priority that some reading gives a network.
        let span = |network: &Network| {
            let fitting = self
                .0
                .iter()
                .filter(|(named, _)| named.covers(network).holds);
            fitting.fold((FORBIDDEN, 0), |(low, high), &(_, priority)| {
                (low.min(priority), high.max(priority))
            })
        };
        let mut doubts = Doubts::NONE;
        for (at, network) in available.iter().enumerate() {
            // An entry that does not cover the network by our reading may do so by another.
            let missed = self
                .0
                .iter()
                .map(|(named, _)| named.covers(network))
                .filter(|covers| !covers.holds);
            missed.for_each(|covers| doubts |= covers.doubts);
            let (low, high) = span(network);
            if low > best {
                continue;
            }
            let has_rival = || {
                available
                    .iter()
                    .enumerate()
                    .any(|(other, rival)| other != at && span(rival).0 <= high)
            };
            let is_open = low < high && doubts == Doubts::NONE;
            doubts |= Doubts::MOST_SPECIFIC.when(is_open && (high >= RESTRICTED || has_rival()));
            self.0
                .iter()
                .for_each(|(named, _)| doubts |= named.covers(network).doubts);
        }
        doubts
    }
}
