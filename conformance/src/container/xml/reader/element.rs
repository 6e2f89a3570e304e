//! A start tag and its attributes.

use std::borrow::Cow;

use quick_xml::XmlVersion;
use quick_xml::events::attributes::{Attribute, Attributes};

use super::characters::is_name;
use crate::Span;
use crate::container::xml::is_xml_char;
use crate::finding::quoted;

/// A start tag.
#[derive(Clone, Copy)]
pub(crate) struct Element<'a> {
    /// The name without its namespace prefix.
    pub(crate) name: &'a str,
    pub(crate) span: Span,
    pub(super) attributes: &'a str,
}

impl<'a> Element<'a> {
    pub(crate) fn attribute(&self, name: &str) -> Option<Cow<'a, str>> {
        let found = self
            .attributes()
            .find(|attribute| attribute.key.0 == name)?;
        found.normalized_value(XmlVersion::Implicit1_0).ok()
    }

    pub(crate) fn attribute_names(&self) -> impl Iterator<Item = &'a str> {
        self.attributes().map(|attribute| attribute.key.0)
    }

    fn attributes(&self) -> impl Iterator<Item = Attribute<'a>> {
        let mut attributes = Attributes::new(self.attributes, 0);
        // They were checked when the tag was read.
        attributes.with_checks(false);
        attributes.flatten()
    }
}

/// Says what is wrong with the part of a start tag that follows its name.
pub(super) fn check_attributes(raw: &str) -> Result<(), String> {
    // The check for repeated names compares each with all before it.
    const MOST: usize = 256;
    for (count, attribute) in Attributes::new(raw, 0).enumerate() {
        let attribute = attribute.map_err(|error| format!("bad attribute: {error}"))?;
        let name = attribute.key.0;
        let value = attribute.normalized_value(XmlVersion::Implicit1_0).ok();
        if !is_name(name)
            || attribute.value.contains('<')
            || !value.is_some_and(|v| v.chars().all(is_xml_char))
        {
            return Err(format!("the attribute {} is not well-formed", quoted(name)));
        }
        if count == MOST {
            return Err(format!("an element has more than {MOST} attributes"));
        }
    }
    Ok(())
}
