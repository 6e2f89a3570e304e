//! A file as it was saved: text in any declared encoding, WBXML, or an HTTP exchange with either.

mod body;
mod exchange;
mod transcript;

use exchange::Exchange;

use crate::container::wbxml;
use crate::document::{Placed, through_wbxml};
use crate::source::http;
use crate::{Document, Finding, ReadOptions, Spec, ddf, decode, limits};

/// The bytes of a file that holds a document.
///
/// Findings on text have a [`Finding::span`] in [`Self::text`], whose lines are those of the file.
/// Findings on WBXML have a [`Finding::offset`] in the file.
///
/// ```
/// use moconform_reference::{ReadOptions, Saved};
///
/// let saved = Saved::new("HTTP/1.1 200 OK\r\n\r\n<ANDSF><Nam/></ANDSF>".into())?;
/// let document = saved.read(&ReadOptions::default())?;
/// let span = document.findings()[0].span.unwrap();
/// assert_eq!((span.range().start, &saved.text()[span.range()]), (27, "Nam"));
/// # Ok::<(), moconform_reference::Finding>(())
/// ```
#[derive(Debug)]
pub struct Saved(Form);

#[derive(Debug)]
enum Form {
    Text(String),
    Wbxml(Vec<u8>),
    Http(Exchange),
}

impl Saved {
    /// Tells the form from the content. It fails when the file can hold no document at all.
    pub fn new(bytes: Vec<u8>) -> Result<Self, Finding> {
        limits::check_document_size(bytes.len())?;
        if wbxml::starts_document(&bytes) {
            return Ok(Self(Form::Wbxml(bytes)));
        } else if http::starts_exchange(&bytes) {
            // An editor that added a byte-order mark has also chosen the encoding.
            let is_recoded = bytes.starts_with("\u{FEFF}".as_bytes());
            return Ok(Self(Form::Http(Exchange::new(&bytes, is_recoded)?)));
        }
        let text = decode(bytes)?;
        Ok(Self(if http::starts_exchange(text.as_bytes()) {
            Form::Http(Exchange::new(text.as_bytes(), true)?)
        } else {
            Form::Text(text)
        }))
    }

    /// The text that the spans of findings point into. It is empty for WBXML.
    pub fn text(&self) -> &str {
        match &self.0 {
            Form::Text(text) => text,
            Form::Wbxml(_) => "",
            Form::Http(exchange) => &exchange.text,
        }
    }

    /// Reads and checks the management object, as [`Document::read`] does.
    pub fn read(&self, options: &ReadOptions) -> Result<Document, Finding> {
        self.read_with(|payload| match payload {
            Payload::Text(text) => Document::read(text, options),
            Payload::Wbxml(bytes) => Document::read_wbxml(bytes, options),
        })
    }

    /// Checks the file as a DDF, as [`ddf::check`] does.
    pub fn check_ddf(&self, spec: Option<Spec>) -> Result<ddf::Checked, Finding> {
        self.read_with(|payload| match payload {
            Payload::Text(text) => ddf::check(text, spec),
            Payload::Wbxml(bytes) => through_wbxml(bytes, |xml, _| ddf::check(xml, spec)),
        })
    }

    fn read_with<T: Placed>(
        &self,
        read: impl Fn(Payload<'_>) -> Result<T, Finding>,
    ) -> Result<T, Finding> {
        match &self.0 {
            Form::Text(text) => read(Payload::Text(text)),
            Form::Wbxml(bytes) => read(Payload::Wbxml(bytes)),
            Form::Http(exchange) => exchange.read_with(read),
        }
    }
}

/// A document without whatever carried it.
enum Payload<'a> {
    Text(&'a str),
    Wbxml(&'a [u8]),
}

impl Placed for ddf::Checked {
    fn findings_mut(&mut self) -> &mut Vec<Finding> {
        &mut self.findings
    }
}
