//! How logs spell the characters that they will not hold: line ends, colour codes and others.

/// CR and LF as they are spelled by JSON within JSON, C and JSON, rsyslog, other JSON writers,
/// journald, and `cat -v`.
const LINE_ENDS: [(&[u8], &[u8]); 6] = [
    (br"\\r", br"\\n"),
    (br"\r", br"\n"),
    (b"#015", b"#012"),
    (br"\u000d", br"\u000a"),
    (br"\x0d", br"\x0a"),
    (b"^M", b"^J"),
];

/// ESC as the same writers spell it.
const ESCS: [&[u8]; 4] = [b"#033", br"\u001b", br"\x1b", b"^["];

/// The length of the longest colour code after its ESC.
pub(super) const COLOUR_BYTES: usize = 48;

/// Whether `text` starts with `start`, in any letter case.
#[inline]
pub(super) fn starts_with(text: &[u8], start: &[u8]) -> bool {
    (text.get(..start.len())).is_some_and(|found| found.eq_ignore_ascii_case(start))
}

/// Whether `text` ends with `end`, in any letter case.
#[inline]
pub(super) fn ends_with(text: &[u8], end: &[u8]) -> bool {
    text.len() >= end.len() && text[text.len() - end.len()..].eq_ignore_ascii_case(end)
}

/// The length of the spelled CR, LF or CRLF that `text` starts with.
pub(super) fn line_end(text: &[u8]) -> Option<usize> {
    LINE_ENDS.iter().find_map(|(cr, lf)| {
        let after_cr = if starts_with(text, cr) { cr.len() } else { 0 };
        let has_lf = starts_with(&text[after_cr..], lf);
        Some(after_cr + if has_lf { lf.len() } else { 0 }).filter(|&length| length > 0)
    })
}

/// Whether `text` starts with a spelled CR and a spelled LF.
pub(super) fn is_at_crlf(text: &[u8]) -> bool {
    let mut spellings = LINE_ENDS.iter();
    spellings.any(|(cr, lf)| starts_with(text, cr) && starts_with(&text[cr.len()..], lf))
}

/// The spelled LF or CRLF that `text` ends with.
pub(super) fn final_line_end(text: &[u8]) -> Option<&[u8]> {
    text.last().filter(|byte| byte.is_ascii_alphanumeric())?;
    let (_, lf) = LINE_ENDS.iter().find(|(_, lf)| ends_with(text, lf))?;
    Some(&text[without_cr(&text[..text.len() - lf.len()]).len()..])
}

/// `line` without the spelled CR or CRLF at its end.
pub(super) fn without_line_end(line: &[u8]) -> &[u8] {
    without_cr(&line[..line.len() - final_line_end(line).map_or(0, <[u8]>::len)])
}

fn without_cr(line: &[u8]) -> &[u8] {
    let cr = LINE_ENDS.iter().find(|(cr, _)| ends_with(line, cr));
    &line[..line.len() - cr.map_or(0, |(cr, _)| cr.len())]
}

/// The length of the code that `after_esc` starts with, if it sets a colour (`[1;31m`) or, as grep
/// does with each colour, clears the line (`[K`).
pub(super) fn colour(after_esc: &[u8]) -> Option<usize> {
    let parameters = after_esc.strip_prefix(b"[")?;
    let mut bytes = parameters.iter().take(COLOUR_BYTES - 1);
    let end = bytes.position(|byte| !matches!(byte, b'0'..=b';'))?;
    matches!(parameters[end], b'm' | b'K').then_some(end + 2)
}

/// The length of the colour code with a spelled ESC that `text` starts with.
pub(super) fn spelled_colour(text: &[u8]) -> Option<usize> {
    let esc = ESCS.iter().find(|esc| starts_with(text, esc))?;
    Some(esc.len() + colour(&text[esc.len()..])?)
}

/// The character that JSON spells as a backslash and the start of `text`, and the length of that
/// start. Quotes and line ends are left to the caller.
pub(super) fn json_character(text: &[u8]) -> Option<(char, usize)> {
    match text.first()? {
        b't' => Some(('\t', 1)),
        b'/' => Some(('/', 1)),
        _ => {
            let second = text.get(5..).and_then(|rest| rest.strip_prefix(br"\"));
            let units = [Some(code_unit(text)?), second.and_then(code_unit)];
            let character = char::decode_utf16(units.into_iter().flatten()).next()?;
            character.ok().map(|c| (c, 6 * c.len_utf16() - 1))
        }
    }
}

fn code_unit(text: &[u8]) -> Option<u16> {
    let digits = str::from_utf8(text.strip_prefix(b"u")?.get(..4)?).ok()?;
    u16::from_str_radix(digits, 16).ok()
}
