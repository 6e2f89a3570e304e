//! The start line of a message, and the fields that say how to read its body.

use super::line_at;

/// RFC 9112 3 asks that a request line of this length is read.
const LONGEST_START_LINE: usize = 8000;

#[derive(Default)]
pub(crate) struct Head {
    /// The code and the reason of a response.
    pub(crate) status: Option<String>,
    pub(crate) media_type: String,
    pub(crate) charset: Option<String>,
    /// A content coding or transfer coding other than `chunked`.
    pub(crate) compression: Option<String>,
    pub(super) length: Option<usize>,
    pub(super) is_chunked: bool,
}

/// Whether `bytes` start with a request line or a status line. Tools print HTTP/2 in the same way.
pub(super) fn is_start_line(bytes: &[u8]) -> bool {
    if !bytes.first().is_some_and(u8::is_ascii_uppercase) {
        return false;
    }
    let (line, _) = line_at(&bytes[..bytes.len().min(LONGEST_START_LINE)], 0);
    let mut words = line.split(|&byte| byte == b' ');
    match [words.next(), words.next(), words.next()] {
        [Some(version), Some(code), _] if is_version(version) => {
            code.len() == 3 && code.iter().all(u8::is_ascii_digit)
        }
        [Some(method), _, Some(version)] => {
            method.iter().all(u8::is_ascii_uppercase) && is_version(version)
        }
        _ => false,
    }
}

fn is_version(word: &[u8]) -> bool {
    matches!(
        word.strip_prefix(b"HTTP/"),
        Some([b'1'..=b'3'] | [b'1'..=b'3', b'.', b'0'..=b'9'])
    )
}

impl Head {
    /// The head whose start line is at `start`, and the offset of its body.
    pub(super) fn read(bytes: &[u8], start: usize) -> (Self, usize) {
        let (first, mut at) = line_at(bytes, start);
        let mut head = Self::starting(first);
        loop {
            let (line, next) = line_at(bytes, at);
            match line {
                [] => return (head, next),
                // The empty line is easily lost in pasting.
                [b'<' | b'{', ..] => return (head, at),
                field => head.add(field),
            }
            at = next;
        }
    }

    pub(super) fn starting(line: &[u8]) -> Self {
        let line = String::from_utf8_lossy(line);
        let status = line
            .strip_prefix("HTTP/")
            .and_then(|rest| rest.split_once(' '));
        Self {
            status: status.map(|(_, status)| status.into()),
            ..Self::default()
        }
    }

    pub(super) fn add(&mut self, field: &[u8]) {
        let field = String::from_utf8_lossy(field).to_ascii_lowercase();
        let (name, value) = field.split_once(':').unwrap_or_default();
        match name.trim() {
            "content-length" => self.length = value.trim().parse().ok(),
            "content-type" => self.set_type(value),
            "content-encoding" | "transfer-encoding" => {
                for coding in value.split(',').map(str::trim) {
                    match coding {
                        "chunked" => self.is_chunked = true,
                        "" | "identity" => {}
                        other => self.compression = Some(other.into()),
                    }
                }
            }
            _ => {}
        }
    }

    /// RFC 9110 8.3.1.
    fn set_type(&mut self, value: &str) {
        let mut parts = value.split(';').map(str::trim);
        self.media_type = parts.next().unwrap_or_default().into();
        let charset = parts.find_map(|parameter| parameter.strip_prefix("charset="));
        self.charset = charset.map(|label| label.trim_matches(['"', '\'']).into());
    }

    /// A redirect, a challenge or an error has a page for a body, and a form holds no document.
    pub(crate) fn may_carry_document(&self) -> bool {
        match &self.status {
            Some(status) => status.starts_with('2'),
            None => self.media_type != "application/x-www-form-urlencoded",
        }
    }
}
