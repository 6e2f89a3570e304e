//! A start tag and its attributes.

use std::borrow::Cow;
use std::ops::Range;

use quick_xml::XmlVersion;
use quick_xml::events::attributes::{Attribute, Attributes};

use super::cursor::{Cursor, Markup};
use crate::finding::quoted;
use crate::{Finding, Span, limits};

const START_TAG: Markup = Markup("a start tag", "3.1");
/// The check for repeated names compares each with all before it.
const MOST_ATTRIBUTES: usize = 256;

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

    /// Each attribute's name and value.
    pub(crate) fn attribute_pairs(&self) -> impl Iterator<Item = (&'a str, Cow<'a, str>)> {
        self.attributes().filter_map(|attribute| {
            let value = attribute.normalized_value(XmlVersion::Implicit1_0);
            Some((attribute.key.0, value.ok()?))
        })
    }

    fn attributes(&self) -> impl Iterator<Item = Attribute<'a>> {
        let mut attributes = Attributes::new(self.attributes, 0);
        // They were checked when the tag was read.
        attributes.with_checks(false);
        attributes.flatten()
    }
}

/// XML 1.0 3.1: checks the part of a start tag that follows its name.
pub(super) fn check_attributes(source: &str, part: Range<usize>) -> Result<(), Finding> {
    let mut cursor = Cursor::new(source, part.start, START_TAG);
    let mut names = Vec::new();
    while cursor.at < part.end {
        cursor.need_space()?;
        if cursor.at == part.end {
            break;
        }
        let start = cursor.at;
        let name = cursor.name()?;
        if names.contains(&name) {
            let message = format!("the attribute {} is there twice", quoted(name));
            return Err(cursor.fault(message, start..cursor.at));
        }
        if names.len() == MOST_ATTRIBUTES {
            let refusal = limits::exceeded(MOST_ATTRIBUTES, "attributes in a tag");
            return Err(refusal.at(start..cursor.at));
        }
        names.push(name);
        cursor.equals()?;
        cursor.attribute_value()?;
    }
    Ok(())
}
