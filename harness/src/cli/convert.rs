//! `moconform convert` writes a document in another encoding.

use std::io::IsTerminal;
use std::path::PathBuf;

use moconform_reference::dm::{self, Delivery};
use moconform_reference::wbxml::{self, Style, Version};
use moconform_reference::{BinSpelling, Encoding, Finding, ReadOptions, Saved, Spec};

use super::diagnostics::Source;
use super::input::{bin_spelling, one_of, read_bytes};
use super::{Status, Stop, output};
use crate::files::name_of;
use crate::ops::document::MO_SPECS;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The document; `-` is standard input
    file: PathBuf,
    /// The encoding to write
    #[arg(long, value_name = "ENCODING", value_parser = one_of(Encoding::ALL, Encoding::as_str))]
    to: Encoding,
    /// The release to read it as [default: the oldest that explains it]
    #[arg(long, value_parser = one_of(MO_SPECS, Spec::as_str))]
    spec: Option<Spec>,
    /// How to spell bin leaves in the XML that is written [default: b64; bits for --to xml]
    #[arg(long, value_name = "SPELLING", value_parser = bin_spelling())]
    bin: Option<BinSpelling>,
    /// How bin leaves are spelled in the XML that is read [default: told from each value]
    #[arg(long, value_name = "SPELLING", value_parser = bin_spelling())]
    from_bin: Option<BinSpelling>,
    /// The commands of a SyncML message; only `whole` holds the nodes that a server cannot change
    #[arg(long, default_value = "replace", value_parser = one_of(Delivery::ALL, Delivery::as_str))]
    delivery: Delivery,
    /// The version of the WBXML that is written [default: 1.2]
    #[arg(long, value_name = "VERSION", value_parser = one_of(Version::ALL, Version::as_str))]
    wbxml_version: Option<Version>,
    /// Write WBXML with a string table, raw bin values, and the TNDS in a message as WBXML too
    #[arg(long)]
    compact: bool,
}

impl Args {
    /// How to write WBXML, if that is what is written.
    fn style(&self) -> Result<Option<Style>, Stop> {
        match (
            self.to.is_binary(),
            self.compact || self.wbxml_version.is_some(),
        ) {
            (false, false) => Ok(None),
            (false, true) => Err(Stop(
                "--wbxml-version and --compact go with --to wbxml, tnds-wbxml or cp-wbxml".into(),
            )),
            // The bytes would be taken for the terminal's own controls.
            _ if std::io::stdout().is_terminal() => Err(Stop(
                "WBXML is binary; send the output to a file or a pipe".into(),
            )),
            _ => {
                let version = self.wbxml_version.unwrap_or(Style::default().version);
                Ok(Some(Style::new(version, self.compact)))
            }
        }
    }
}

pub(super) fn run(args: Args) -> Result<Status, Stop> {
    let (name, style) = (name_of(&args.file), args.style()?);
    let saved = match Saved::new(read_bytes(&args.file)?) {
        Ok(saved) => saved,
        Err(finding) => return Ok(give_up(&Source::new(&name, ""), finding)),
    };
    let source = Source::new(&name, saved.text());
    // JSON has no spelling to choose, so there `--bin` can only mean the input's.
    let from_bin = args
        .from_bin
        .or(args.bin.filter(|_| args.to == Encoding::Json));
    let document = match saved.read(&ReadOptions::new(args.spec, None, from_bin)) {
        Ok(document) => document,
        Err(finding) => return Ok(give_up(&source, finding)),
    };
    show(&source, document.findings());
    let usual = if args.to == Encoding::Xml {
        BinSpelling::Bits
    } else {
        BinSpelling::B64
    };
    let bin = args.bin.unwrap_or(usual);
    let written = match args.to.text_form() {
        Encoding::Syncml => dm::write_commands(&document, args.delivery, bin),
        to => document.write(to, bin),
    };
    let written = match written {
        Ok(written) => written,
        Err(finding) => return Ok(give_up(&source, finding)),
    };
    show(&source, &written.findings);
    match style {
        Some(style) => output::print_bytes(&wbxml::from_unchecked_xml(&written.text, style)?)?,
        None => output::print(&written.text)?,
    }
    Ok(Status::faulty_if(
        document
            .findings()
            .iter()
            .chain(&written.findings)
            .any(Finding::is_error),
    ))
}

fn show(source: &Source<'_>, findings: &[Finding]) {
    let colour = output::wants_colour(&std::io::stderr());
    for finding in findings {
        output::log(source.render(finding, colour));
    }
}

fn give_up(source: &Source<'_>, finding: Finding) -> Status {
    show(source, &[finding]);
    Status::Unreadable
}
