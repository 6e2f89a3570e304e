//! Passes over what a terminal adds to an adapter's output: a banner, prompts, and the echo of
//! requests.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::protocol::{Incoming, Line, excerpt};

/// More than a boot log. Past this, the program is no adapter.
const BANNER_LINES: usize = 10_000;
/// The open requests are all in this many of the latest writes.
const KEPT_WRITES: usize = 4;
/// How many braces of a line are tried as the start of a reply.
const BRACES_TRIED: usize = 16;
/// The longest line, with its line end, that Linux passes on in canonical mode.
const CANONICAL_BYTES: usize = 4096;
/// How a terminal outside canonical mode echoes a line feed. No line ends there.
const SHOWN_LINE_FEED: &[u8] = b"^J";

/// A line of output. Its text is kept unless it is a sound reply or past the limit.
pub(super) struct Heard {
    line: Incoming,
    text: Option<Vec<u8>>,
}

impl Heard {
    pub(super) fn new(raw: &Line<'_>) -> Option<Self> {
        let line = Incoming::from_line(raw)?;
        let text = match (&line, raw) {
            (Incoming::Addressed(_, Ok(_)), _) => None,
            (_, Line::Whole(text) | Line::Unended(text)) => Some(text.to_vec()),
            _ => None,
        };
        Some(Self { line, text })
    }
}

/// What was passed over.
#[derive(Clone, Default)]
pub(super) struct Noise {
    /// The start of the banner.
    banner: Option<String>,
    pub(super) has_echo: bool,
}

impl Noise {
    pub(super) fn add(&mut self, other: &Self) {
        self.has_echo |= other.has_echo;
        if self.banner.is_none() {
            self.banner.clone_from(&other.banner);
        }
    }

    pub(super) fn warning(&self) -> Option<String> {
        const ECHO: &str = "the echo of the requests, which therefore went one at a time";
        let banner = self.banner.as_ref();
        let banner = banner.map(|start| format!("a banner before the handshake (\"{start}\")"));
        match (banner, self.has_echo) {
            (None, false) => None,
            (None, true) => Some(format!("passed over {ECHO}")),
            (Some(banner), false) => Some(format!("passed over {banner}")),
            (Some(banner), true) => Some(format!("passed over {banner} and {ECHO}")),
        }
    }

    /// What to add to the reason for losing a request of `bytes`, if a terminal may have cut it.
    /// A parser's complaint often names the column at which its line ended.
    pub(super) fn cut_hint(&self, bytes: usize, complaint: &str) -> Option<String> {
        let names_limit = complaint.contains("4095") || complaint.contains("4096");
        (bytes > CANONICAL_BYTES && (self.has_echo || names_limit)).then(|| {
            format!(
                "; the request has {bytes} bytes, and a terminal in canonical mode cuts lines at \
                 {CANONICAL_BYTES}: run `stty raw -echo` on it before the adapter starts"
            )
        })
    }
}

/// The state of the line to one process.
#[derive(Default)]
pub(super) struct Terminal {
    writes: VecDeque<Arc<Vec<u8>>>,
    is_greeted: bool,
    /// Whether `hello` was echoed, which shows a terminal and not an adapter's slip.
    is_certain: bool,
    /// What stood in front of the reply to `hello`.
    prompt: Vec<u8>,
    banner_lines: usize,
    /// The latest line of the banner, described so as to follow "wrote".
    last_of_banner: Option<String>,
    pub(super) noise: Noise,
}

impl Terminal {
    pub(super) fn note_write(&mut self, lines: Arc<Vec<u8>>) {
        self.writes.truncate(KEPT_WRITES - 1);
        self.writes.push_front(lines);
    }

    pub(super) fn last_write_bytes(&self) -> usize {
        self.writes.front().map_or(0, |lines| lines.len())
    }

    /// What is left of a line once the terminal's share is taken out.
    pub(super) fn sift(&mut self, Heard { line, text }: Heard) -> Option<Incoming> {
        let line = match &text {
            Some(text) => self.without_echo_and_prompt(text)?,
            None => line,
        };
        if self.is_greeted {
            return Some(line);
        }
        let (what, is_banner) = match &line {
            Incoming::Addressed(0, _) => {
                self.is_greeted = true;
                return Some(line);
            }
            Incoming::Addressed(_, Ok(crate::Reply::Ok(answer)))
                if answer.get("protocol").is_some() =>
            {
                return Some(line);
            }
            // A device outlives a run, and may still owe a reply to the one before.
            Incoming::Addressed(id, _) => (format!("a line with the id {id}"), true),
            Incoming::Stray(what) => (what.clone(), text.as_deref().is_some_and(is_no_hello)),
        };
        self.banner_lines += 1;
        if !is_banner || self.banner_lines > BANNER_LINES {
            return Some(Incoming::Stray(what));
        }
        self.note_banner(text.as_deref().unwrap_or(what.as_bytes()));
        self.last_of_banner = Some(what);
        None
    }

    /// What came instead of a reply to `hello`, to follow the cause of a failed handshake.
    pub(super) fn instead_of_hello(&self) -> String {
        match (&self.last_of_banner, self.noise.has_echo) {
            (Some(what), _) => format!("; the last that it wrote was {what}"),
            (None, true) => "; it only echoed the request".into(),
            (None, false) => String::new(),
        }
    }

    fn without_echo_and_prompt(&mut self, mut text: &[u8]) -> Option<Incoming> {
        // Each terminal along the way adds its own echo.
        while let Some((front, rest)) = self.split_at_echo(text) {
            self.noise.has_echo = true;
            if !self.is_greeted {
                self.is_certain = true;
                self.note_banner(front);
            }
            text = rest;
        }
        if text.is_empty() {
            return None;
        }
        let Some((front, reply)) = split_at_reply(text) else {
            return read(text);
        };
        if !self.is_greeted && matches!(reply, Incoming::Addressed(0, _)) {
            self.note_banner(front);
            self.prompt = front.to_vec();
        } else if !self.is_greeted || !self.may_lead(front) {
            return read(text);
        }
        Some(reply)
    }

    /// The text before and after the echo of a request.
    fn split_at_echo<'t>(&self, text: &'t [u8]) -> Option<(&'t [u8], &'t [u8])> {
        let (front, echo) = text.split_at(find(text, br#"{"id":"#)?);
        let front = front.trim_ascii();
        if self.is_greeted && !self.may_lead(front) {
            return None;
        }
        let head = &echo[..find(echo, br#","input":"#)?];
        let writes = self.writes.iter();
        let mut requests = writes.flat_map(|lines| lines.split(|&byte| byte == b'\n'));
        let request = requests.find(|request| request.starts_with(head))?;
        let rest = match echo.strip_prefix(request) {
            Some(rest) => rest.strip_prefix(SHOWN_LINE_FEED).unwrap_or(rest),
            // A terminal drops part of a long echo when its buffer is full.
            None if self.is_certain || request.starts_with(echo) => after_damaged_echo(echo),
            None => return None,
        };
        Some((front, rest.trim_ascii()))
    }

    /// Whether `front` is a prompt. The one in the handshake may have had a banner joined to it.
    fn may_lead(&self, front: &[u8]) -> bool {
        self.is_certain || self.prompt.ends_with(front)
    }

    fn note_banner(&mut self, text: &[u8]) {
        if self.noise.banner.is_none() && !text.is_empty() {
            self.noise.banner = Some(excerpt(text));
        }
    }
}

/// The part that is dropped may be the echo's end, and then only the reply's own start shows.
fn after_damaged_echo(echo: &[u8]) -> &[u8] {
    let after_line_feed = find(echo, SHOWN_LINE_FEED).map(|at| at + SHOWN_LINE_FEED.len());
    let starts = ["id", "ok", "reject", "error", "unsupported"]
        .iter()
        .filter_map(|member| find(&echo[1..], format!("{{\"{member}\":").as_bytes()));
    let start = after_line_feed.or_else(|| starts.min().map(|at| at + 1));
    start.map_or(&[], |start| &echo[start..])
}

/// A misspelt reply to `hello` is reported at once, and not after the wait for a better one.
fn is_no_hello(text: &[u8]) -> bool {
    !(text.starts_with(b"{") && find(text, b"protocol").is_some() && find(text, b"specs").is_some())
}

fn read(text: &[u8]) -> Option<Incoming> {
    Incoming::from_line(&Line::Whole(text))
}

/// The reply that ends the line, and the text in front of it.
fn split_at_reply(text: &[u8]) -> Option<(&[u8], Incoming)> {
    let braces = (0..text.len()).filter(|&at| text[at] == b'{');
    braces.take(BRACES_TRIED).find_map(|at| {
        let reply = read(&text[at..]).filter(|line| matches!(line, Incoming::Addressed(..)))?;
        Some((text[..at].trim_ascii(), reply))
    })
}

fn find(text: &[u8], part: &[u8]) -> Option<usize> {
    text.windows(part.len()).position(|window| window == part)
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    const HELLO: &str = r#"{"id":0,"op":"hello","input":{"protocol":1}}"#;
    const REQUEST: &str = r#"{"id":1,"op":"a.b","input":{"c":"d"}}"#;

    /// What gets through of `output`, in which H and Q are the requests, and R0 and R1 replies.
    fn sifted(output: &str) -> String {
        let mut terminal = Terminal::default();
        terminal.note_write(Arc::new(format!("{HELLO}\n{REQUEST}\n").into()));
        let output = output
            .replace('H', HELLO)
            .replace('Q', REQUEST)
            .replace("R0", r#"{"id":0,"ok":{}}"#)
            .replace("R1", r#"{"id":1,"ok":{}}"#);
        let heard = output.lines().map(|text| Line::Whole(text.as_bytes()));
        let left = heard.filter_map(|line| terminal.sift(Heard::new(&line)?));
        let names = left.map(|line| match line {
            Incoming::Addressed(id, Ok(_)) => format!("R{id}"),
            Incoming::Addressed(..) => "malformed".into(),
            Incoming::Stray(_) => "stray".into(),
        });
        names.collect::<Vec<_>>().join(" ")
    }

    #[rstest]
    #[case::banner("boot\n{\"log\":1}\n{\"id\":9}\nR0\nR1", "R0 R1")]
    #[case::late_reply("R1\nR0", "R0")]
    #[case::unended_banner("v{2} ready R0\nR1", "R0 R1")]
    #[case::prompt("ready $ R0\n$ R1", "R0 R1")]
    #[case::echo("H\nR0\nQ\nR1", "R0 R1")]
    #[case::two_terminals("H\nH\nR0\nQ\nQ\nR1", "R0 R1")]
    #[case::echo_and_prompt("$ H\nR0\n$ Q\n$ R1", "R0 R1")]
    #[case::unended_echo("H^JR0\nQ^JR1", "R0 R1")]
    #[case::echo_after_hello("R0\nQ\nR1", "R0 R1")]
    #[case::damaged_echo("H\nR0\n{\"id\":1,\"op\":\"a.b\",\"input\":d\"}}^JR1", "R0 R1")]
    #[case::echo_without_its_end("H\nR0\n{\"id\":1,\"op\":\"a.b\",\"input\":{\"cR1", "R0 R1")]
    #[case::log("H\nboot\nR0\nboot\nR1", "R0 stray R1")]
    #[case::logged_request("R0\ngot Q", "R0 stray")]
    #[case::unended_log("R0\nlog R1", "R0 stray")]
    #[case::not_ours("H\nR0\n{\"id\":2,\"op\":\"a.b\",\"input\":{}}", "R0 malformed")]
    #[case::copied_members("H\nR0\n{\"id\":1,\"op\":\"a.b\",\"input\":{},\"ok\":{}}", "R0 R1")]
    #[case::misspelt_hello("{'id': 0, 'ok': {'protocol': 1, 'specs': []}}", "stray")]
    fn only_a_terminals_share_is_passed_over(#[case] output: &str, #[case] left: &str) {
        assert_eq!(sifted(output), left);
    }

    #[rstest]
    #[case(4096, true, "", false)]
    #[case(4097, true, "", true)]
    #[case(4097, false, "", false)]
    #[case(4097, false, "end of input at column 4095", true)]
    fn a_cut_is_suspected_on_evidence(
        #[case] bytes: usize,
        #[case] has_echo: bool,
        #[case] complaint: &str,
        #[case] is_suspected: bool,
    ) {
        let banner = None;
        let hint = Noise { banner, has_echo }.cut_hint(bytes, complaint);
        assert_eq!(hint.is_some(), is_suspected);
    }
}
