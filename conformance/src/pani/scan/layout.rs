//! Tells a plain list of values, where every line counts, from a log with other lines too.

use memchr::memmem;

use super::escapes;
use super::list::{indent, is_content, split_name};
use super::text::Text;
use crate::named_enum::named_enum;
use crate::pani::HeaderName;
use crate::pani::Rules;
use crate::pani::access::Access;
use crate::pani::syntax::leading_token;

named_enum! {
    /// How an input holds its values.
    Layout("layout") {
        /// Each line is a value, with or without its header's name.
        List = "list",
        /// Anything else. A value is what follows a header's name, and the rest is skipped.
        Log = "log",
    }
}

/// What one line suggests.
#[derive(Clone, Copy, PartialEq)]
enum Sign {
    /// A header's name and its value, which both layouts read alike.
    Named,
    /// A value without a name, which a log would skip.
    Bare,
    /// A line of a SIP message, or a header's name amid other text.
    Sip,
    /// Words, a time stamp or binary data.
    Prose,
}

impl Layout {
    /// The layout of an input that starts with `head`. In doubt it is a list, which skips nothing.
    pub(super) fn of(head: &[u8], goes_on: bool) -> Self {
        let mut counts = [0; 4];
        let mut value_indent = usize::MAX;
        let mut text = Text::default();
        text.push(head, true);
        let lines = text.settled().split(|&byte| byte == b'\n');
        for line in lines.filter(|line| is_content(line)) {
            let sign = Sign::of(line.trim_ascii());
            let is_fold = indent(line) > value_indent && !line.contains(&b':');
            if let Some(sign) = sign.filter(|_| !is_fold) {
                counts[sign as usize] += 1;
                value_indent = match sign {
                    Sign::Named | Sign::Bare => indent(line),
                    Sign::Sip | Sign::Prose => usize::MAX,
                };
            }
        }
        let is_list = match counts {
            [0, 0, _, _] if goes_on => false,
            [_, bare, 0, _] if bare > 0 => true,
            [_, bare, sip, prose] => bare >= sip + prose,
        };
        if is_list { Self::List } else { Self::Log }
    }
}

impl Sign {
    fn of(line: &[u8]) -> Option<Self> {
        if let Some((_, value)) = split_name(line) {
            return Some(if is_plain(value) {
                Self::Named
            } else {
                Self::Sip
            });
        }
        let before_parameters = line.split(|&byte| byte == b';').next()?.trim_ascii();
        if starts_like_a_value(line) && !before_parameters.contains(&b':') {
            Some(Self::Bare)
        } else if memmem::find(line, b"SIP/2.0").is_some() || holds_a_name(line) {
            Some(Self::Sip)
        } else {
            let mut bytes = before_parameters.iter();
            (bytes.any(|&byte| byte <= b' ' || byte == b':')).then_some(Self::Prose)
        }
    }
}

/// Whether `text` starts with an access that is known, or named as the newer ones are.
pub(super) fn starts_like_a_value(text: &[u8]) -> bool {
    let token = leading_token(text);
    let is_of_a_family = [b"3GPP", b"IEEE"]
        .iter()
        .any(|family| escapes::starts_with(token, *family));
    is_of_a_family
        || str::from_utf8(token).is_ok_and(|name| Access::named(Rules::NEWEST, name).is_some())
}

/// Whether no log has left a spelled line end on the value, outside its quoted strings.
fn is_plain(value: &[u8]) -> bool {
    let mut unquoted = value.split(|&byte| byte == b'"').step_by(2);
    !unquoted.any(|part| (0..part.len()).any(|at| escapes::line_end(&part[at..]).is_some()))
}

fn holds_a_name(line: &[u8]) -> bool {
    let line = line.to_ascii_lowercase();
    let mut names = HeaderName::ALL.iter();
    names.any(|name| memmem::find(&line, name.as_str().to_ascii_lowercase().as_bytes()).is_some())
}
