//! Keeps text from an adapter inert and visible.

/// Characters that steer a terminal, reorder or hide text, or may not stand in XML.
pub(crate) fn is_unprintable(c: char) -> bool {
    c.is_control()
        || matches!(
            c,
            '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}'
        )
        || matches!(
            c,
            '\u{2066}'..='\u{2069}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}'
        )
}

/// The text on one line, with control and bidirectional characters spelled out as JSON spells them.
///
/// ```
/// assert_eq!(moconform_reports::printable("a\n\x1b[2J"), r"a\n\u001b[2J");
/// ```
pub fn printable(text: &str) -> String {
    escape_except(text, &[])
}

/// Like [`printable`], but lines and tabs are kept.
pub(crate) fn printable_lines(text: &str) -> String {
    escape_except(&text.replace("\r\n", "\n"), &['\n', '\t'])
}

fn escape_except(text: &str, kept: &[char]) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            _ if !is_unprintable(c) || kept.contains(&c) => out.push(c),
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            '\t' => out.push_str("\\t"),
            _ => out.push_str(&format!("\\u{:04x}", u32::from(c))),
        }
    }
    out
}

/// The first `limit` characters, and how many were cut.
pub(crate) fn clip(text: &str, limit: usize) -> String {
    match text.char_indices().nth(limit) {
        Some((end, _)) => format!(
            "{}... ({} more characters)",
            &text[..end],
            text[end..].chars().count()
        ),
        None => text.to_owned(),
    }
}

/// One printable line of bounded length.
pub(crate) fn brief(text: &str, limit: usize) -> String {
    printable(&clip(text, limit))
}

/// A Markdown code span that may stand in a table cell. Unlike escapes, it also stops automatic
/// links.
pub(crate) fn markdown_code(text: &str) -> String {
    // A backslash before a pipe would undo the pipe's escape in some parsers.
    let text = printable(text)
        .replace("\\|", "\\u005c|")
        .replace('|', "\\|");
    let ticks = "`".repeat(longest_backtick_run(&text) + 1);
    if text.is_empty() {
        text
    } else {
        format!("{ticks} {text} {ticks}")
    }
}

/// A fenced Markdown block.
pub(crate) fn markdown_block(language: &str, text: &str) -> String {
    let fence = "`".repeat((longest_backtick_run(text) + 1).max(3));
    format!(
        "{fence}{language}\n{}\n{fence}\n",
        printable_lines(text.trim_end())
    )
}

fn longest_backtick_run(text: &str) -> usize {
    text.split(|c| c != '`').map(str::len).max().unwrap_or(0)
}
