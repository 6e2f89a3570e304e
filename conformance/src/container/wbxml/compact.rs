//! Takes out of a document what only XML needs: Base64, and TNDS as text.

use super::markup::{self, Part};
use super::tokens::Language;
use super::{Style, TNDS_AS_WBXML, TNDS_AS_XML, write};
use crate::bits;

pub(super) fn pack(language: Language, parts: &mut [Part], style: Style) {
    let holder = match language {
        Language::Syncml => "Item",
        Language::Tnds => "Node",
        Language::Cp => return,
    };
    // A Meta or the properties stand before the value, and no further holder between them.
    for run in parts.chunk_by_mut(|_, next| !is_start(next, holder)) {
        match language {
            Language::Syncml => pack_tnds(run, style),
            _ => pack_base64(run),
        };
    }
}

fn is_start(part: &Part, wanted: &str) -> bool {
    matches!(part, Part::Start(name, _) if name == wanted)
}

/// The place of the first part inside the first element of this name.
fn inside(parts: &[Part], name: &str) -> Option<usize> {
    let start = parts.iter().position(|part| is_start(part, name))?;
    Some(start + 1)
}

/// OMA DM Tree 7.7.2: octets that are not in Base64 have the format `bin`.
fn pack_base64(node: &mut [Part]) -> Option<()> {
    let (format, value) = (inside(node, "b64")? - 1, inside(node, "Value")?);
    let Part::Text(text) = node.get(value)? else {
        return None;
    };
    node[value] = Part::Opaque(bits::decode_base64(text).ok()?);
    node[format] = Part::Start("bin".into(), Vec::new());
    Some(())
}

/// An Item that states its Size, or leaves its Meta to the command, stays as it is.
fn pack_tnds(item: &mut [Part], style: Style) -> Option<()> {
    let data = inside(item, "Data")?;
    let before = &item[..data];
    let (format, kind) = (inside(before, "Format")?, inside(before, "Type")?);
    let (Part::Text(_), Part::Text(stated), Part::Opaque(text)) =
        (&item[format], &item[kind], item.get(data)?)
    else {
        return None;
    };
    let (language, mut tree) = markup::read(std::str::from_utf8(text).ok()?).ok()?;
    if language != Language::Tnds || stated != TNDS_AS_XML || inside(before, "Size").is_some() {
        return None;
    }
    pack(language, &mut tree, style);
    item[data] = Part::Opaque(write::document(language, &tree, style));
    item[format] = Part::Text("bin".into());
    item[kind] = Part::Text(TNDS_AS_WBXML.into());
    Some(())
}
