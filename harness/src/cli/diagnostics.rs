//! Findings shown under their source lines, or as JSON.

use std::cell::OnceCell;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use moconform_reference::Finding;
use moconform_reference::pani::scan::Found;
use moconform_reports::printable;
use serde_json::{Value, json};

/// How much of a long line is shown on each side of a finding, in bytes.
const CONTEXT: usize = 60;
/// The distance between the offsets at which characters are counted beforehand.
const STRIDE: usize = 1024;

/// The text that findings point into.
pub(super) struct Source<'a> {
    name: &'a str,
    text: &'a str,
    /// The header that the text is of, which knows where its parts stand in the file.
    header: Option<&'a Found>,
    index: OnceCell<Index>,
}

/// Keeps the work for each finding small, even in a file that is one long line.
struct Index {
    line_starts: Vec<usize>,
    characters_before_stride: Vec<usize>,
}

impl Index {
    fn of(text: &str) -> Self {
        let mut line_starts = vec![0];
        line_starts.extend(text.match_indices('\n').map(|(at, _)| at + 1));
        let mut characters_before_stride = vec![0];
        let mut total = 0;
        for stride in text.as_bytes().chunks(STRIDE) {
            total += characters(stride);
            characters_before_stride.push(total);
        }
        Self {
            line_starts,
            characters_before_stride,
        }
    }

    fn characters_before(&self, bytes: &[u8], at: usize) -> usize {
        self.characters_before_stride[at / STRIDE] + characters(&bytes[at - at % STRIDE..at])
    }
}

fn characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}

/// Such as `1 file` or `2 files`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Such as `ok`, `ok, 1 warning` or `2 errors, 1 warning`.
pub(super) fn tally(findings: &[Finding]) -> String {
    let errors = findings.iter().filter(|finding| finding.is_error()).count();
    tally_of(errors, findings.len() - errors)
}

/// As [`tally`], from the counts.
pub(super) fn tally_of(errors: usize, warnings: usize) -> String {
    let summary = if errors == 0 {
        "ok".into()
    } else {
        counted(errors, "error")
    };
    match warnings {
        0 => summary,
        warnings => format!("{summary}, {}", counted(warnings, "warning")),
    }
}

/// The object `head` with the member `findings` added. Each finding is a `Value` only for a moment.
pub(super) fn with_findings(head: &Value, findings: impl Iterator<Item = Value>) -> String {
    let mut text = head.to_string();
    text.pop();
    text += ",\"findings\":[";
    for (at, finding) in findings.enumerate() {
        text += if at == 0 { "" } else { "," };
        text += &finding.to_string();
    }
    text + "]}"
}

impl<'a> Source<'a> {
    pub(super) fn new(name: &'a str, text: &'a str) -> Self {
        Self {
            name,
            text,
            header: None,
            index: OnceCell::new(),
        }
    }

    /// For a header that was picked out of its file.
    pub(super) fn of_header(name: &'a str, header: &'a Found) -> Self {
        Self {
            header: Some(header),
            ..Self::new(name, header.text())
        }
    }

    /// The finding as a compiler would show it, with a blank line after it.
    pub(super) fn render(&self, finding: &Finding, colour: bool) -> String {
        self.render_with(finding, Vec::new(), colour)
    }

    /// As [`Self::render`], with `further` notes, each a name and a text.
    pub(super) fn render_with(
        &self,
        finding: &Finding,
        further: Vec<(&'static str, String)>,
        colour: bool,
    ) -> String {
        let level = if finding.is_error() {
            Level::ERROR
        } else {
            Level::WARNING
        };
        let title = level
            .primary_title(printable(&finding.message))
            .id(finding.code.as_str());
        let name = printable(self.name);
        let mut group = Group::with_title(title);
        let mut columns = None;
        group = match self.range(finding) {
            Some(range) => {
                let (line, column) = self.position(range.start);
                let (excerpt, marked) = self.excerpt(range);
                let in_excerpt = excerpt[..marked.start].chars().count() + 1;
                columns = Some([in_excerpt, column].map(|column| format!(":{line}:{column}\n")));
                let snippet = Snippet::source(excerpt).path(name).line_start(line);
                group.element(snippet.annotation(AnnotationKind::Primary.span(marked)))
            }
            None => group.element(Origin::path(name)),
        };
        let notes = [
            ("byte", finding.offset.map(|at| format!("{at} (0x{at:X})"))),
            ("node", finding.path.as_deref().map(printable)),
            ("clause", Some(finding.clause.to_string())),
            (
                "reading",
                finding.reading.map(|reading| reading.to_string()),
            ),
        ];
        let notes = notes
            .into_iter()
            .filter_map(|(name, text)| Some((name, text?)))
            .chain(
                further
                    .into_iter()
                    .map(|(name, text)| (name, printable(&text))),
            )
            .map(|(name, text)| Level::NOTE.with_name(name).message(text));
        let renderer = if colour {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        let rendered = renderer
            .term_width(4 * CONTEXT)
            .render(&[group.elements(notes)])
            + "\n\n";
        // The renderer sees only the excerpt, so the column that it states is not the file's.
        match (columns, rendered.split_once('\n')) {
            (Some([shown, real]), Some((title, rest))) => {
                format!("{title}\n{}", rest.replacen(&shown, &real, 1))
            }
            _ => rendered,
        }
    }

    pub(super) fn to_json(&self, finding: &Finding) -> Value {
        let position = self.range(finding).map(|range| self.position(range.start));
        json!({
            "severity": finding.severity.to_string(),
            "code": finding.code.as_str(),
            "path": finding.path,
            "line": position.map(|(line, _)| line),
            "column": position.map(|(_, column)| column),
            "offset": finding.offset,
            "clause": finding.clause.to_string(),
            "reading": finding.reading.map(|reading| reading.id()),
            "message": finding.message,
        })
    }

    /// The object `head` with the member `findings` added.
    pub(super) fn json_with_findings(&self, head: &Value, findings: &[Finding]) -> String {
        with_findings(head, findings.iter().map(|finding| self.to_json(finding)))
    }

    /// The place of a finding in a list of places, such as `12:34`.
    pub(super) fn place(&self, finding: &Finding) -> Option<String> {
        if let Some(offset) = finding.offset {
            return Some(format!("byte {offset}"));
        }
        let (line, column) = self.position(self.range(finding)?.start);
        Some(format!("{line}:{column}"))
    }

    /// The place of a finding as a `region` of SARIF 2.1.0 (3.30).
    pub(super) fn region(&self, finding: &Finding) -> Option<Value> {
        if let Some(offset) = finding.offset {
            return Some(json!({"byteOffset": offset}));
        }
        let range = self.range(finding)?;
        let [start, end] = [range.start, range.end].map(|offset| self.position(offset));
        Some(json!({
            "startLine": start.0,
            "startColumn": start.1,
            "endLine": end.0,
            "endColumn": end.1,
        }))
    }

    fn range(&self, finding: &Finding) -> Option<Range<usize>> {
        finding
            .span
            .map(|span| span.range())
            .filter(|range| self.text.get(range.clone()).is_some())
    }

    /// The line and the column in characters, both from 1.
    fn position(&self, offset: usize) -> (usize, usize) {
        if let Some(place) = self.header.map(|header| header.place(offset)) {
            return (place.line, place.column);
        }
        let bytes = self.text.as_bytes();
        let index = self.index.get_or_init(|| Index::of(self.text));
        let line = index.line_starts.partition_point(|&start| start <= offset) - 1;
        let line_start = index.characters_before(bytes, index.line_starts[line]);
        let column = index.characters_before(bytes, offset) - line_start + 1;
        (line + 1, column)
    }

    /// The part of the line around `range`, safe to print, and where the range lies in it.
    fn excerpt(&self, range: Range<usize>) -> (String, Range<usize>) {
        let breaks = ['\n', '\r'];
        let left = next_boundary(self.text, range.start.saturating_sub(CONTEXT));
        let mut excerpt = match self.text[left..range.start].rsplit_once(breaks) {
            Some((_, before)) => on_one_line(before),
            None => format!(
                "{}{}",
                if left > 0 { "..." } else { "" },
                on_one_line(&self.text[left..range.start])
            ),
        };
        let marked_length =
            next_boundary(self.text, range.end.min(range.start + CONTEXT)) - range.start;
        let right = next_boundary(self.text, range.start + marked_length + CONTEXT);
        let (rest, more) = match self.text[range.start..right].split_once(breaks) {
            Some((rest, _)) => (rest, false),
            None => (&self.text[range.start..right], right < self.text.len()),
        };
        let (marked, after) = rest.split_at(marked_length.min(rest.len()));
        let start = excerpt.len();
        excerpt += &on_one_line(marked);
        let end = excerpt.len();
        (
            excerpt + &on_one_line(after) + if more { "..." } else { "" },
            start..end,
        )
    }
}

fn on_one_line(text: &str) -> String {
    printable(&text.replace('\t', "    "))
}

/// The first character boundary at or after `from`, or the end of the text.
fn next_boundary(text: &str, from: usize) -> usize {
    (from..text.len())
        .find(|&at| text.is_char_boundary(at))
        .unwrap_or(text.len())
}
