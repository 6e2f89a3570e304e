//! `moconform header` finds, decodes and checks P-Access-Network-Info values.

mod capture;
mod show;
mod summary;

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use moconform_reference::Spec;
use moconform_reference::pani::scan::{Found, Layout, Scanner, Skipped, Unreadable};
use moconform_reference::pani::{self, HeaderName, Origin, Sender};

use self::show::Checked;
use self::summary::Summary;
use super::output::{Format, Output, log, wants_colour};
use super::{Status, Stop, input};
use crate::files::name_of;

#[derive(clap::Args)]
pub(super) struct Args {
    /// A header value, with or without the header's name; or a file
    #[arg(required_unless_present = "file", conflicts_with = "file")]
    value: Option<String>,
    /// Read a list of values, a SIP message, a log or Wireshark's text; `-` is standard input
    #[arg(long, short)]
    file: Option<PathBuf>,
    /// Take every line for a value, or pick the headers out [default: as the start suggests]
    #[arg(long, value_name = "LAYOUT", value_parser = input::one_of(Layout::ALL, Layout::as_str))]
    read_as: Option<Layout>,
    /// Also check what this sender may and has to send [default: the one that a message shows]
    #[arg(long, value_parser = input::one_of(Sender::ALL, Sender::as_str))]
    sender: Option<Sender>,
    /// Do not tell the sender from the message
    #[arg(long, conflicts_with = "sender")]
    no_sender: bool,
    /// The spec to read by [default: the oldest that explains the value]
    #[arg(long, value_parser = input::one_of(pani::SPECS, Spec::as_str))]
    spec: Option<Spec>,
    /// Print only the summary
    #[arg(long)]
    summary: bool,
    /// With `json`, one object a line for each value
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Args {
    /// The file to read, unless the argument is itself the input.
    fn path(&self) -> Option<&Path> {
        let value = self.value.as_deref().unwrap_or_default();
        let as_path = Path::new(value);
        // A slash is no token character, so without a parameter it can only be part of a path.
        let is_path = value == "-"
            || (value.contains('/') && !value.contains([';', '=', ':']))
            || as_path.is_file();
        self.file.as_deref().or(is_path.then_some(as_path))
    }

    fn open(&self) -> io::Result<Box<dyn Read + '_>> {
        Ok(match self.path() {
            Some(path) if path == Path::new("-") => Box::new(io::stdin()),
            Some(path) => Box::new(File::open(path)?),
            None => Box::new(self.value.as_deref().unwrap_or_default().as_bytes()),
        })
    }

    /// An argument that names no header is meant as a value, whatever it looks like.
    fn layout(&self) -> Option<Layout> {
        let value = self.value.as_deref().unwrap_or_default().to_lowercase();
        let mut names = HeaderName::ALL.iter();
        let is_named = names.any(|name| value.contains(&name.as_str().to_lowercase()));
        let is_value = self.path().is_none() && !is_named;
        self.read_as.or(is_value.then_some(Layout::List))
    }

    fn origin_of(&self, found: &Found) -> Origin {
        match self.sender {
            Some(sender) => Origin::Stated(sender),
            None if self.no_sender => Origin::Unknown,
            None => found.origin,
        }
    }
}

pub(super) fn run(args: Args) -> Result<Status, Stop> {
    let mut run = Run {
        args: &args,
        name: args.path().map_or("<argument>".into(), name_of),
        colour: wants_colour(&io::stdout()),
        output: Output::new(),
        text: String::new(),
        summary: Summary::default(),
    };
    let skipped = run.scan()?;
    run.finish(skipped.as_ref())
}

/// One run of the command. Each value is printed and let go, so a log may be of any size.
struct Run<'a> {
    args: &'a Args,
    /// How messages name the input.
    name: String,
    colour: bool,
    output: Output,
    /// The text of one value, kept for its room.
    text: String,
    summary: Summary,
}

impl Run<'_> {
    fn scan(&mut self) -> Result<Option<Skipped>, Stop> {
        let mut reader = self.args.open().map_err(|error| self.unread(&error))?;
        let mut scanner = Scanner::new(self.args.layout());
        let (mut piece, mut found) = (vec![0; 64 << 10], Vec::new());
        loop {
            match reader.read(&mut piece) {
                Ok(0) => break,
                Ok(length) => {
                    let outcome = scanner.feed(&piece[..length], &mut found);
                    self.report(&mut found)?;
                    outcome.map_err(|cause| self.refusal(&cause))?;
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(self.unread(&error)),
            }
        }
        let outcome = scanner.finish(&mut found);
        self.report(&mut found)?;
        outcome.map_err(|cause| self.refusal(&cause))
    }

    fn report(&mut self, values: &mut Vec<Found>) -> Result<(), Stop> {
        for mut found in values.drain(..) {
            found.origin = self.args.origin_of(&found);
            let checked = Checked {
                name: &self.name,
                inspection: found.inspect(self.args.spec),
                found: &found,
            };
            match self.args.format {
                _ if self.args.summary => {}
                Format::Json => self.output.line(checked.to_json())?,
                Format::Text => {
                    self.text.clear();
                    checked.write_text(&mut self.text, &self.summary, self.colour);
                    self.output.text(&self.text)?;
                }
            }
            self.summary.add(&found, &checked.inspection);
        }
        Ok(())
    }

    fn finish(mut self, skipped: Option<&Skipped>) -> Result<Status, Stop> {
        if self.summary.is_empty() {
            return Err(Stop(summary::nothing_in(&self.name, skipped)));
        }
        let note = skipped.map(summary::skipped_lines).unwrap_or_default();
        match (self.args.format, self.args.summary) {
            (Format::Text, is_alone) => self.output.text(self.summary.to_text(&note, is_alone))?,
            (Format::Json, true) => self.output.line(self.summary.to_json(skipped))?,
            // Standard output has nothing but one object for each value.
            (Format::Json, false) => log(note),
        }
        self.output.finish()?;
        Ok(Status::faulty_if(self.summary.has_errors()))
    }

    fn unread(&self, error: &io::Error) -> Stop {
        Stop(format!("cannot read {}: {error}", self.name))
    }

    fn refusal(&self, cause: &Unreadable) -> Stop {
        let advice = match cause {
            Unreadable::Capture => format!("; run: {}", capture::command(self.args.path())),
            _ => String::new(),
        };
        Stop(format!("{}: {cause}{advice}", self.name))
    }
}
