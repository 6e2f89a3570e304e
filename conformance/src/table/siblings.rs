//! What a rule between nodes sees, and how it reports.

use super::NodeDef;
use crate::finding::Problem;
use crate::tree::{Mark, Node, Trail};
use crate::{Finding, Severity};

/// An interior node whose children have each been checked.
pub(crate) struct Siblings<'a> {
    pub(crate) node: &'a mut Node,
    pub(super) def: &'a NodeDef,
    pub(super) trail: &'a Trail<'a>,
    pub(super) findings: &'a mut Vec<Finding>,
}

impl Siblings<'_> {
    pub(crate) fn has(&self, name: &str) -> bool {
        self.node.has(name)
    }

    /// Whether the child is absent. What an update does not set, the device may have.
    pub(crate) fn lacks(&self, name: &str) -> bool {
        !self.node.is_partial && !self.has(name)
    }

    /// Reports an error on the child `name`, present or not, under that child's clause.
    pub(crate) fn refuse(&mut self, name: &str, problem: Problem) {
        self.report(Severity::Error, name, problem);
    }

    /// Reports a warning on the child `name`.
    pub(crate) fn warn(&mut self, name: &str, problem: Problem) {
        self.report(Severity::Warning, name, problem);
    }

    /// Reports an error on the node itself.
    pub(crate) fn refuse_all(&mut self, problem: Problem) {
        self.node.mark = Mark::Invalid;
        self.findings.push(
            problem
                .error(self.def.clause)
                .on(self.trail.path())
                .at(self.node.span),
        );
    }

    fn report(&mut self, severity: Severity, name: &str, problem: Problem) {
        let clause = self.def.child(name).unwrap_or(self.def).clause;
        let culprit = match self
            .node
            .children
            .iter()
            .position(|child| child.name == name)
        {
            Some(at) => &mut self.node.children[at],
            None => &mut *self.node,
        };
        if severity == Severity::Error {
            culprit.mark = Mark::Invalid;
        }
        let finding =
            Finding::new(severity, problem.code, clause, problem.message).by(problem.reading);
        self.findings
            .push(finding.on(self.trail.to(name).path()).at(culprit.span));
    }
}
