//! The releases that have a node, and its clause in each.

use crate::Spec;

/// What each release changes, oldest first: a clause number, or `None` where the node goes.
#[derive(Clone)]
pub(crate) struct Clauses(Vec<(Spec, Option<&'static str>)>);

/// A node that the release `first` brings in. Later releases have it under the same number.
pub(crate) fn since(first: Spec, number: &'static str) -> Clauses {
    Clauses(vec![(first, Some(number))])
}

impl Clauses {
    pub(crate) fn renumbered_in(mut self, release: Spec, number: &'static str) -> Self {
        self.0.push((release, Some(number)));
        self
    }

    pub(crate) fn dropped_in(mut self, release: Spec) -> Self {
        self.0.push((release, None));
        self
    }

    /// The clause in `spec`, if that has the node.
    pub(super) fn number_in(&self, spec: Spec) -> Option<&'static str> {
        self.0
            .iter()
            .rfind(|(release, _)| spec.is_since(*release))?
            .1
    }
}
