//! Reads the commands of one message, or of the messages of a session.

use std::collections::HashSet;

use compact_str::CompactString;

use super::chunks::Chunks;
use super::data::{Data, Meta, RawData};
use super::{Command, Item, Verb, clause, header, invalid, is_root};
use crate::container::xml::{Element, Reader, Text, WELL_FORMED};
use crate::finding::quoted;
use crate::limits::{self, NodeBudget};
use crate::{Code, Finding, Span};

/// Reads one message, or a part of one. Faults that leave the commands readable go to `findings`.
pub(crate) fn read_commands<'a>(
    text: &'a str,
    findings: &mut Vec<Finding>,
) -> Result<Vec<Command<'a>>, Finding> {
    let mut parser = Parser::new(text, false, findings)?;
    let root = parser.xml.root()?;
    let commands = parser.root(root)?;
    parser.xml.finish(parser.findings)?;
    Ok(commands)
}

/// As [`read_commands`], for any number of messages in a row. The last chunk of a large object has
/// the Data of them all.
pub(super) fn read_session<'a>(
    text: &'a str,
    findings: &mut Vec<Finding>,
) -> Result<Vec<Command<'a>>, Finding> {
    let mut parser = Parser::new(text, true, findings)?;
    let root = parser.xml.root()?;
    let mut commands = parser.root(root)?;
    let mut is_second = true;
    while let Some(further) = parser.xml.child()? {
        let fault = format!("{} is a second root element", quoted(further.name));
        if !is_root(further.name) {
            return Err(Finding::error(Code::XmlMalformed, WELL_FORMED, fault).at(further.span));
        }
        if std::mem::take(&mut is_second) {
            let message = format!("{fault}; the file is read as the parts of one session");
            let finding = Finding::liberty(Code::XmlMalformed, WELL_FORMED, message);
            parser.remark(finding.at(further.span))?;
        }
        commands.append(&mut parser.root(further)?);
    }
    parser
        .findings
        .extend(parser.chunks.map(Chunks::unfinished));
    parser.xml.finish(parser.findings)?;
    Ok(commands)
}

struct Parser<'a, 'f> {
    source: &'a str,
    xml: Reader<'a>,
    budget: NodeBudget,
    ids: HashSet<CompactString>,
    joins_chunks: bool,
    /// The large object whose last chunk is still to come.
    chunks: Option<Chunks>,
    findings: &'f mut Vec<Finding>,
}

impl<'a, 'f> Parser<'a, 'f> {
    fn new(
        source: &'a str,
        joins_chunks: bool,
        findings: &'f mut Vec<Finding>,
    ) -> Result<Self, Finding> {
        Ok(Self {
            source,
            xml: Reader::new(source)?,
            budget: NodeBudget::default(),
            ids: HashSet::new(),
            joins_chunks,
            chunks: None,
            findings,
        })
    }

    fn root(&mut self, root: Element<'a>) -> Result<Vec<Command<'a>>, Finding> {
        let Element { name, span, .. } = root;
        if !is_root(name) {
            let message = format!("the root element is {}; it has to be SyncML", quoted(name));
            return Err(invalid("6.2.1", message, span));
        }
        self.ids = HashSet::new();
        if name == "SyncML" {
            return self.message(root);
        }
        let message = format!("the {name} stands alone; it is read as part of a SyncML message");
        self.remark(Finding::liberty(Code::FragmentRoot, clause("6.2.1"), message).at(span))?;
        match Verb::of(name) {
            Some(verb) => Ok(vec![self.command(root, verb)?]),
            None => self.body(),
        }
    }

    fn message(&mut self, root: Element<'a>) -> Result<Vec<Command<'a>>, Finding> {
        let (mut has_header, mut body) = (false, None);
        while let Some(element) = self.xml.child()? {
            match element.name {
                "SyncHdr" if !has_header => {
                    has_header = true;
                    header::read(&mut self.xml, element, self.findings)?;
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
        limits::check_findings(self.findings)?;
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
        self.findings.extend(header::check_opening(&commands));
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
                ("Cred", _) => {
                    let message = format!("the {name} has a Cred, which only the SyncHdr may have");
                    let finding =
                        Finding::liberty(Code::ContainerInvalid, clause("6.1.6"), message);
                    self.remark(finding.at(child.span))?;
                    self.xml.skip()?;
                }
                ("NoResp" | "Lang" | "Correlator" | "Archive" | "SftDel", _)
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
            self.complete(Item { meta, ..item }, raw)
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

    /// Gives `item` its Data, which `raw` may be the last chunk of.
    fn complete(&mut self, mut item: Item, mut raw: RawData) -> Result<Item, Finding> {
        let is_chunk = matches!(item.data, Data::Chunk);
        // The Alert that asks for the next message stands between the chunks, and has no Data.
        if self.joins_chunks && (is_chunk || item.has_data) {
            let broken_off = self.chunks.take_if(|chunks| !chunks.go_on_in(&item));
            self.findings.extend(broken_off.map(Chunks::unfinished));
            if is_chunk {
                let chunks = self.chunks.get_or_insert_with(|| Chunks::start(&item));
                chunks.push(&raw, self.source);
            } else if let Some(mut chunks) = self.chunks.take() {
                chunks.push(&raw, self.source);
                raw = chunks.join(&mut item.meta);
            }
        }
        if !is_chunk {
            item.data = raw.interpret(&item, &mut self.budget, self.findings)?;
        }
        Ok(item)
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
            has_data: false,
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
                    item.data = Data::Chunk;
                    self.xml.skip()?;
                }
                "SourceParent" | "TargetParent" => self.xml.skip()?,
                _ => self.unexpected(element, "Item", "6.3.2")?,
            }
        }
        item.has_data = raw.is_some();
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
        self.remark(invalid(number, message, element.span))?;
        self.xml.skip()
    }

    fn remark(&mut self, finding: Finding) -> Result<(), Finding> {
        self.findings.push(finding);
        limits::check_findings(self.findings)
    }
}
