//! Renders a result in a chosen format, and writes it to files.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use crate::render::{badge, html, junit, markdown, text};
use crate::{Report, json};

/// A form in which a result can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Plain text. The last line is the verdict.
    Text,
    /// The whole result, which [`Report::from_json`] reads back.
    Json,
    /// JUnit XML.
    Junit,
    /// Markdown that fits a GitHub job summary.
    Markdown,
    /// One self-contained page.
    Html,
    /// An SVG badge.
    Badge,
}

impl Format {
    /// Every format.
    pub const ALL: [Self; 6] = [
        Self::Json,
        Self::Text,
        Self::Junit,
        Self::Markdown,
        Self::Html,
        Self::Badge,
    ];

    /// The name of its file in an output folder.
    pub fn file_name(self) -> &'static str {
        match self {
            Self::Text => "report.txt",
            Self::Json => "result.json",
            Self::Junit => "junit.xml",
            Self::Markdown => "report.md",
            Self::Html => "report.html",
            Self::Badge => "badge.svg",
        }
    }
}

impl Report {
    /// The result in one format.
    ///
    /// ```
    /// use moconform_reports::{Format, Report};
    ///
    /// assert!(Report::default().render(Format::Junit).contains("<testsuites"));
    /// ```
    pub fn render(&self, format: Format) -> String {
        match format {
            Format::Text => self.text(false),
            Format::Json => json::render(self),
            Format::Junit => junit::render(self),
            Format::Markdown => markdown::render(self),
            Format::Html => html::render(self),
            Format::Badge => badge::render(self),
        }
    }

    /// The result as text, with ANSI colour if asked for. It shows one case of each larger cause.
    pub fn text(&self, colour: bool) -> String {
        text::render(self, colour, text::Length::Short)
    }

    /// As [`Report::text`], with every cause and every vector that did not plainly pass.
    pub fn full_text(&self, colour: bool) -> String {
        text::render(self, colour, text::Length::Full)
    }

    /// Writes every format into `folder`, which is created if need be. An error names its file.
    ///
    /// ```
    /// use moconform_reports::{Format, Report};
    ///
    /// let folder = tempfile::tempdir()?;
    /// Report::default().write_all(folder.path())?;
    /// assert!(folder.path().join(Format::Html.file_name()).is_file());
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn write_all(&self, folder: impl AsRef<Path>) -> io::Result<()> {
        let folder = folder.as_ref();
        fs::create_dir_all(folder).map_err(|error| naming(folder, &error))?;
        Format::ALL.iter().try_for_each(|&format| {
            write_atomic(folder.join(format.file_name()), self.render(format))
        })
    }
}

/// Replaces a file in one step, so that a reader never sees part of it. An error names the file.
///
/// A new file gets ordinary permissions, an old one keeps its own, and a link is followed. A device
/// or a pipe is written in place.
///
/// ```
/// let folder = tempfile::tempdir()?;
/// let file = folder.path().join("note.txt");
/// moconform_reports::write_atomic(&file, "whole")?;
/// assert_eq!(std::fs::read_to_string(file)?, "whole");
/// # Ok::<(), std::io::Error>(())
/// ```
pub fn write_atomic(path: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> io::Result<()> {
    replace(path.as_ref(), contents.as_ref()).map_err(|error| naming(path.as_ref(), &error))
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, contents);
    }
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    // Opening the file ourselves gives it the usual mode; tempfile's own is 0600.
    let mut file = tempfile::Builder::new()
        .make_in(path.parent().unwrap_or(&path), |temporary| {
            fs::File::create_new(temporary)
        })?;
    file.write_all(contents)?;
    if let Some(old) = old {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(&path)?;
    Ok(())
}

fn naming(path: &Path, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("{}: {error}", path.display()))
}
