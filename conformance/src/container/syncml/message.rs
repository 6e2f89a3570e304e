//! The commands of a message, as they stand in it.

use std::collections::HashSet;

use compact_str::CompactString;

use super::data::{Data, Meta, RawData};
use super::{clause, invalid};
use crate::container::xml::{Element, Reader, Text};
use crate::finding::quoted;
use crate::limits::{self, NodeBudget};
use crate::{Code, Finding, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verb {
    Add,
    Replace,
    Delete,
    Get,
    Atomic,
    Sequence,
    Alert,
    Results,
    Status,
    Other,
}

impl Verb {
    fn of(name: &str) -> Option<Self> {
        Some(match name {
            "Add" => Self::Add,
            "Replace" => Self::Replace,
            "Delete" => Self::Delete,
            "Get" => Self::Get,
            "Atomic" => Self::Atomic,
            "Sequence" => Self::Sequence,
            "Alert" => Self::Alert,
            "Results" => Self::Results,
            "Status" => Self::Status,
            "Copy" | "Exec" | "Map" | "Move" | "Put" | "Search" | "Sync" => Self::Other,
            _ => return None,
        })
    }
}

pub(crate) struct Command<'a> {
    pub(crate) verb: Verb,
    pub(crate) name: &'a str,
    pub(crate) span: Span,
    pub(crate) id: CompactString,
    /// The command's own Data: the code of an Alert or Status.
    pub(crate) code: CompactString,
    pub(crate) items: Vec<Item>,
    /// What an Atomic or Sequence holds.
    pub(crate) commands: Vec<Command<'a>>,
}

pub(crate) struct Item {
    pub(crate) span: Span,
    pub(crate) target: Option<Text>,
    pub(crate) source: Option<Text>,
    /// The Item's Meta, filled up from its command's.
    pub(crate) meta: Meta,
    pub(crate) data: Data,
}

/// Reads a whole message. Faults that leave the commands readable go to `findings`.
pub(crate) fn read_commands<'a>(
    text: &'a str,
    findings: &mut Vec<Finding>,
) -> Result<Vec<Command<'a>>, Finding> {
    let mut parser = Parser::new(text, findings)?;
    let root = parser.xml.root_named("SyncML", clause("6.2.1"))?;
    let commands = parser.message(root)?;
    parser.xml.finish(parser.findings)?;
    Ok(commands)
}

/// Reads a whole message, or an Alert that stands alone.
pub(crate) fn read_alerts<'a>(
    text: &'a str,
    findings: &mut Vec<Finding>,
) -> Result<Vec<Command<'a>>, Finding> {
    let mut parser = Parser::new(text, findings)?;
    let root = parser.xml.root()?;
    let mut commands = match root.name {
        "Alert" => vec![parser.command(root, Verb::Alert)?],
        "SyncML" => parser.message(root)?,
        other => {
            return Err(invalid(
                "6.2.1",
                format!("{} is neither SyncML nor Alert", quoted(other)),
                root.span,
            ));
        }
    };
    parser.xml.finish(parser.findings)?;
    commands.retain(|command| command.verb == Verb::Alert);
    Ok(commands)
}

struct Parser<'a, 'f> {
    xml: Reader<'a>,
    budget: NodeBudget,
    ids: HashSet<CompactString>,
    findings: &'f mut Vec<Finding>,
}

impl<'a, 'f> Parser<'a, 'f> {
    fn new(text: &'a str, findings: &'f mut Vec<Finding>) -> Result<Self, Finding> {
        Ok(Self {
            xml: Reader::new(text)?,
            budget: NodeBudget::default(),
            ids: HashSet::new(),
            findings,
        })
    }

    fn message(&mut self, root: Element<'a>) -> Result<Vec<Command<'a>>, Finding> {
        let (mut has_header, mut body) = (false, None);
        while let Some(element) = self.xml.child()? {
            match element.name {
                "SyncHdr" if !has_header => {
                    has_header = true;
                    self.xml.skip()?;
                }
                "SyncBody" if body.is_none() => body = Some(self.body()?),
                _ => self.unexpected(element, "SyncML", "6.2.1")?,
            }
        }
        if !has_header {
            let finding = Finding::liberty(
                Code::ContainerInvalid,
                clause("6.2.1"),
                "the message has no SyncHdr",
            );
            self.findings.push(finding.at(root.span));
        }
        body.ok_or_else(|| invalid("6.2.1", "the message has no SyncBody", root.span))
    }

    fn body(&mut self) -> Result<Vec<Command<'a>>, Finding> {
        let mut commands = Vec::new();
        while let Some(element) = self.xml.child()? {
            match Verb::of(element.name) {
                Some(verb) => commands.push(self.command(element, verb)?),
                None if element.name == "Final" => self.xml.skip()?,
                None => self.unexpected(element, "SyncBody", "6.2.3")?,
            }
        }
        Ok(commands)
    }

    fn command(&mut self, element: Element<'a>, verb: Verb) -> Result<Command<'a>, Finding> {
        let Element { name, span, .. } = element;
        self.budget
            .admit(name)
            .map_err(|finding| finding.at(span))?;
        let (mut id, mut code, mut meta) = (Text::default(), Text::default(), Meta::default());
        let (mut items, mut commands) = (Vec::new(), Vec::new());
        while let Some(child) = self.xml.child()? {
            match (child.name, Verb::of(child.name)) {
                ("CmdID", _) if id.value.is_empty() => id = self.xml.text()?,
                ("CmdID", _) => self.unexpected(child, name, "6.1.4")?,
                (_, Some(inner)) if matches!(verb, Verb::Atomic | Verb::Sequence) => {
                    commands.push(self.command(child, inner)?);
                }
                _ if matches!(verb, Verb::Status | Verb::Other) => self.xml.skip()?,
                ("Data", _) if verb == Verb::Alert => code = self.xml.text()?,
                ("Meta", _) => meta = Meta::read(&mut self.xml)?,
                ("Item", _) => items.push(self.item(child.span)?),
                ("NoResp" | "Cred" | "Lang" | "Correlator" | "Archive" | "SftDel", _)
                | ("MsgRef" | "CmdRef" | "TargetRef" | "SourceRef", _) => self.xml.skip()?,
                _ => self.unexpected(child, name, "6.6")?,
            }
        }
        if id.value.is_empty() {
            self.findings
                .push(invalid("6.1.4", format!("the {name} has no CmdID"), span));
        } else if !self.ids.insert(id.value.clone()) {
            let message = format!("an earlier command has the CmdID {} too", quoted(&id.value));
            self.findings.push(invalid("6.1.4", message, id.span));
        }
        let items = items.into_iter().map(|(item, raw): (Item, RawData)| {
            let meta = item.meta.or(&meta);
            Ok(Item {
                data: raw.interpret(&meta, &mut self.budget, self.findings)?,
                meta,
                ..item
            })
        });
        let items = items.collect::<Result<_, Finding>>()?;
        Ok(Command {
            verb,
            name,
            span,
            id: id.value,
            code: code.value,
            items,
            commands,
        })
    }

    /// What Data means hangs on Meta, which is known only at the end of the command.
    fn item(&mut self, span: Span) -> Result<(Item, RawData), Finding> {
        self.budget
            .admit("Item")
            .map_err(|finding| finding.at(span))?;
        let mut item = Item {
            span,
            target: None,
            source: None,
            meta: Meta::default(),
            data: Data::Absent,
        };
        let mut raw = None;
        while let Some(element) = self.xml.child()? {
            match element.name {
                "Target" if item.target.is_none() => item.target = self.location()?,
                "Source" if item.source.is_none() => item.source = self.location()?,
                "Meta" => item.meta = Meta::read(&mut self.xml)?,
                "Data" if raw.is_none() => {
                    raw = Some(RawData::read(
                        &mut self.xml,
                        &mut self.budget,
                        self.findings,
                    )?)
                }
                "MoreData" => {
                    let message = "this Item is one chunk of a large object; join the chunks into one Data first";
                    raw = Some(RawData::Ready(Data::Unreadable(
                        invalid("6.1.11", message, element.span).into(),
                    )));
                    self.xml.skip()?;
                }
                "SourceParent" | "TargetParent" => self.xml.skip()?,
                _ => self.unexpected(element, "Item", "6.3.2")?,
            }
        }
        Ok((item, raw.unwrap_or(RawData::Ready(Data::Absent))))
    }

    fn location(&mut self) -> Result<Option<Text>, Finding> {
        let mut uri = None;
        while let Some(element) = self.xml.child()? {
            match element.name {
                "LocURI" => uri = Some(self.xml.text()?),
                _ => self.xml.skip()?,
            }
        }
        Ok(uri)
    }

    fn unexpected(
        &mut self,
        element: Element<'a>,
        parent: &str,
        number: &'static str,
    ) -> Result<(), Finding> {
        let message = format!(
            "{} is unknown or repeated in {parent}, and is left out",
            quoted(element.name)
        );
        self.findings.push(invalid(number, message, element.span));
        limits::check_findings(self.findings)?;
        self.xml.skip()
    }
}
