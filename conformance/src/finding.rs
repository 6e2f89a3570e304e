//! What a check found, where, and on whose authority.

use std::fmt;
use std::ops::Range;

use crate::{Code, Reading};

/// A range of bytes in the text that was read.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// The bytes, as an index into the text.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl From<Range<usize>> for Span {
    #[inline]
    fn from(range: Range<usize>) -> Self {
        // The size limits keep every offset far below 4 GiB.
        Self {
            start: narrow(range.start),
            end: narrow(range.end),
        }
    }
}

/// A clause of a standard.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Clause {
    /// The standard and its version, such as `TS 24.312 V9.0.0`.
    pub document: &'static str,
    /// The clause within it, such as `5.18A`.
    pub number: &'static str,
}

impl Clause {
    pub(crate) const fn new(document: &'static str, number: &'static str) -> Self {
        Self { document, number }
    }
}

impl fmt::Display for Clause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.document, self.number)
    }
}

/// How much a finding weighs.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// The input conforms, but there is something to know.
    Warning,
    /// The input does not conform, yet its meaning is plain. Shown as a warning; strict validation
    /// rejects it.
    Liberty,
    /// The input does not conform.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Error {
            "error"
        } else {
            "warning"
        })
    }
}

/// One fault or remark.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// Its kind.
    pub code: Code,
    /// Its weight.
    pub severity: Severity,
    /// The node, as names joined by `/` from the root.
    pub path: Option<String>,
    /// The place in the text that was read.
    pub span: Option<Span>,
    /// The byte in WBXML, from 0. Such a finding has no span.
    pub offset: Option<u32>,
    /// The clause that it rests on.
    pub clause: Clause,
    /// What was found and what is allowed.
    pub message: String,
    /// The reading that it hangs on, if the clause alone does not decide.
    pub reading: Option<Reading>,
}

impl Finding {
    pub(crate) fn new(
        severity: Severity,
        code: Code,
        clause: Clause,
        message: impl Into<String>,
    ) -> Self {
        Self {
            code,
            severity,
            path: None,
            span: None,
            offset: None,
            clause,
            message: message.into(),
            reading: None,
        }
    }

    pub(crate) fn error(code: Code, clause: Clause, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, code, clause, message)
    }

    pub(crate) fn liberty(code: Code, clause: Clause, message: impl Into<String>) -> Self {
        Self::new(Severity::Liberty, code, clause, message)
    }

    pub(crate) fn warning(code: Code, clause: Clause, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, code, clause, message)
    }

    pub(crate) fn at(self, span: impl Into<Span>) -> Self {
        Self {
            span: Some(span.into()),
            ..self
        }
    }

    pub(crate) fn on(self, path: impl Into<String>) -> Self {
        Self {
            path: Some(path.into()),
            ..self
        }
    }

    pub(crate) fn by(self, reading: impl Into<Option<Reading>>) -> Self {
        Self {
            reading: reading.into(),
            ..self
        }
    }

    /// Whether this is an error, as against a warning.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// Whether strict validation rejects the input for it: errors and liberties.
    pub fn breaks_conformance(&self) -> bool {
        self.severity >= Severity::Liberty
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}] ", self.severity, self.code)?;
        if let Some(path) = &self.path {
            write!(f, "{path}: ")?;
        }
        write!(f, "{} ({}", self.message, self.clause)?;
        if let Some(reading) = self.reading {
            write!(f, "; reading {reading}")?;
        }
        f.write_str(")")
    }
}

impl std::error::Error for Finding {}

/// A fault in a value, before it is tied to a node and its clause.
#[derive(Debug)]
pub(crate) struct Problem {
    pub(crate) code: Code,
    pub(crate) message: String,
    pub(crate) reading: Option<Reading>,
}

impl Problem {
    pub(crate) fn new(code: Code, message: impl Into<String>) -> Self {
        Self {
            code,
            message: message.into(),
            reading: None,
        }
    }

    pub(crate) fn by(self, reading: impl Into<Option<Reading>>) -> Self {
        Self {
            reading: reading.into(),
            ..self
        }
    }

    pub(crate) fn error(self, clause: Clause) -> Finding {
        Finding::error(self.code, clause, self.message).by(self.reading)
    }
}

impl From<Finding> for Problem {
    fn from(finding: Finding) -> Self {
        Self {
            code: finding.code,
            message: finding.message,
            reading: finding.reading,
        }
    }
}

/// The user's text for a message: quoted, control characters escaped, and cut if long.
pub(crate) fn quoted(text: &str) -> String {
    const SHOWN: usize = 60;
    match text.char_indices().nth(SHOWN) {
        Some((cut, _)) => format!("{:?}...", &text[..cut]),
        None => format!("{text:?}"),
    }
}

fn narrow(offset: usize) -> u32 {
    u32::try_from(offset).unwrap_or(u32::MAX)
}
