//! An allowed answer, in a type of its operation.

use std::collections::BTreeSet;
use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::input::Input;

/// What two answers are compared by.
#[derive(Clone, Copy)]
pub(crate) struct View<'v> {
    pub(crate) input: &'v Input,
    /// The only leaves of a tree that count.
    pub(crate) kept: Option<&'v BTreeSet<String>>,
}

impl<'v> View<'v> {
    pub(crate) fn whole(input: &'v Input) -> Self {
        Self { input, kept: None }
    }
}

/// Says which answers are right. It is stored as an `ok` among the `allowed` of a vector.
pub(crate) trait Description: Serialize + Send + Sync + 'static {
    type Answer: DeserializeOwned;

    fn fits(&self, view: View<'_>, actual: Self::Answer) -> bool;

    /// What an answer that fits leaves out, as the protocol lets it, though the case is about that.
    fn unshown(&self, _actual: &Value) -> Option<&'static str> {
        None
    }

    /// Whether it asks for a point of XML's own syntax, which is gone in WBXML.
    fn needs_xml(&self) -> bool {
        false
    }
}

/// A [`Description`] with its types erased.
pub(crate) type Expected = Arc<dyn AnyDescription>;

pub(crate) trait AnyDescription: Send + Sync {
    /// Fails with the cause when `actual` does not have the shape of an answer.
    fn is_met_by(&self, view: View<'_>, actual: &Value) -> serde_json::Result<bool>;
    fn unshown_in(&self, actual: &Value) -> Option<&'static str>;
    fn is_about_xml(&self) -> bool;
    fn to_json(&self) -> Value;
}

impl<D: Description> AnyDescription for D {
    fn is_met_by(&self, view: View<'_>, actual: &Value) -> serde_json::Result<bool> {
        Ok(self.fits(view, D::Answer::deserialize(actual)?))
    }

    fn unshown_in(&self, actual: &Value) -> Option<&'static str> {
        self.unshown(actual)
    }

    fn is_about_xml(&self) -> bool {
        self.needs_xml()
    }

    fn to_json(&self) -> Value {
        json!(self)
    }
}

pub(super) fn read<D: Description + DeserializeOwned>(
    stored: &Value,
) -> serde_json::Result<Expected> {
    Ok(Arc::new(D::deserialize(stored)?))
}
