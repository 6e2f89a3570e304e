//! Puts an input into an encoding. WBXML is made from the XML form, where that asks the same.

use std::cell::OnceCell;

use base64::Engine;
use base64::engine::general_purpose::{STANDARD as BASE64, STANDARD_NO_PAD};
use moconform_reference::{BinSpelling, Code, Document, Encoding, Properties, Severity, wbxml};
use serde_json::Value;

use super::spelling::Spelling;
use crate::input::{COMMANDS, DOCUMENT, Input, MESSAGES, Object};
use crate::ops::binary::{PACKED, packed};
use crate::ops::{DocumentUse, Op, document};

/// The tree of `source`, if it is for the harness to choose its encoding.
pub(crate) fn unwritten_tree(source: &Input) -> Option<&Value> {
    source.tree().filter(|_| source.encoding.is_none())
}

/// How an input is put into an encoding.
#[derive(Clone, Copy)]
pub(crate) struct Writing {
    pub(crate) op: &'static Op,
    pub(crate) encoding: Option<Encoding>,
    pub(crate) bin: BinSpelling,
    /// `None` is the plainest form that a reader has to take.
    pub(crate) spelling: Option<Spelling>,
}

/// Keeps a tree as it is read, for its next encoding.
pub(super) type Read = OnceCell<Option<Document>>;

impl Writing {
    pub(crate) fn new(op: &'static Op, encoding: Option<Encoding>, bin: BinSpelling) -> Self {
        Self {
            op,
            encoding,
            bin,
            spelling: None,
        }
    }

    /// `source` as it is sent. `None` if the encoding cannot hold it.
    pub(crate) fn input(&self, source: &Input) -> Option<Input> {
        self.input_of(source, &Read::new())
    }

    pub(super) fn input_of(&self, source: &Input, read: &Read) -> Option<Input> {
        let mut input = self.text_form_of(source, read)?;
        let Some(spelling) = self.spelling else {
            return from_text_form(source, input, self.encoding);
        };
        for member in [DOCUMENT, COMMANDS] {
            if let Some(text) = input.text(member).and_then(|text| spelling.of_text(text)) {
                input.set_text(member, text);
            }
        }
        let style = spelling.style().unwrap_or_default();
        convert(input, self.encoding, |xml| {
            Some(BASE64.encode(wbxml::from_xml(xml, style).ok()?))
        })
    }

    /// As [`Self::input`], but with XML in the place of any WBXML that the harness would write.
    pub(crate) fn text_form(&self, source: &Input) -> Option<Input> {
        self.text_form_of(source, &Read::new())
    }

    fn text_form_of(&self, source: &Input, read: &Read) -> Option<Input> {
        let encoding = self.encoding.map(Encoding::text_form);
        let respelled =
            (self.spelling.zip(source.tree())).and_then(|(one, tree)| one.of_tree(tree));
        let text = match respelled.as_ref().or(unwritten_tree(source)).zip(encoding) {
            None => None,
            Some((tree, Encoding::Json)) => Some(tree.to_string()),
            Some((tree, encoding)) => {
                // Checking the tree would mend its spellings, and so put another question.
                let verbatim = || Document::verbatim_from_json(tree, source.spec).ok();
                Some(self.write(read.get_or_init(verbatim).as_ref()?, encoding)?)
            }
        };
        // Commands are XML, whatever the document is.
        let has_xml =
            encoding.is_some_and(|one| one != Encoding::Json) || source.text(COMMANDS).is_some();
        Some(Input {
            spec: source.spec,
            encoding: source.encoding.or(encoding),
            bin: source.bin.or(has_xml.then_some(self.bin)),
            object: (text.filter(|_| self.op.document == DocumentUse::Reads))
                .map_or_else(|| source.object.clone(), Object::Document),
            members: source.members.clone(),
        })
    }

    fn write(&self, document: &Document, encoding: Encoding) -> Option<String> {
        // A validator may insist on what a writer owes.
        let plainest = if self.op.validates {
            Properties::Type
        } else {
            Properties::None
        };
        let properties = self
            .spelling
            .and_then(Spelling::properties)
            .unwrap_or(plainest);
        let written = document.write_with(encoding, self.bin, properties).ok()?;
        let mut findings = written.findings.iter();
        (findings.all(|found| found.code != Code::NotWritten)).then_some(written.text)
    }
}

/// Turns the text form of `source` into `encoding` itself.
pub(super) fn from_text_form(
    source: &Input,
    text: Input,
    encoding: Option<Encoding>,
) -> Option<Input> {
    match (source.encoding, encoding.filter(|one| one.is_binary())) {
        (own, Some(binary)) if own == Some(binary) => Some(text),
        (Some(_), Some(binary)) => pack_native(text, binary),
        (None, Some(_)) if always_packs(source) => pack_unchecked(text, encoding),
        (None, Some(binary)) => pack(text, binary),
        (_, None) => Some(text),
    }
}

/// Whether `source` is sure to have a form in WBXML, if it has one in XML.
pub(super) fn always_packs(source: &Input) -> bool {
    source.tree().is_some() && MESSAGES.iter().all(|name| source.text(name).is_none())
}

/// Makes an input in XML one in `encoding`. `None` if any of its XML is not well-formed.
pub(crate) fn pack(input: Input, encoding: Encoding) -> Option<Input> {
    convert(input, Some(encoding), packed)
}

/// As [`pack`], for a vector's own document. `None` if what it is about is lost on the way, such as
/// a namespace or a stray text. The reference only tells whether the case applies.
fn pack_native(input: Input, encoding: Encoding) -> Option<Input> {
    let before = meaning(&input);
    pack(input, encoding).filter(|packed| meaning(packed) == before)
}

fn meaning(input: &Input) -> Option<(Value, Vec<(Code, Severity)>)> {
    let document = document::read(input).ok()?;
    let findings = document.findings().iter();
    let mut kinds = Vec::from_iter(findings.map(|finding| (finding.code, finding.severity)));
    kinds.sort();
    Some((document.to_json(), kinds))
}

/// As [`pack`], for XML that we wrote, or that was mutated and may be past any limit. A mutation is
/// meant for the product, so where it hit the Base64 of WBXML, that is made sound again.
pub(crate) fn pack_unchecked(input: Input, encoding: Option<Encoding>) -> Option<Input> {
    let is_packed = input.is_binary();
    convert(input, encoding, |text| {
        let bytes = if is_packed {
            salvaged(text)?
        } else {
            wbxml::from_unchecked_xml(text, wbxml::Style::default()).ok()?
        };
        Some(BASE64.encode(bytes))
    })
}

fn convert(
    mut input: Input,
    encoding: Option<Encoding>,
    pack: impl Fn(&str) -> Option<String>,
) -> Option<Input> {
    if encoding.is_some_and(Encoding::is_binary) {
        for member in PACKED {
            if let Some(text) = input.text(member) {
                input.set_text(member, pack(text)?);
            }
        }
        input.encoding = encoding;
    }
    Some(input)
}

fn salvaged(base64: &str) -> Option<Vec<u8>> {
    if let Ok(bytes) = BASE64.decode(base64) {
        return Some(bytes);
    }
    let mut digits = Vec::from(base64);
    digits.retain(|digit| digit.is_ascii_alphanumeric() || b"+/".contains(digit));
    digits.truncate(digits.len() / 4 * 4);
    STANDARD_NO_PAD.decode(digits).ok()
}
