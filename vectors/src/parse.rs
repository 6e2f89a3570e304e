//! Parses a JSON file of the suite, and finds the line for an error.

use std::path::PathBuf;

use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::{Error, FORMAT};

/// The text of one JSON file, and the path that errors give for it.
pub(crate) struct JsonFile<'a> {
    pub(crate) path: PathBuf,
    pub(crate) text: &'a str,
}

#[derive(Deserialize)]
struct Header {
    format: u32,
}

impl JsonFile<'_> {
    /// A newer format is reported before the members that it may have added.
    pub(crate) fn parse<T: DeserializeOwned>(&self, format_of: fn(&T) -> u32) -> Result<T, Error> {
        let parsed = serde_json::from_str(self.text);
        let format = match &parsed {
            Ok(file) => format_of(file),
            Err(_) => {
                serde_json::from_str(self.text).map_or(FORMAT, |header: Header| header.format)
            }
        };
        if !(1..=FORMAT).contains(&format) {
            let advice = if format > FORMAT {
                "; it needs a newer moconform"
            } else {
                ""
            };
            let cause = format!(
                "the file is in format {format}, and this version reads formats 1 to {FORMAT}"
            );
            return Err(self.error_at("format", cause + advice));
        }
        parsed.map_err(|error| {
            let cause = error
                .to_string()
                .replace(&format!(" at line {} column", error.line()), " at column");
            Error::new(
                &self.path,
                Some(error.line()).filter(|&line| line > 0),
                cause,
            )
        })
    }

    /// An error on the last line that holds the JSON string `marker`: of two equal ids, the
    /// repeated one.
    pub(crate) fn error_at(&self, marker: &str, cause: String) -> Error {
        let offset = self
            .text
            .rfind(&serde_json::Value::from(marker).to_string());
        Error::new(
            &self.path,
            offset.map(|offset| self.text[..offset].matches('\n').count() + 1),
            cause,
        )
    }
}
