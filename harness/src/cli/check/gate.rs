//! `--allow` and `--deny`: which findings fail a file.

use globset::{GlobBuilder, GlobMatcher};
use moconform_reference::{Code, Finding, nearest};

use crate::cli::Stop;

const WARNINGS: &str = "warnings";

/// The findings that one value of `--allow` or `--deny` names.
#[derive(Clone)]
pub(super) struct Selector {
    /// As the user wrote it.
    text: String,
    /// `None` stands for every warning.
    code: Option<Code>,
    /// Matches a whole path.
    node: Option<GlobMatcher>,
}

impl Selector {
    /// Parses `CODE` or `CODE:NODE`.
    pub(super) fn of_code(text: &str) -> Result<Self, String> {
        Self::parse(text, None)
    }

    pub(super) fn of_code_or_warnings(text: &str) -> Result<Self, String> {
        if text != WARNINGS {
            return Self::parse(text, Some(WARNINGS));
        }
        Ok(Self {
            text: text.into(),
            code: None,
            node: None,
        })
    }

    fn parse(text: &str, other_word: Option<&'static str>) -> Result<Self, String> {
        let (code, node) = match text.split_once(':') {
            Some((code, node)) => (code, Some(end_of_path(node)?)),
            None => (text, None),
        };
        Ok(Self {
            text: text.into(),
            code: Some(code.parse().map_err(|_| unknown_code(code, other_word))?),
            node,
        })
    }

    fn matches(&self, finding: &Finding) -> bool {
        let is_of_kind = self.code.is_none_or(|code| code == finding.code);
        is_of_kind
            && self.node.as_ref().is_none_or(|node| {
                let path = finding.path.as_deref();
                path.is_some_and(|path| node.is_match(path))
            })
    }

    /// A node is narrower than a code, and a code than all warnings.
    fn narrowness(&self) -> (bool, bool) {
        (self.code.is_some(), self.node.is_some())
    }
}

fn end_of_path(node: &str) -> Result<GlobMatcher, String> {
    if node.is_empty() {
        return Err("the name of a node has to follow the colon".into());
    }
    let glob = GlobBuilder::new(&format!("**/{node}"))
        .literal_separator(true)
        .backslash_escape(true)
        .build();
    glob.map(|glob| glob.compile_matcher())
        .map_err(|error| format!("the node is no pattern: {}", error.kind()))
}

fn unknown_code(code: &str, other_word: Option<&'static str>) -> String {
    let codes: Vec<_> = Code::ALL.iter().map(|code| code.as_str()).collect();
    let words = codes.iter().copied().chain(other_word);
    match nearest(code, words).first() {
        Some(&WARNINGS) if code == WARNINGS => format!("{WARNINGS} takes no node"),
        Some(near) => format!("no finding has the code {code:?}; did you mean {near}?"),
        None => format!(
            "no finding has the code {code:?}; the codes are {}",
            codes.join(", ")
        ),
    }
}

/// What the gate makes of a finding, with the selector that decides it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Ruling<'g> {
    AsFound,
    Allowed(&'g str),
    /// A warning that counts as an error.
    Denied(&'g str),
}

pub(super) struct Gate {
    allow: Vec<Selector>,
    deny: Vec<Selector>,
}

impl Gate {
    pub(super) fn new(allow: Vec<Selector>, deny: Vec<Selector>) -> Result<Self, Stop> {
        let mut allowed = allow.iter().map(|selector| &selector.text);
        match allowed.find(|&text| deny.iter().any(|denied| denied.text == *text)) {
            Some(text) => Err(Stop(format!("{text} is both allowed and denied"))),
            None => Ok(Self { allow, deny }),
        }
    }

    /// Each value of `--allow`.
    pub(super) fn allowed(&self) -> impl Iterator<Item = &str> {
        self.allow.iter().map(|selector| selector.text.as_str())
    }

    /// The narrowest selector decides, and of two that are as narrow, the one that denies.
    pub(super) fn rule_on(&self, finding: &Finding) -> Ruling<'_> {
        let denied = narrowest(&self.deny, finding);
        let allowed = narrowest(&self.allow, finding)
            .filter(|allowed| Some(allowed.narrowness()) > denied.map(Selector::narrowness));
        match (allowed, denied) {
            (Some(allowed), _) => Ruling::Allowed(&allowed.text),
            (None, Some(denied)) if !finding.is_error() => Ruling::Denied(&denied.text),
            _ => Ruling::AsFound,
        }
    }
}

fn narrowest<'s>(selectors: &'s [Selector], finding: &Finding) -> Option<&'s Selector> {
    let matching = selectors.iter().filter(|one| one.matches(finding));
    matching.max_by_key(|selector| selector.narrowness())
}
