//! Reads the header lines around a value, to tell whether they are a SIP message and who sent it.

use std::sync::LazyLock;

use memchr::memmem::{self, Finder};

use super::frame::Frame;
use super::list::{indent, split_field};
use crate::pani::syntax::leading_token;
use crate::pani::{Origin, Sender};

/// How far from a value its message is looked for, in bytes each way.
pub(super) const REACH: usize = 16 << 10;

const VERSION: &[u8] = b"SIP/2.0";
static VERSIONS: LazyLock<Finder<'static>> = LazyLock::new(|| Finder::new(VERSION));

/// The start line and the headers of one message.
#[derive(Clone, Copy)]
pub(super) struct Section {
    /// How far it goes on from the name that it was found by.
    pub(super) length: usize,
    /// The sender of the message on the hop where it was logged.
    pub(super) origin: Origin,
}

impl Section {
    /// The section in which a header's name stands between `before` and `after`.
    pub(super) fn around(before: &[u8], after: &[u8], frame: &Frame<'_>) -> Option<Self> {
        let mut headers = Headers::default();
        let before = &before[before.len().saturating_sub(REACH)..];
        let start = headers.read_back(before, frame)?;
        let length = headers.read_on(&after[..after.len().min(REACH)], frame);
        // A start line alone may be a log's remark on a message.
        (headers.vias > 0).then(|| Self {
            length,
            origin: match start {
                _ if length >= REACH || headers.is_interrupted => Origin::Unknown,
                // A response has the Vias of its request, and so says nothing of its hop.
                Start::Response => Origin::Unknown,
                Start::Request { is_register } => headers.origin(is_register),
            },
        })
    }
}

#[derive(Clone, Copy)]
enum Start {
    Request { is_register: bool },
    Response,
}

impl Start {
    /// The start line that `line` holds (RFC 3261 7.1, 7.2), and what follows its version.
    fn in_line(line: &[u8]) -> Option<(Self, &[u8])> {
        let at = VERSIONS.find(line)?;
        let (before, after) = (&line[..at], &line[at + VERSION.len()..]);
        if let [b' ', b'1'..=b'6', b'0'..=b'9', b'0'..=b'9', ..] = after {
            return Some((Self::Response, after));
        }
        let before = before.strip_suffix(b" ")?;
        let (method, uri) = before.split_at(memchr::memrchr(b' ', before)?);
        let is_request = uri.contains(&b':')
            && method.last().is_some_and(u8::is_ascii_uppercase)
            && !after.starts_with(b"/");
        let is_register = method.ends_with(b"REGISTER");
        is_request.then_some((Self::Request { is_register }, after))
    }
}

/// What the header lines say of the hop.
#[derive(Default)]
struct Headers<'a> {
    vias: usize,
    /// Whether another line of the log cuts them off, so that some may be missing.
    is_interrupted: bool,
    has_path: bool,
    has_passed_the_network: bool,
    /// What shows that the request has passed no proxy.
    sign: Option<&'static str>,
    from: Option<&'a [u8]>,
    to: Option<&'a [u8]>,
}

impl<'a> Headers<'a> {
    /// Takes in the lines at the end of `before`, as far back as the start line.
    fn read_back(&mut self, before: &'a [u8], frame: &Frame<'_>) -> Option<Start> {
        let mut text = &before[..before.len().checked_sub(frame.prefix.len())?];
        if frame.spelled_end.is_some() {
            text = &text[memchr::memrchr(b'\n', text).map_or(0, |at| at + 1)..];
        }
        let separator = frame.separator();
        let text = text.strip_suffix(separator)?;
        let starts = memmem::rfind_iter(text, separator).map(|at| at + separator.len());
        let mut end = text.len();
        let mut is_above_headers = false;
        for start in starts.chain([0]) {
            let line = frame.trim_end(&text[start..end]);
            end = start.saturating_sub(separator.len());
            if !is_above_headers && self.take_field(line, frame).is_some() {
                continue;
            }
            if let Some((start, rest)) = Start::in_line(line) {
                // tshark's fields have the first header on the same line, after a tab.
                if let Some(tab) = memchr::memrchr(b'\t', rest) {
                    self.take_field(&rest[tab + 1..], frame);
                }
                return Some(start);
            }
            // Above this title, Wireshark has its details of the start line.
            is_above_headers |= line.ends_with(b"  Message Header");
            let is_detail = is_above_headers && indent(line) > 0;
            if !is_detail && !self.take_rest(line, frame) {
                break;
            }
        }
        None
    }

    /// Takes in the lines after the first of `after`, and gives the offset at which they end.
    fn read_on(&mut self, mut after: &'a [u8], frame: &Frame<'_>) -> usize {
        if frame.spelled_end.is_some() {
            after = &after[..memchr::memchr(b'\n', after).unwrap_or(after.len())];
        }
        let separator = frame.separator();
        let mut ends = memmem::find_iter(after, separator).chain([after.len()]);
        let mut last_end = ends.next().unwrap_or_default();
        let mut last_name: &[u8] = &[];
        for end in ends {
            let line = frame.trim_end(&after[last_end + separator.len()..end]);
            if let Some(name) = self.take_field(line, frame) {
                last_name = name;
            } else if Start::in_line(line).is_some() {
                break;
            } else if !self.take_rest(line, frame) {
                self.is_interrupted = !is_the_end(last_name, line, frame);
                break;
            }
            last_end = end;
        }
        last_end
    }

    /// Whether `line` is a fold, or what Wireshark has in or under a header. It may hold Vias.
    fn take_rest(&mut self, line: &[u8], frame: &Frame<'_>) -> bool {
        let Some(line) = frame.strip(line) else {
            return false;
        };
        let is_rest = (1..line.len()).contains(&indent(line))
            || line.starts_with(br"\t")
            || line.starts_with(br"\\t")
            || line[leading_token(line).len()..].starts_with(CUT_MARK);
        if is_rest {
            self.vias += VERSIONS.find_iter(line).count();
        }
        is_rest
    }

    /// Notes what `line` says and gives its name, if it starts a header.
    fn take_field(&mut self, line: &'a [u8], frame: &Frame<'_>) -> Option<&'a [u8]> {
        let line = frame.strip(line)?;
        let line = line.strip_prefix(b" [truncated]").unwrap_or(line);
        let (name, value) = split_field(line)?;
        // A log's time stamp or tag before a start line has a colon too.
        if name[0].is_ascii_digit() || value.ends_with(VERSION) {
            return None;
        }
        self.note(name, value);
        Some(name)
    }

    /// RFC 3261 7.3.3 has the names of one letter.
    fn note(&mut self, name: &[u8], value: &'a [u8]) {
        let mut lowered = [0; 20];
        let Some(lowered) = lowered.get_mut(..name.len()) else {
            return;
        };
        for (lower, byte) in lowered.iter_mut().zip(name) {
            *lower = byte | 0x20;
        }
        match &*lowered {
            b"via" | b"v" => self.vias += 1 + memchr::memchr_iter(b',', value).count(),
            b"from" | b"f" => self.from = Some(value),
            b"to" | b"t" => self.to = Some(value),
            b"path" => self.has_path = true,
            // These show a node of the network at work, even one that starts the Vias afresh.
            b"record-route"
            | b"p-asserted-identity"
            | b"p-charging-vector"
            | b"p-visited-network-id" => self.has_passed_the_network = true,
            // A UE sends these, and the first proxy takes them out (RFC 3329, RFC 3325).
            b"security-client" => self.sign = Some("one Via and Security-Client"),
            b"security-verify" => self.sign = Some("one Via and Security-Verify"),
            b"p-preferred-identity" => self.sign = Some("one Via and P-Preferred-Identity"),
            _ => {}
        }
    }

    /// One Via is not enough for a UE: an application server or a gateway starts requests too.
    fn origin(&self, is_register: bool) -> Origin {
        if is_register && self.has_path && self.vias == 2 {
            return Origin::Inferred(Sender::PCscf, "a REGISTER with two Vias and Path");
        }
        if self.vias != 1 || self.has_path || self.has_passed_the_network {
            return Origin::Unknown;
        }
        // In a registration by a third party, such as the S-CSCF, the two differ (RFC 3261 10.2).
        let is_own = is_register && self.from.is_some() && self.from.map(uri) == self.to.map(uri);
        let own = is_own.then_some("a REGISTER for itself with one Via");
        match self.sign.or(own) {
            Some(sign) => Origin::Inferred(Sender::Ue, sign),
            None => Origin::Unknown,
        }
    }
}

/// Whether the headers are over when `line` follows the one called `name`. Some logs leave out the
/// empty line, and Wireshark has a title in its place.
fn is_the_end(name: &[u8], line: &[u8], frame: &Frame<'_>) -> bool {
    frame.is_empty_line(line)
        || line.ends_with(b"  Message Body")
        || name.eq_ignore_ascii_case(b"Content-Length")
        || name.eq_ignore_ascii_case(b"l")
}

/// What later releases of Wireshark put after the name of a header that they cut short.
pub(super) const CUT_MARK: &[u8] = " [\u{2026}]".as_bytes();

/// The URI of a From or To, without its parameters.
fn uri(value: &[u8]) -> &[u8] {
    let value = &value[memchr::memchr(b'<', value).map_or(0, |at| at + 1)..];
    value[..memchr::memchr2(b'>', b';', value).unwrap_or(value.len())].trim_ascii()
}
