//! A UE at one moment.

use super::{Entry, LocalTime, Location, Network};
use crate::andsf::name;
use crate::ident::Plmn;
use crate::named_enum::named_enum;
use crate::{Feature, Features, Readings};

named_enum! {
    /// A way of using several accesses at once. Each has its container in an ISRP rule.
    Capability("capability") {
        /// IP flow mobility.
        Ifom = "ifom",
        /// Multi-access PDN connectivity.
        Mapcon = "mapcon",
        /// Non-seamless WLAN offload.
        Nswo = "nswo",
    }
}

impl Capability {
    /// The name of its flow distribution container.
    pub const fn container(self) -> &'static str {
        match self {
            Self::Ifom => name::FOR_FLOW_BASED,
            Self::Mapcon => name::FOR_SERVICE_BASED,
            Self::Nswo => name::FOR_NON_SEAMLESS_OFFLOAD,
        }
    }

    pub(crate) const fn feature(self) -> Feature {
        match self {
            Self::Ifom => Feature::Ifom,
            Self::Mapcon => Feature::Mapcon,
            Self::Nswo => Feature::Nswo,
        }
    }

    pub(crate) fn of_container(name: &str) -> Option<Self> {
        Self::ALL
            .iter()
            .copied()
            .find(|capability| capability.container() == name)
    }
}

/// A UE at one moment: its networks, its local time, where it is and what it can reach.
///
/// ```
/// use moconform_reference::andsf::{Location, Network, Ue};
///
/// let visited = "00102".parse()?;
/// let ue = Ue::at_home("00101".parse()?)
///     .roaming_in(visited)
///     .at("2026-03-01T23:30:00".parse()?)
///     .located([Location::eutra(visited, Some(0x0001), Some(0x0000101))])
///     .reaching([Network::cellular(), Network::wlan("Cafe", None)]);
/// assert_eq!(ue.available()[1].to_string(), r#"WLAN "Cafe""#);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
pub struct Ue {
    pub(crate) home: Plmn,
    pub(crate) registered: Plmn,
    equivalent_homes: Vec<Plmn>,
    equivalents: Vec<Plmn>,
    pub(crate) roaming: bool,
    pub(crate) now: Option<LocalTime>,
    pub(crate) location: Vec<Entry>,
    pub(crate) available: Vec<Network>,
    pub(crate) capabilities: Vec<Capability>,
    supported_nodes: Vec<String>,
    /// The readings on which its description was read.
    pub(crate) readings: Readings,
}

impl Ue {
    /// A UE in its home network, with every capability, no clock, no location and no access.
    pub fn at_home(home: Plmn) -> Self {
        Self {
            home,
            registered: home,
            equivalent_homes: Vec::new(),
            equivalents: Vec::new(),
            roaming: false,
            now: None,
            location: Vec::new(),
            available: Vec::new(),
            capabilities: Capability::ALL.into(),
            supported_nodes: Vec::new(),
            readings: Readings::NONE,
        }
    }

    /// It is registered in `plmn`, and roams there.
    pub fn roaming_in(self, plmn: Plmn) -> Self {
        Self {
            roaming: true,
            ..self.registered_in(plmn)
        }
    }

    /// It is registered in `plmn`, which says nothing of whether it roams.
    pub fn registered_in(self, plmn: Plmn) -> Self {
        Self {
            registered: plmn,
            ..self
        }
    }

    /// These PLMNs count as its home network.
    pub fn with_equivalent_homes(self, plmns: impl IntoIterator<Item = Plmn>) -> Self {
        Self {
            equivalent_homes: plmns.into_iter().collect(),
            ..self
        }
    }

    /// These PLMNs count as the one that it is registered in.
    pub fn with_equivalents(self, plmns: impl IntoIterator<Item = Plmn>) -> Self {
        Self {
            equivalents: plmns.into_iter().collect(),
            ..self
        }
    }

    /// Its clock shows `now`.
    pub fn at(self, now: LocalTime) -> Self {
        Self {
            now: Some(now),
            ..self
        }
    }

    /// This is all that it knows of where it is.
    pub fn located(self, locations: impl IntoIterator<Item = Location>) -> Self {
        let entries = locations.into_iter().map(|location| location.0);
        Self {
            location: entries.collect(),
            ..self
        }
    }

    /// These are the access networks that it can reach.
    pub fn reaching(self, networks: impl IntoIterator<Item = Network>) -> Self {
        Self {
            available: networks.into_iter().collect(),
            ..self
        }
    }

    /// These are its only capabilities.
    pub fn capable_of(self, capabilities: impl IntoIterator<Item = Capability>) -> Self {
        Self {
            capabilities: capabilities.into_iter().collect(),
            ..self
        }
    }

    /// It knows the vendor nodes of these names.
    pub fn supporting(self, nodes: impl IntoIterator<Item = String>) -> Self {
        Self {
            supported_nodes: nodes.into_iter().collect(),
            ..self
        }
    }

    /// The features that a UE needs to be in this state.
    pub fn features(&self) -> Features {
        let sensed = self.location.iter().flat_map(Entry::features);
        let reached = self.available.iter().filter_map(Network::feature);
        let capabilities = self
            .capabilities
            .iter()
            .map(|capability| capability.feature());
        sensed
            .chain(reached)
            .chain(capabilities)
            .chain(self.now.map(|_| Feature::Clock))
            .collect()
    }

    /// The access networks that it can reach.
    pub fn available(&self) -> &[Network] {
        &self.available
    }

    /// The vendor nodes that it knows, for [`Andsf::new`](crate::andsf::Andsf::new).
    pub fn supported_nodes(&self) -> &[String] {
        &self.supported_nodes
    }

    pub(crate) fn is_home(&self, plmn: Plmn) -> bool {
        plmn == self.home || self.equivalent_homes.contains(&plmn)
    }

    pub(crate) fn is_registered(&self, plmn: Plmn) -> bool {
        plmn == self.registered || self.equivalents.contains(&plmn)
    }

    pub(crate) fn evaluates(&self, container: &str) -> bool {
        self.capabilities
            .iter()
            .any(|capability| capability.container() == container)
    }
}
