//! What one Add, Replace or Delete does to the tree (OMA DM Representation 1.2.1 6.6).

use super::arrival::{Arrival, empty_interior};
use super::device::Device;
use super::status::{BAD_DATA, Failure, Status, by_our_codes};
use crate::Reading;
use crate::container::draft::Draft;
use crate::container::syncml::{Data, Item, Verb};
use crate::tree::{Node, Right, Uri, check_name};

impl Device {
    pub(super) fn run(&mut self, verb: Verb, items: Vec<Item>) -> Status {
        if items.len() > 1 {
            self.rely_on(Reading::DM_SEVERAL_ITEMS);
        }
        let outcome = match verb {
            Verb::Add | Verb::Replace | Verb::Delete | Verb::Get if items.is_empty() => {
                Err(by_our_codes(Status::Incomplete))
            }
            Verb::Add | Verb::Replace | Verb::Delete | Verb::Get => {
                items.into_iter().try_for_each(|item| {
                    let before = self.draft.checkpoint();
                    self.item(verb, item)
                        .inspect_err(|_| self.draft.roll_back(before))
                })
            }
            _ => Err(by_our_codes(Status::NotSupported)),
        };
        let (status, reading) = outcome.err().unwrap_or((Status::Ok, None));
        self.readings |= reading;
        status
    }

    fn item(&mut self, verb: Verb, mut item: Item) -> Result<(), Failure> {
        let target = item.target.take();
        let target = target.ok_or(by_our_codes(Status::Incomplete))?.value;
        let uri = Uri::new(&target);
        uri.check().map_err(|_| by_our_codes(Status::NotFound))?;
        self.readings |= Reading::DM_FAILURE_CODES.when(target.starts_with('/'));
        let path = &uri.path[..];
        match (verb, uri.query) {
            (Verb::Get, query) => self.get(path, query),
            // Protocol 7: nothing is stored before the last chunk, which another message brings.
            _ if matches!(item.data, Data::Chunk) => {
                let status = match item.meta.size {
                    Some(_) => Status::ChunkBuffered,
                    None => Status::Incomplete,
                };
                Err((status, Some(Reading::DM_LARGE_OBJECTS)))
            }
            (_, Some(query)) => self.change_property(verb, path, query, item.data),
            (Verb::Delete, _) => self.delete(path),
            (Verb::Add, _) => {
                let arrival = self.unpack(item, path);
                self.add(path, arrival)
            }
            _ => {
                let arrival = self.unpack(item, path);
                self.replace(path, arrival)
            }
        }
    }

    fn add(&mut self, path: &[&str], arrival: Arrival) -> Result<(), Failure> {
        self.rely_on(Reading::DM_ADD_DELETE);
        match arrival {
            // 6.6.1: a Path starts at the target, and the nodes on its way may exist.
            Arrival::Subtree(node) if node.is_partial => self.add_children(path, node.children),
            Arrival::Children(children) => self.add_children(path, children),
            _ if path.is_empty() => Err(by_our_codes(Status::NotAllowed)),
            Arrival::Unreadable if self.draft.find(path).is_some() => Err(BAD_DATA),
            _ if self.draft.find(path).is_some() => Err((Status::AlreadyExists, None)),
            _ if path[0] != self.schema.root().name() => Err(by_our_codes(Status::NotFound)),
            arrival => self.create(path, arrival),
        }
    }

    fn add_children(&mut self, path: &[&str], children: Vec<Node>) -> Result<(), Failure> {
        children.into_iter().try_for_each(|child| {
            let name = child.name.clone();
            if name.is_empty() || check_name(&name).is_err() {
                return Err(BAD_DATA);
            }
            self.add(&[path, &[name.as_str()]].concat(), Arrival::Subtree(child))
        })
    }

    /// Makes the node at `path`, and those that are missing above it.
    fn create(&mut self, path: &[&str], arrival: Arrival) -> Result<(), Failure> {
        let defs = self.writable(path)?;
        self.permit(Right::Add, path)?;
        let last = path.len() - 1;
        let node = self.accept(arrival, path[last], defs[last])?;
        let mut parent = Draft::TOP;
        for (depth, def) in defs[..last].iter().enumerate() {
            parent = match self.draft.child(parent, path[depth]) {
                Some(existing) => existing,
                None => self.adopt(parent, &path[..depth], empty_interior(path[depth], def)),
            };
        }
        self.adopt(parent, &path[..last], node);
        Ok(())
    }

    fn replace(&mut self, path: &[&str], arrival: Arrival) -> Result<(), Failure> {
        let (name, above) = path.split_last().ok_or(by_our_codes(Status::NotAllowed))?;
        let parent = self.parent_of_existing(path)?;
        let defs = self.writable(path)?;
        self.permit(Right::Replace, path)?;
        let def = defs[above.len()];
        // Between two changes the leaves may break a rule, for which a device may refuse the first.
        let is_further_change = defs
            .iter()
            .nth_back(1)
            .is_some_and(|above| !above.rules.is_empty())
            && !self.half_changed.insert(above.join("/"));
        self.readings |= Reading::DM_FAILURE_CODES.when(is_further_change);
        let leaves_as_is = matches!(arrival, Arrival::Single(_)) && !def.is_leaf();
        let node = self.accept(arrival, name, def)?;
        self.readings |= def.replaceable_by;
        if leaves_as_is {
            self.rely_on(Reading::DM_FAILURE_CODES);
        } else {
            self.draft.replace(parent, node);
        }
        Ok(())
    }

    fn delete(&mut self, path: &[&str]) -> Result<(), Failure> {
        // 6.6.5: the root of the device stays.
        let name = path.last().ok_or((Status::NotAllowed, None))?;
        self.rely_on(Reading::DM_ADD_DELETE);
        let parent = self.parent_of_existing(path)?;
        let [.., list, def] = self.writable(path)?[..] else {
            return Err((Status::NotAllowed, Some(Reading::DM_REQUIRED_NODES)));
        };
        self.permit(Right::Delete, path)?;
        let has_fellows = def.is_item() && {
            let fixed = list
                .children()
                .iter()
                .filter(|member| self.draft.child(parent, member.name()).is_some())
                .count();
            self.draft.width(parent) > fixed + 1
        };
        if def.occurrence().is_required() && !has_fellows {
            return Err((Status::NotAllowed, Some(Reading::DM_REQUIRED_NODES)));
        }
        self.draft.remove(parent, name);
        Ok(())
    }
}
