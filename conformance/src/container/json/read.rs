use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::{ITEMS, NAME};
use crate::limits::{self, NodeBudget};
use crate::tree::{Format, Node, Role};
use crate::{Clause, Code, Finding, Span};

const SYNTAX: Clause = Clause::new("RFC 8259", "2");
const LAYOUT: Clause = Clause::new("moconform", "canonical JSON");

/// Reads the members of the top object as nodes.
pub(crate) fn read(text: &str) -> Result<Vec<Node>, Finding> {
    let mut reader = Reader { source: text, budget: NodeBudget::default() };
    let content = text.trim_start_matches('\u{FEFF}');
    let top: &RawValue = reader.parse(content)?;
    if !top.get().starts_with('{') {
        return Err(reader.invalid("the document has to be an object whose member is the object's root", top));
    }
    let mut nodes = Node::default();
    reader.fill(&mut nodes, top, 0)?;
    Ok(nodes.children)
}

/// An object's members as slices of the source, which gives their places and keeps repeated names.
struct Members<'a>(Vec<(&'a RawValue, &'a RawValue)>);

impl<'de> Deserialize<'de> for Members<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Members(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Members<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

struct Reader<'a> {
    source: &'a str,
    budget: NodeBudget,
}

impl<'a> Reader<'a> {
    /// Gives `node` the content of `raw`.
    fn fill(&mut self, node: &mut Node, raw: &'a RawValue, depth: usize) -> Result<(), Finding> {
        node.value_span = self.span(raw.get());
        limits::check_depth(depth).map_err(|finding| finding.at(node.span))?;
        let text = raw.get();
        let (format, value) = match text.as_bytes().first() {
            Some(b'{') => return self.fill_object(node, raw, depth),
            Some(b'[') => {
                node.format = Some(Format::List);
                return self.add_items(node, self.parse(text)?, depth);
            }
            Some(b'"') => (Format::Chr, self.parse::<String>(text)?.into()),
            Some(b't') => (Format::Bool, "1".into()),
            Some(b'f') => (Format::Bool, "0".into()),
            Some(b'n') => (Format::Null, "".into()),
            _ if text.contains(['.', 'e', 'E']) => (Format::Float, text.into()),
            _ => (Format::Int, text.into()),
        };
        (node.format, node.value) = (Some(format), value);
        Ok(())
    }

    fn fill_object(&mut self, node: &mut Node, raw: &'a RawValue, depth: usize) -> Result<(), Finding> {
        node.format = Some(Format::Node);
        let mut named = false;
        for (key, value) in self.parse::<Members<'a>>(raw.get())?.0 {
            let name: String = self.parse(key.get())?;
            match (name.as_str(), value.get().as_bytes().first()) {
                (NAME, Some(b'"')) if node.role == Role::Item && !named => {
                    // As in TNDS, an empty name leaves the item unnamed.
                    if value.get() != "\"\"" {
                        node.name = self.parse::<String>(value.get())?.into();
                    }
                    node.span = self.span(value.get());
                    named = true;
                }
                (NAME, _) => return Err(self.invalid("\"@name\" is one string, in an item of an array", key)),
                (ITEMS, Some(b'[')) => self.add_items(node, self.parse(value.get())?, depth)?,
                (ITEMS, _) => return Err(self.invalid("\"@items\" has to be an array", key)),
                // A node's own leading `@` is doubled.
                _ => self.add_member(
                    node,
                    if name.starts_with("@@") { &name[1..] } else { &name },
                    key,
                    value,
                    depth,
                )?,
            }
        }
        Ok(())
    }

    fn add_member(
        &mut self,
        parent: &mut Node,
        name: &str,
        key: &RawValue,
        value: &'a RawValue,
        depth: usize,
    ) -> Result<(), Finding> {
        let member = Node { name: name.into(), span: self.span(key.get()), ..Node::default() };
        let holds_scalars = |array: &str| !array.trim_ascii_start().starts_with(['{', '[', ']']);
        if !value.get().strip_prefix('[').is_some_and(holds_scalars) {
            return self.add(parent, member, value, depth);
        }
        for repeat in self.parse::<Vec<&RawValue>>(value.get())? {
            if repeat.get().starts_with(['{', '[']) {
                return Err(self.invalid("an array holds either objects or plain values, not both", repeat));
            }
            self.add(parent, Node { role: Role::Repeated, ..member.clone() }, repeat, depth)?;
        }
        Ok(())
    }

    fn add_items(&mut self, list: &mut Node, items: Vec<&'a RawValue>, depth: usize) -> Result<(), Finding> {
        for (position, raw) in items.into_iter().enumerate() {
            if !raw.get().starts_with('{') {
                return Err(self.invalid("an item of a list has to be an object", raw));
            }
            let span = self.span(raw.get());
            self.add(
                list,
                Node { name: Node::item_name(position), role: Role::Item, span, ..Node::default() },
                raw,
                depth,
            )?;
        }
        Ok(())
    }

    fn add(
        &mut self,
        parent: &mut Node,
        mut node: Node,
        raw: &'a RawValue,
        depth: usize,
    ) -> Result<(), Finding> {
        self.fill(&mut node, raw, depth + 1)?;
        self.budget.admit(&node.name).map_err(|finding| finding.at(node.span))?;
        parent.children.push(node);
        Ok(())
    }

    fn parse<T: Deserialize<'a>>(&self, slice: &'a str) -> Result<T, Finding> {
        serde_json::from_str(slice).map_err(|error| {
            let line_start: usize =
                slice.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
            let wanted = (line_start + error.column().saturating_sub(1)).min(slice.len());
            let at = (0..=wanted).rfind(|&at| slice.is_char_boundary(at)).unwrap_or(0);
            let start = self.offset(slice) + at;
            let width = slice[at..].chars().next().map_or(0, char::len_utf8);
            let message = error.to_string();
            let before = slice[..at].trim_ascii_end();
            let cause = match slice.as_bytes().get(at) {
                Some(b'/' | b'#') if !message.contains("escape") => "it has no comments",
                Some(b'}' | b']') if before.ends_with(',') => "trailing comma",
                _ => message.split(" at line ").next().unwrap_or(&message),
            };
            Finding::error(Code::JsonMalformed, SYNTAX, format!("not JSON: {cause}")).at(start..start + width)
        })
    }

    fn offset(&self, slice: &str) -> usize {
        slice.as_ptr().addr() - self.source.as_ptr().addr()
    }

    /// The place of a plain value, or of the bracket that opens an object or array.
    fn span(&self, slice: &str) -> Span {
        let start = self.offset(slice);
        (start..start + if slice.starts_with(['{', '[']) { 1 } else { slice.len() }).into()
    }

    fn invalid(&self, message: &str, raw: &RawValue) -> Finding {
        Finding::error(Code::ContainerInvalid, LAYOUT, message).at(self.span(raw.get()))
    }
}
