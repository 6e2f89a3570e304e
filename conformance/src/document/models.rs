//! Gives a document's tree to the model of its object, which knows no container.

use super::Document;
use crate::Finding;
use crate::andsf::{Andsf, Ignored};
use crate::ims::Account;

impl Andsf {
    /// Builds the model. A faulty rule is kept only to say why it is left out.
    ///
    /// `supported_nodes` names the vendor nodes that the UE knows: a rule that holds one counts,
    /// and the node is no condition. It fails if the document is another management object, or
    /// an update that lacks required nodes. The [module](crate::andsf) has an example.
    pub fn new(document: &Document, supported_nodes: &[String]) -> Result<Self, Finding> {
        Self::of_tree(document.tree.whole()?, supported_nodes)
    }
}

impl Ignored {
    /// One for each unknown node of an ANDSF document that V12.2.0 has a rule for.
    pub fn all_in(document: &Document) -> Vec<Self> {
        Self::in_tree(&document.tree)
    }
}

impl<'d> Account<'d> {
    /// The account `name`, or the first. It fails if the account has an error, or is an update that
    /// lacks required nodes; unknown nodes are ignored. The [module](crate::ims) has an example.
    pub fn new(document: &'d Document, name: Option<&str>) -> Result<Self, Finding> {
        Self::of_tree(document.tree.whole()?, name)
    }
}
