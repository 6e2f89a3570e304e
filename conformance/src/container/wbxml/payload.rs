//! Tells what opaque data is, by the format and the type that go with it, and gives it the form
//! that it would have in XML: text, Base64 under the format `b64`, or a document of TNDS.

use super::input::{Charset, Input};
use super::parse::{self, Context};
use super::tokens::Language;
use super::tree::{Content, Element, Origin, Text};
use super::{TNDS_AS_WBXML, TNDS_AS_XML, header, malformed, spelled};
use crate::{Finding, bits};

/// Reads a whole document of one of these `languages`, and leaves no opaque data in it. A failure
/// names the node that it lies in.
pub(super) fn document(
    mut input: Input<'_>,
    languages: &[Language],
    context: &mut Context,
) -> Result<(Language, Element), Finding> {
    let start = input.offset();
    let language = header::read(&mut input, &mut context.remarks)?;
    if !languages.contains(&language) {
        let message = format!("a {} document stands where TNDS belongs", language.root());
        return Err(malformed("5.5", message, start));
    }
    let (mut root, charset) = (Element::default(), input.charset);
    let read = parse::body(input, language, context, &mut root);
    let mut resolver = Resolver {
        language,
        charset,
        context,
    };
    match read.and_then(|()| resolver.element(&mut root)) {
        Ok(()) => Ok((language, root)),
        Err(mut finding) => {
            finding.path = finding.path.or_else(|| root.node_at(finding.offset?));
            Err(finding)
        }
    }
}

/// What a Meta states.
#[derive(Default)]
struct Stated {
    format: Option<String>,
    kind: Option<String>,
}

impl Stated {
    /// The Meta of an Item or a command, filled up from `outer`.
    fn by(holder: &Element, outer: &Self) -> Self {
        Self {
            format: meta_field(holder, "Format").or_else(|| outer.format.clone()),
            kind: meta_field(holder, "Type").or_else(|| outer.kind.clone()),
        }
    }

    fn has_type(&self, wanted: &str) -> bool {
        (self.kind.as_ref()).is_some_and(|kind| kind.eq_ignore_ascii_case(wanted))
    }
}

struct Resolver<'c> {
    language: Language,
    charset: Charset,
    context: &'c mut Context,
}

impl Resolver<'_> {
    fn element(&mut self, element: &mut Element) -> Result<(), Finding> {
        if element.name == "Node" {
            self.node(element);
        } else if self.language == Language::Syncml && element.child("Item").is_some() {
            self.command(element)?;
        }
        for content in &mut element.content {
            match content {
                Content::Element(child) => self.element(child)?,
                Content::Opaque(bytes, origin) => {
                    *content = Content::Text(self.charset.of_opaque(bytes).text(bytes, *origin)?);
                }
                Content::Text(_) | Content::Document(_) => {}
            }
        }
        Ok(())
    }

    fn node(&mut self, node: &mut Element) {
        let properties = node.child("RTProperties");
        let format = properties.and_then(|all| all.child("Format")?.children().next());
        let format = format.map(|format| format.name.to_string());
        let Some(value) = node.child_mut("Value") else {
            return;
        };
        if self.is_raw(value, format.as_deref()) {
            self.context.has_binary_data = true;
            let start = spell_in_base64(value);
            let format = reach(reach(node, "RTProperties", start), "Format", start);
            format.content = vec![Content::Element(Element::implied("b64", format.start))];
        }
    }

    fn command(&mut self, command: &mut Element) -> Result<(), Finding> {
        let outer = Stated::by(command, &Stated::default());
        let mut is_respelled = false;
        for item in command.children_mut().filter(|child| child.name == "Item") {
            is_respelled |= self.item(item, &outer)?;
        }
        if is_respelled {
            forget_size(command);
        }
        Ok(())
    }

    /// Returns whether the Data got another form.
    fn item(&mut self, item: &mut Element, outer: &Stated) -> Result<bool, Finding> {
        let stated = Stated::by(item, outer);
        let is_chunk = item.child("MoreData").is_some();
        let Some(data) = item.child_mut("Data") else {
            return Ok(false);
        };
        let start = data.start;
        // Senders that turn XML into WBXML do not always keep the Type in step with the Data.
        let is_tnds = stated.has_type(TNDS_AS_WBXML) || stated.has_type(TNDS_AS_XML);
        if is_tnds && !is_chunk && self.unpack(data, &stated)? {
            state(item, "Format", "xml", start);
            state(item, "Type", TNDS_AS_XML, start);
        } else if self.is_raw(
            data,
            stated.format.as_deref().filter(|_| !is_chunk || !is_tnds),
        ) {
            self.context.has_binary_data = true;
            spell_in_base64(data);
            state(item, "Format", "b64", start);
        } else {
            return Ok(false);
        }
        forget_size(item);
        Ok(true)
    }

    /// Makes the Data of TNDS readable as XML. Returns whether its Meta has to say so.
    fn unpack(&mut self, data: &mut Element, stated: &Stated) -> Result<bool, Finding> {
        let mut bytes = octets(data);
        let mut origin = match &data.content[..] {
            [Content::Opaque(_, origin)] => *origin,
            _ => Origin::token(data.start),
        };
        if stated.format.as_deref() == Some("b64") {
            let decoded = bits::decode_base64(&String::from_utf8_lossy(&bytes));
            match decoded.ok().filter(|bytes| header::starts_document(bytes)) {
                Some(decoded) => (bytes, origin.is_verbatim) = (decoded, false),
                None => return Ok(false),
            }
        }
        if !header::starts_document(&bytes) {
            let is_misnamed =
                stated.has_type(TNDS_AS_WBXML) || stated.format.as_deref() == Some("bin");
            return Ok(is_misnamed);
        }
        let input = Input::new(&bytes, origin);
        let (_, root) = document(input, &[Language::Tnds], self.context)?;
        self.context.has_binary_data = true;
        data.content = vec![Content::Document(root)];
        Ok(true)
    }

    /// OMA DM Tree 7.7.2: in WBXML the format `bin` says that no Base64 is used. Where no format is
    /// stated, opaque data is raw if it cannot be text.
    fn is_raw(&self, holder: &Element, format: Option<&str>) -> bool {
        let mut opaque = holder.content.iter().filter_map(|content| match content {
            Content::Opaque(bytes, origin) => Some((bytes, *origin)),
            _ => None,
        });
        match format {
            _ if holder.children().next().is_some() => false,
            Some("bin") => opaque.next().is_some(),
            Some(_) => false,
            None => {
                opaque.any(|(bytes, at)| self.charset.of_opaque(bytes).text(bytes, at).is_err())
            }
        }
    }
}

fn octets(holder: &Element) -> Vec<u8> {
    Vec::from_iter(holder.pieces()).concat()
}

/// Returns the offset of the element.
fn spell_in_base64(holder: &mut Element) -> u32 {
    let start = holder.content.first().map_or(holder.start, Content::start);
    holder.content = vec![Content::Text(Text {
        value: spelled::to_base64(&octets(holder)),
        origin: Origin::token(start),
    })];
    holder.start
}

/// The child of this name. If there is none, one is made just before the content at `offset`.
fn reach<'e>(parent: &'e mut Element, name: &'static str, offset: u32) -> &'e mut Element {
    if parent.child(name).is_none() {
        let place = parent.content.partition_point(|one| one.start() < offset);
        let child = Content::Element(Element::implied(name, offset));
        parent.content.insert(place, child);
    }
    parent.child_mut(name).expect("it was there, or is now")
}

/// Representation 6.4: a MetInf element may stand round the fields.
fn meta_field(holder: &Element, name: &str) -> Option<String> {
    let meta = holder.child("Meta")?;
    let field = meta.child("MetInf").unwrap_or(meta).child(name)?;
    field.word().filter(|word| !word.is_empty())
}

fn fields_of(meta: &mut Element) -> &mut Element {
    match meta.child("MetInf") {
        Some(_) => reach(meta, "MetInf", 0),
        None => meta,
    }
}

fn state(item: &mut Element, name: &'static str, value: &str, offset: u32) {
    let field = reach(fields_of(reach(item, "Meta", offset)), name, offset);
    field.content = vec![Content::Text(Text {
        value: value.into(),
        origin: Origin::token(field.start),
    })];
}

/// OMA DM Tree 7.7.4: Size is that of the Data as it was sent.
fn forget_size(holder: &mut Element) {
    if let Some(meta) = holder.child_mut("Meta") {
        let fields = &mut fields_of(meta).content;
        fields.retain(|field| field.element().is_none_or(|field| field.name != "Size"));
    }
}
