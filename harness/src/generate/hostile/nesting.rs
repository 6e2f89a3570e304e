//! Puts nested nodes into a document or a message, and leaves it well-formed.

use moconform_reference::Encoding;
use serde_json::Value;

/// Adds `levels` to the text at `place`. `None` if that is of no format that nests.
pub(super) fn deepen(
    request: &mut Value,
    place: &str,
    encoding: Option<Encoding>,
    levels: usize,
) -> Option<()> {
    let Value::String(text) = request.pointer_mut(place)? else {
        return None;
    };
    let (at, nested) = match place {
        "/document" => nodes(text, encoding?, levels)?,
        "/cp" => nodes(text, Encoding::Cp, levels)?,
        "/commands" => (text.rfind("<Final/>")?, sequences(levels)),
        _ => return None,
    };
    text.insert_str(at, &nested);
    Some(())
}

/// The nested nodes, and their offset in `document`: in its root or in an item of that.
fn nodes(document: &str, encoding: Encoding, levels: usize) -> Option<(usize, String)> {
    let (before, open, close) = match encoding {
        Encoding::Json => {
            let at = document.match_indices("{\"").nth(1)?.0 + 1;
            let (open, close) = ("{\"x\":".repeat(levels - 1), "}".repeat(levels - 1));
            return Some((at, format!("\"x\":{open}\"1\"{close},")));
        }
        Encoding::Xml => ("</", "<x>", "</x>"),
        Encoding::Cp => (
            "</characteristic>",
            "<characteristic type=\"X\">",
            "</characteristic>",
        ),
        _ => ("</Node>", "<Node><NodeName>x</NodeName>", "</Node>"),
    };
    let nested = open.repeat(levels) + &close.repeat(levels);
    Some((document.rfind(before)?, nested))
}

fn sequences(levels: usize) -> String {
    let opened = (0..levels).map(|level| format!("<Sequence><CmdID>10{level}</CmdID>"));
    String::from_iter(opened) + &"</Sequence>".repeat(levels)
}
