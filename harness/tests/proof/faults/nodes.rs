//! The nodes of the objects, and the features that lead to each.

use std::sync::LazyLock;

use moconform_reference::Spec;
use moconform_reference::schema::{self, Kind, NodeDef};

use super::model::Product;
use super::{CONTAINERS, Fault};

/// The name of a list's item in a path.
pub(super) const ITEM: &str = "<X>";

pub(super) struct Node {
    pub(super) spec: &'static str,
    /// From below the root.
    pub(super) path: Vec<&'static str>,
    pub(super) row: &'static NodeDef,
    pub(super) features: Product,
}

impl Node {
    pub(super) fn is_leaf(&self) -> bool {
        matches!(self.row.kind(), Kind::Leaf(_))
    }

    /// Puts `fault` here. Some nodes need no feature themselves, and are of no use without one.
    pub(super) fn place(&self, fault: Fault) -> Fault {
        let place = format!("{} {}", self.spec, self.path.join("/"));
        let fault = fault.at(place).under(self.spec).with(&self.features);
        if self.awaits_a_location() {
            fault.with(&["3gpp-location"])
        } else if self.awaits_a_container() {
            fault.with_any(CONTAINERS)
        } else {
            fault
        }
    }

    fn awaits_a_location(&self) -> bool {
        let holders = ["DiscoveryInformation", "ValidityArea", "RoutingCriteria"];
        let mut features = self.features.iter();
        self.path.iter().any(|name| holders.contains(name))
            && !features.any(|one| one.ends_with("-location") || *one == "clock")
    }

    fn awaits_a_container(&self) -> bool {
        self.path[0] == "ISRP" && self.features.is_empty()
    }
}

pub(super) static NODES: LazyLock<Vec<Node>> = LazyLock::new(|| {
    let mut nodes = Vec::new();
    for &spec in Spec::OBJECTS {
        add_below(spec, schema::of(spec).unwrap().root(), &[], &mut nodes);
    }
    nodes
});

fn add_below(spec: Spec, parent: &'static NodeDef, above: &[&'static str], nodes: &mut Vec<Node>) {
    for row in parent.children().iter().chain(parent.item()) {
        let path = [above, &[row.name()]].concat();
        let named = schema::of(spec).unwrap().named_in(&path.join("/"));
        add_below(spec, row, &path, nodes);
        nodes.push(Node {
            spec: spec.as_str(),
            path,
            row,
            features: named.features.iter().map(|one| one.as_str()).collect(),
        });
    }
}

/// Each smallest set of features with which a product has a node called `name`.
pub(super) fn products_with(name: &str) -> Vec<Product> {
    let named = NODES.iter().filter(|node| node.row.name() == name);
    let mut products: Vec<_> = named.map(|node| node.features.clone()).collect();
    let fewest = products.iter().map(Vec::len).min();
    products.retain(|product| Some(product.len()) == fewest);
    products.sort();
    products.dedup();
    assert!(!products.is_empty(), "no node is called {name}");
    products
}
