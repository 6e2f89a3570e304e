//! A ValidityArea or an AccessNetworkArea.

use super::fault::{is_hollow, known_children};
use super::place::{Place, read_places};
use super::truth::{Doubts, Truth};
use crate::Spec;
use crate::tree::Node;

/// With no places it is no condition.
#[derive(Debug, Clone, Default)]
pub(super) struct Area {
    pub(super) places: Vec<Place>,
    /// The readings by which its empty nodes are ignored.
    ignoring: Doubts,
}

impl Area {
    pub(super) fn read(area: &Node, spec: Spec) -> Self {
        fn has_hollow_part(node: &Node) -> bool {
            is_hollow(node) || known_children(node).any(has_hollow_part)
        }
        let places = read_places(area);
        // V12.2.0 5.4.10, 5.4.33 and 5.4.38 ignore empty nodes; V9.0.0 is silent.
        let ignoring = match spec {
            Spec::AndsfR9 => Doubts::EMPTY_NODES.when(has_hollow_part(area)),
            _ => Doubts::ONLY_EMPTY_KINDS
                .when(places.is_empty() && known_children(area).next().is_some()),
        };
        Self { places, ignoring }
    }

    /// V9.0.0 5.12, V12.2.0 5.4.10: any one entry of any kind is enough.
    pub(super) fn holds(&self, location: &[Place], spec: Spec) -> Truth {
        if self.places.is_empty() {
            return Truth::TRUE.by(self.ignoring);
        }
        let is_in =
            |place: &Place| Truth::any(location.iter().map(|seen| place.contains(seen, spec)));
        let inside = Truth::any(self.places.iter().map(is_in));
        inside.by(self.ignoring.when(!inside.holds))
    }
}
