//! Writes a document in a container.

use super::{Document, lists};
use crate::container::{cp, element, syncml, tnds, xml};
use crate::tree::{EXT, Format, Node, Role, Trail};
use crate::{BinSpelling, Code, Encoding, Finding, Properties, Reading, Readings, ims};

/// A document as text.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Written {
    /// The document, in UTF-8. WBXML is in Base64.
    pub text: String,
    /// What the container could not hold as it was.
    pub findings: Vec<Finding>,
    /// The readings on which the container holds the tree.
    pub readings: Vec<Reading>,
}

impl Document {
    /// Writes the tree. It fails when the container cannot hold this object at all.
    pub fn write(&self, encoding: Encoding, bin: BinSpelling) -> Result<Written, Finding> {
        self.write_with(encoding, bin, Properties::FormatAndType)
    }

    /// As [`Self::write`], with only these `properties` on the nodes of TNDS.
    pub fn write_with(
        &self,
        encoding: Encoding,
        bin: BinSpelling,
        properties: Properties,
    ) -> Result<Written, Finding> {
        let (target, encoding) = (encoding, encoding.text_form());
        let style = tnds::Style { bin, properties };
        let root = &self.tree.root;
        let mut findings = Vec::from_iter(self.tree.unset.clone().map(incomplete));
        let mut readings = Reading::IMS_CP_MAPPING.when(encoding == Encoding::Cp);
        if encoding != Encoding::Json {
            xml::report_unwritable(root, &Trail::TOP, &mut findings);
            readings |= xml_conventions(root, false) | self.tree.schema.root().xml_forms_in(root);
        }
        if matches!(encoding, Encoding::Tnds | Encoding::Syncml | Encoding::Xml) {
            lists::report_unmarked(root, &Trail::TOP, false, &mut findings);
        }
        if encoding != Encoding::Xml {
            findings.extend(element::attributes_left_out(root));
        }
        let text = match encoding {
            Encoding::Json => format!("{:#}\n", self.to_json()),
            Encoding::Tnds | Encoding::TndsWbxml => tnds::write(root, style),
            Encoding::Syncml | Encoding::Wbxml => syncml::write(root, style),
            Encoding::Xml => element::write(root, bin),
            Encoding::Cp | Encoding::CpWbxml => cp::write(&ims::to_cp(&self.tree, &mut findings)?),
        };
        let written = Written {
            text,
            findings,
            readings: readings.to_vec(),
        };
        self.finish(target, written)
    }
}

/// What is written reads as a whole object, though an update tells only of a part.
fn incomplete(unset: Finding) -> Finding {
    let message = format!(
        "the document is an update, so the object that is written is incomplete: {}",
        unset.message
    );
    Finding {
        path: unset.path,
        span: unset.span,
        ..Finding::warning(Code::NotWritten, unset.clause, message)
    }
}

/// The readings on names and values that XML holds only by our own conventions.
fn xml_conventions(node: &Node, is_vendors: bool) -> Readings {
    let is_vendors = is_vendors || node.name == EXT;
    let has_odd_name =
        node.role == Role::Item && (node.name.starts_with(['-', '_']) || is_padded(&node.name));
    let is_typed_leaf = !node.is_interior() && node.format != Some(Format::Chr);
    let below = node
        .children
        .iter()
        .map(|child| xml_conventions(child, is_vendors));
    below.collect::<Readings>()
        | Reading::XML_WRITTEN_TEXT.when(has_odd_name || is_padded(&node.value))
        | Reading::VENDOR_LEAF_TYPES.when(is_vendors && is_typed_leaf)
}

fn is_padded(text: &str) -> bool {
    text.trim_ascii() != text
}
