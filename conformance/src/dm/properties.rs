//! The properties of a node, and what its ACL grants (OMA DM Tree 1.2.1 7).

use super::device::Device;
use super::status::{BAD_DATA, Failure, Status, by_our_codes};
use crate::container::draft::{Draft, NodeId};
use crate::container::syncml::{Data, Verb};
use crate::tree::{Acl, Format, Node, Right, check_name};
use crate::{Reading, limits};

/// 7.7.1.3: what a server gets on an interior node that it adds where it may not replace.
const CREATORS_RIGHTS: &str = "Add=*&Delete=*&Replace=*";

/// On another device an ACL may bar the command first, or the node may be one that can change.
const FIXED: Failure = (Status::NotAllowed, Some(Reading::DM_PROPERTIES));

impl Device {
    /// The value of a property of the node at `place`.
    pub(super) fn property(&mut self, place: NodeId, name: &str) -> Result<String, Failure> {
        let is_interior = self.draft.is_interior(place);
        let node = self.draft.node(place);
        Ok(match name {
            // 7.7.1.1: an ACL that is only inherited reads as empty.
            "ACL" => self.draft.acl(place).map_or("", |acl| &acl.text),
            "Format" if is_interior => Format::Node.dm_name(),
            "Format" => node.format.unwrap_or(Format::Chr).dm_name(),
            "Name" if place == Draft::TOP => ".",
            "Name" => &node.name,
            "Type" if is_interior => node.object_id.as_deref().unwrap_or_default(),
            "Type" => "text/plain",
            _ => return Err(unsupported(name)),
        }
        .into())
    }

    /// An Add, Replace or Delete whose URI has a `query`.
    pub(super) fn change_property(
        &mut self,
        verb: Verb,
        path: &[&str],
        query: &str,
        data: Data,
    ) -> Result<(), Failure> {
        let place = self.draft.find(path);
        let place = place.ok_or(by_our_codes(Status::NotFound))?;
        let name = query.strip_prefix("prop=");
        let name = name.ok_or(by_our_codes(Status::NotSupported))?;
        let value = match &data {
            Data::Absent => Ok(""),
            Data::Value(text) => Ok(text.value.as_str()),
            _ => Err(BAD_DATA),
        };
        // 7.5, table 4.
        match (verb, name) {
            (Verb::Add | Verb::Delete, _) => Err(FIXED),
            (_, "Format" | "Type") => Err((Status::NotAllowed, None)),
            (_, "ACL" | "Name") if path.is_empty() => Err(FIXED),
            (_, "ACL") => self.replace_acl(path, place, value?),
            (_, "Name") => self.rename(path, value?),
            _ => Err(unsupported(name)),
        }
    }

    fn replace_acl(&mut self, path: &[&str], place: NodeId, text: &str) -> Result<(), Failure> {
        self.rely_on(Reading::DM_PROPERTIES);
        // 7.7.1.3: the parent's ACL decides, and that of an interior node itself.
        let by_itself = self.draft.is_interior(place) && self.permit(Right::Replace, path).is_ok();
        if !by_itself {
            self.permit(Right::Replace, &path[..path.len() - 1])?;
        }
        let acl = (!text.is_empty()).then(|| Acl::parse(text).ok_or(BAD_DATA));
        self.draft.set_acl(place, acl.transpose()?);
        Ok(())
    }

    /// 7.7.3. Only an item has a name that the table does not fix.
    fn rename(&mut self, path: &[&str], name: &str) -> Result<(), Failure> {
        self.rely_on(Reading::DM_PROPERTIES);
        let old = path[path.len() - 1];
        if !self.writable(path)?[path.len() - 1].is_item() {
            return Err(FIXED);
        }
        self.permit(Right::Replace, path)?;
        if name.is_empty() || name.len() > limits::NAME_BYTES || check_name(name).is_err() {
            return Err(BAD_DATA);
        }
        let parent = self.parent_of_existing(path)?;
        if name != old && self.draft.child(parent, name).is_some() {
            return Err((Status::AlreadyExists, None));
        }
        self.draft.rename(parent, old, name);
        Ok(())
    }

    /// 7.7.1.1: the last ACL on the way to `path` decides. That node need not exist.
    pub(super) fn permit(&mut self, right: Right, path: &[&str]) -> Result<(), Failure> {
        let (mut place, mut is_granted) = (Draft::TOP, true);
        for name in path {
            let Some(child) = self.draft.child(place, name) else {
                break;
            };
            place = child;
            is_granted = (self.draft.acl(place)).map_or(is_granted, |acl| acl.grants(right));
        }
        is_granted.then_some(()).ok_or((Status::Denied, None))
    }

    /// Stores a new `node` below `parent`, which is at `path`, with the ACL that it starts with.
    pub(super) fn adopt(&mut self, parent: NodeId, path: &[&str], node: Node) -> NodeId {
        let needs_acl = node.is_interior() && self.permit(Right::Replace, path).is_err();
        let place = self.draft.append(parent, node);
        if needs_acl {
            self.draft.set_acl(place, Acl::parse(CREATORS_RIGHTS));
        }
        place
    }
}

/// 7.3. Another device may have the properties that 7.2 makes optional, and then refuse the Size
/// of an interior node as a command that is not allowed.
fn unsupported(name: &str) -> Failure {
    let is_optional = matches!(name, "Size" | "Title" | "TStamp" | "VerNo");
    (
        Status::NotSupported,
        is_optional.then_some(Reading::DM_PROPERTIES),
    )
}
