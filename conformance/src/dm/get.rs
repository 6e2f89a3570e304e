//! What a Get returns: a value, the names of children, a property or a whole subtree.

use super::device::Device;
use super::status::{Failure, Status, by_our_codes};
use crate::container::draft::{Draft, NodeId};
use crate::container::tnds::{self, Properties, Style};
use crate::tree::{Node, Right};
use crate::{BinSpelling, Reading};

impl Device {
    pub(super) fn get(&mut self, path: &[&str], query: Option<&str>) -> Result<(), Failure> {
        let place = self.draft.find(path);
        let place = place.ok_or(by_our_codes(Status::NotFound))?;
        // The ACL of the device's root may bar the server.
        self.readings |= Reading::DM_ACCESS_TYPES.when(place == Draft::TOP);
        self.permit(Right::Get, path)?;
        self.outbox.check_room()?;
        let uri = [&["."], path].concat().join("/");
        match query.map(|query| query.split_once('=').unwrap_or_default()) {
            None => {
                let data = self.value(place);
                self.outbox.push(uri, data)
            }
            Some(("prop", name)) => {
                let data = self.property(place, name)?;
                self.outbox.push(format!("{uri}?prop={name}"), data)
            }
            Some(("list", kind)) => self.list(place, uri, kind),
            // Representation 6.6.7.
            Some(_) => Err(by_our_codes(Status::NotSupported)),
        }
    }

    /// Tree 6.2.1 and 6.2.2.
    fn value(&mut self, place: NodeId) -> String {
        if !self.draft.is_interior(place) {
            return self.draft.node(place).spelled(self.spelling()).0.into();
        }
        let children = self.draft.children(place).into_iter();
        let names = children.map(|child| self.draft.node(child).name.as_str());
        names.collect::<Vec<_>>().join("/")
    }

    /// Tree 8.1 and 8.2.
    fn list(&mut self, place: NodeId, uri: String, kind: &str) -> Result<(), Failure> {
        self.rely_on(Reading::DM_PROPERTIES);
        if !matches!(kind, "Struct" | "StructData" | "TNDS") {
            return Err((Status::NotSupported, None));
        }
        let node = self.readable(place);
        if kind != "TNDS" {
            return self.list_each(&node, uri, kind == "StructData");
        }
        let style = Style {
            bin: self.spelling(),
            properties: Properties::FormatAndType,
        };
        // The top of the tree has no name, and holds only the object.
        let top = node.children.first().filter(|_| place == Draft::TOP);
        self.outbox
            .push(uri, tnds::write(top.unwrap_or(&node), style))
    }

    fn list_each(&mut self, node: &Node, uri: String, has_data: bool) -> Result<(), Failure> {
        let data = has_data.then(|| node.spelled(self.spelling()).0.into());
        self.outbox.push(uri.clone(), data.unwrap_or_default())?;
        node.children
            .iter()
            .try_for_each(|child| self.list_each(child, format!("{uri}/{}", child.name), has_data))
    }

    /// A copy of the subtree, without the nodes that their own ACL hides.
    fn readable(&mut self, place: NodeId) -> Node {
        let children = self.draft.children(place);
        let mut node = self.draft.node(place).clone();
        for child in children {
            // A hidden node costs time too.
            self.outbox.bytes += 1;
            if (self.draft.acl(child)).is_none_or(|acl| acl.grants(Right::Get)) {
                node.children.push(self.readable(child));
            }
        }
        node
    }

    fn spelling(&self) -> BinSpelling {
        self.bin.unwrap_or(BinSpelling::B64)
    }
}
