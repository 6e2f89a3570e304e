//! How a PrioritizedAccess or RoutingRule list ranks the networks that the UE can reach.

use std::cmp::Reverse;

use crate::andsf::condition::{Condition, fits};
use crate::andsf::name;
use crate::andsf::situation::{Network, WIMAX, WLAN};
use crate::tree::Node;
use crate::{Reading, Readings};

/// V9.0.0 table 5.11.1: lower numbers are ranks.
pub(crate) const RESTRICTED: u8 = 254;
pub(crate) const FORBIDDEN: u8 = 255;

/// One entry of the list.
#[derive(Debug, Clone)]
pub(crate) struct Access {
    pub(crate) network: Network,
    /// Its AccessNetworkPriority.
    pub(crate) priority: u8,
}

impl Access {
    fn read(entry: &Node) -> Option<Self> {
        let network = Network {
            // V12.2.0 5.7.56: the entries for offload have no technology, and mean WLAN.
            technology: entry.get(name::ACCESS_TECHNOLOGY).unwrap_or(WLAN),
            id: entry.get(name::ACCESS_ID),
            hessid: entry.get(name::SECONDARY_ACCESS_ID),
        };
        Some(Self {
            network,
            priority: entry.get(name::ACCESS_NETWORK_PRIORITY)?,
        })
    }

    /// V9.0.0 5.10 and 5.10A: an absent identifier stands for any.
    fn covers(&self, other: &Network) -> Condition {
        Condition::of(self.network.technology == other.technology)
            .and(|| self.covers_hessid(other))
            .and(|| self.covers_id(other))
    }

    fn covers_hessid(&self, other: &Network) -> Condition {
        let is_hidden = self.network.hessid.is_some() && other.hessid.is_none();
        Condition::of(fits(&self.network.hessid, &other.hessid))
            .by(Reading::ACCESS_HESSID_UNKNOWN.when(is_hidden))
    }

    fn covers_id(&self, other: &Network) -> Condition {
        match (&self.network.id, &other.id) {
            (Some(id), Some(other)) if self.network.technology == WIMAX => {
                Condition::same_wimax_id(id, other)
            }
            (id, other) => Condition::of(fits(id, other)),
        }
    }

    fn specificity(&self) -> (bool, bool) {
        (self.network.hessid.is_some(), self.network.id.is_some())
    }
}

/// The entries of one rule.
#[derive(Debug, Clone, Default)]
pub(crate) struct Accesses(pub(crate) Vec<Access>);

/// What a rule makes of one network. It sorts best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rank {
    pub(crate) priority: u8,
    entry: usize,
}

impl Accesses {
    pub(crate) fn read(list: &Node) -> Self {
        Self(list.items().filter_map(Access::read).collect())
    }

    /// The entries that cover `network`, each with its position.
    fn covering(&self, network: &Network) -> impl Iterator<Item = (usize, &Access)> {
        self.0
            .iter()
            .enumerate()
            .filter(|(_, access)| access.covers(network).holds)
    }

    /// The most specific entry counts, and among equals the highest number.
    pub(crate) fn rank(&self, network: &Network) -> Option<Rank> {
        let (entry, access) = self.covering(network).max_by_key(|&(entry, access)| {
            (access.specificity(), access.priority, Reverse(entry))
        })?;
        Some(Rank {
            priority: access.priority,
            entry,
        })
    }

    /// The best priority among `available`; [`FORBIDDEN`] if none may be used.
    pub(crate) fn best(&self, available: &[Network]) -> u8 {
        let ranks = available.iter().filter_map(|network| self.rank(network));
        ranks.map(|rank| rank.priority).min().unwrap_or(FORBIDDEN)
    }

    /// Puts the networks of this `priority` in `tied`, our own choice first.
    pub(crate) fn tied_at(
        &self,
        priority: u8,
        available: &[Network],
        tied: &mut Vec<(Rank, usize)>,
    ) {
        tied.clear();
        for (at, network) in available.iter().enumerate() {
            match self.rank(network) {
                Some(rank) if rank.priority == priority && priority != FORBIDDEN => {
                    tied.push((rank, at))
                }
                _ => {}
            }
        }
        tied.sort_unstable();
    }

    /// The readings under which other networks could come out best, given that ours do at `best`.
    pub(crate) fn readings(&self, best: u8, available: &[Network]) -> Readings {
        let mut readings = Readings::NONE;
        for (at, network) in available.iter().enumerate() {
            // An entry that does not cover the network by our reading may do so by another.
            readings |= self.readings_of_entries(network, false);
            let (lowest, highest) = self.priorities_of(network);
            if lowest > best {
                continue;
            }
            let is_open = lowest < highest && readings.is_empty();
            if is_open && (highest >= RESTRICTED || self.has_rival(at, highest, available)) {
                readings |= Reading::ACCESS_MOST_SPECIFIC;
            }
            readings |= self.readings_of_entries(network, true);
        }
        readings
    }

    /// The readings by which entries do or do not cover `network`, as `covering` says.
    fn readings_of_entries(&self, network: &Network, covering: bool) -> Readings {
        let conditions = self.0.iter().map(|access| access.covers(network));
        conditions
            .map(|covers| covers.readings.when(covers.holds == covering))
            .collect()
    }

    /// The lowest and the highest priority that some reading gives `network`.
    fn priorities_of(&self, network: &Network) -> (u8, u8) {
        let (mut lowest, mut highest) = (FORBIDDEN, 0);
        for (_, access) in self.covering(network) {
            (lowest, highest) = (lowest.min(access.priority), highest.max(access.priority));
        }
        (lowest, highest)
    }

    /// Whether another network than the one at `own` could rank as well as `priority`.
    fn has_rival(&self, own: usize, priority: u8, available: &[Network]) -> bool {
        let mut networks = available.iter().enumerate();
        networks.any(|(at, rival)| at != own && self.priorities_of(rival).0 <= priority)
    }
}
