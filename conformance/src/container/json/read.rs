use compact_str::CompactString;
use serde::de::{Deserialize, IgnoredAny};

use super::tokens::Tokens;
use super::{BAD_ITEM, BAD_ITEMS, BAD_NAME, ITEMS, LAYOUT, NAME, NO_OBJECT};
use crate::limits::{self, NodeBudget};
use crate::tree::{Format, Node, Role};
use crate::{Clause, Code, Finding, Span};

const SYNTAX: Clause = Clause::new("RFC 8259", "2");

/// Reads the members of the top object as nodes.
pub(crate) fn read(text: &str) -> Result<Vec<Node>, Finding> {
    let content = text.trim_start_matches('\u{FEFF}');
    let mut reader = Reader {
        source: text,
        tokens: Tokens::new(content),
        budget: NodeBudget::default(),
    };
    reader.parse::<IgnoredAny>(content)?;
    let top = reader.tokens.next_inside().unwrap_or(content);
    if top != "{" {
        return Err(reader.invalid(NO_OBJECT, top));
    }
    let mut nodes = Node::default();
    reader.fill(&mut nodes, top, 0)?;
    Ok(nodes.children)
}

struct Reader<'a> {
    source: &'a str,
    tokens: Tokens<'a>,
    budget: NodeBudget,
}

impl<'a> Reader<'a> {
    /// Gives `node` the value that starts with `token`.
    fn fill(&mut self, node: &mut Node, token: &'a str, depth: usize) -> Result<(), Finding> {
        node.value_span = self.span(token);
        limits::check_depth(depth).map_err(|finding| finding.at(node.span))?;
        let (format, value) = match token {
            "{" => return self.fill_object(node, depth),
            "[" => {
                node.format = Some(Format::List);
                return self.add_items(node, depth);
            }
            "true" => (Format::Bool, "1".into()),
            "false" => (Format::Bool, "0".into()),
            "null" => (Format::Null, "".into()),
            _ if token.starts_with('"') => (Format::Chr, self.string(token)?),
            _ if token.contains(['.', 'e', 'E']) => (Format::Float, token.into()),
            _ => (Format::Int, token.into()),
        };
        (node.format, node.value) = (Some(format), value);
        Ok(())
    }

    fn fill_object(&mut self, node: &mut Node, depth: usize) -> Result<(), Finding> {
        node.format = Some(Format::Node);
        let mut named = false;
        while let Some(key) = self.tokens.next_inside()
            && let Some(value) = self.tokens.next_inside()
        {
            let name = self.string(key)?;
            match name.as_str() {
                NAME if value.starts_with('"') && node.role == Role::Item && !named => {
                    // As in TNDS, an empty name leaves the item unnamed.
                    if value != "\"\"" {
                        node.name = self.string(value)?;
                    }
                    node.span = self.span(value);
                    named = true;
                }
                NAME => {
                    return Err(self.invalid(BAD_NAME, key));
                }
                ITEMS if value == "[" => self.add_items(node, depth)?,
                ITEMS => return Err(self.invalid(BAD_ITEMS, key)),
                other => {
                    // A node's own leading `@` is doubled.
                    let name = if other.starts_with("@@") {
                        other[1..].into()
                    } else {
                        name
                    };
                    let member = Node {
                        name,
                        span: self.span(key),
                        ..Node::default()
                    };
                    self.add_member(node, member, value, depth)?;
                }
            }
        }
        Ok(())
    }

    fn add_member(
        &mut self,
        parent: &mut Node,
        member: Node,
        value: &'a str,
        depth: usize,
    ) -> Result<(), Finding> {
        if value != "[" || matches!(self.tokens.peek(), Some(b'{' | b'[' | b']')) {
            return self.add(parent, member, value, depth);
        }
        while let Some(repeat) = self.tokens.next_inside() {
            if matches!(repeat, "{" | "[") {
                return Err(self.invalid(
                    "an array holds either objects or plain values, not both",
                    repeat,
                ));
            }
            self.add(
                parent,
                Node {
                    role: Role::Repeated,
                    ..member.clone()
                },
                repeat,
                depth,
            )?;
        }
        Ok(())
    }

    /// Reads the open array to its end.
    fn add_items(&mut self, list: &mut Node, depth: usize) -> Result<(), Finding> {
        for position in 0.. {
            let Some(token) = self.tokens.next_inside() else {
                break;
            };
            if token != "{" {
                return Err(self.invalid(BAD_ITEM, token));
            }
            let (name, span) = (Node::item_name(position), self.span(token));
            self.add(
                list,
                Node {
                    name,
                    role: Role::Item,
                    span,
                    ..Node::default()
                },
                token,
                depth,
            )?;
        }
        Ok(())
    }

    fn add(
        &mut self,
        parent: &mut Node,
        mut node: Node,
        token: &'a str,
        depth: usize,
    ) -> Result<(), Finding> {
        self.fill(&mut node, token, depth + 1)?;
        self.budget
            .admit(&node.name)
            .map_err(|finding| finding.at(node.span))?;
        node.children.shrink_to_fit();
        parent.children.push(node);
        Ok(())
    }

    fn string(&self, token: &'a str) -> Result<CompactString, Finding> {
        if token.contains('\\') {
            self.parse::<String>(token).map(Into::into)
        } else {
            Ok(token[1..token.len() - 1].into())
        }
    }

    fn parse<T: Deserialize<'a>>(&self, slice: &'a str) -> Result<T, Finding> {
        serde_json::from_str(slice).map_err(|error| {
            let line_start: usize = slice
                .split_inclusive('\n')
                .take(error.line().saturating_sub(1))
                .map(str::len)
                .sum();
            let wanted = (line_start + error.column().saturating_sub(1)).min(slice.len());
            let at = (0..=wanted)
                .rfind(|&at| slice.is_char_boundary(at))
                .unwrap_or(0);
            let start = self.offset(slice) + at;
            let width = slice[at..].chars().next().map_or(0, char::len_utf8);
            let message = error.to_string();
            let before = slice[..at].trim_ascii_end();
            let cause = match slice.as_bytes().get(at) {
                Some(b'/' | b'#') if !message.contains("escape") => "it has no comments",
                Some(b'}' | b']') if before.ends_with(',') => "trailing comma",
                _ => message.split(" at line ").next().unwrap_or(&message),
            };
            Finding::error(Code::JsonMalformed, SYNTAX, format!("not JSON: {cause}"))
                .at(start..start + width)
        })
    }

    fn offset(&self, slice: &str) -> usize {
        slice.as_ptr().addr() - self.source.as_ptr().addr()
    }

    fn span(&self, token: &str) -> Span {
        let start = self.offset(token);
        (start..start + token.len()).into()
    }

    fn invalid(&self, message: &str, token: &str) -> Finding {
        Finding::error(Code::ContainerInvalid, LAYOUT, message).at(self.span(token))
    }
}
