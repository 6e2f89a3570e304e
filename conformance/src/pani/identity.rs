//! Reading the digits of a location parameter into fields, by its layouts.

use std::borrow::Cow;
use std::ops::Range;

use super::access::Access;
use super::coding::{Coding, FieldFormat, Layout, reading_on_number};
use super::parameter::is_decimal;
use super::plausibility::doubt;
use super::{Field, Remarks, Rules, Value, listed};
use crate::finding::quoted;
use crate::{Code, Finding, Reading, Span, Spec};

pub(super) type Fields<'a> = Vec<(Field, Value<'a>)>;

/// One location parameter that is to be read.
pub(super) struct Identity {
    pub(super) rules: Rules,
    pub(super) access: Access,
    pub(super) coding: &'static Coding,
    pub(super) span: Span,
    /// Validation holds a sender to the letter case; what a receiver does with it is a reading.
    pub(super) validating: bool,
    /// Whether to warn of an unlikely identity.
    pub(super) advises: bool,
}

impl Identity {
    /// Adds the fields of `value`, or none of them if it is faulty.
    #[inline]
    pub(super) fn read<'a>(
        &self,
        value: Cow<'a, str>,
        fields: &mut Fields<'a>,
        remarks: &mut Remarks,
    ) {
        match value {
            text if self.coding.is_text() => fields.push((Field::Location, Value::Text(text))),
            Cow::Borrowed(digits) => self.read_digits(digits, fields, remarks),
            Cow::Owned(digits) => {
                let mut borrowed = Vec::new();
                self.read_digits(&digits, &mut borrowed, remarks);
                fields.extend(
                    borrowed
                        .into_iter()
                        .map(|(field, value)| (field, value.into_owned())),
                );
            }
        }
    }

    fn read_digits<'a>(&self, text: &'a str, fields: &mut Fields<'a>, remarks: &mut Remarks) {
        let Some(layout) = self
            .coding
            .layouts(self.rules)
            .find(|layout: &&Layout| {
                layout
                    .lengths()
                    .contains(&text.len().wrapping_sub(commas(self.coding, layout)))
            })
            .filter(|_| text.is_ascii())
        else {
            return remarks.report(self.misfit(text));
        };
        remarks.rely_on(layout.reading(self.rules));
        let third_mnc_digit = text.len() - commas(self.coding, layout) - layout.digits;
        let (fields_before, findings_before) = (fields.len(), remarks.findings.len());
        fields.reserve(layout.parts.len() + 1);
        let mut at = 0;
        for &(field, format) in layout.parts {
            if self.coding.commas && at > 0 {
                if text.as_bytes()[at] != b',' {
                    remarks.report(self.misfit(text));
                    break;
                }
                at += 1;
            }
            let end = at
                + format.width()
                + if format == FieldFormat::NetworkCode {
                    third_mnc_digit
                } else {
                    0
                };
            match read_part(field, format, &text[at..end], remarks) {
                Some(value) => fields.push((field, value)),
                None => remarks.report(self.bad_part(field, format, text, at..end)),
            }
            at = end;
        }
        if remarks.findings.len() > findings_before {
            fields.truncate(fields_before);
        } else if self.coding.upper_case && text.bytes().any(|byte| byte.is_ascii_lowercase()) {
            let finding = self.fault(Code::LetterCase, text, "needs its hex digits in upper case");
            remarks.report(finding.by((!self.validating).then_some(Reading::HEX_CASE)));
        } else if self.advises
            && let Some(doubt) = doubt(layout, &fields[fields_before..], self.coding.clause)
        {
            remarks.report(doubt.at(self.span));
        }
    }

    fn fault(&self, code: Code, text: &str, fault: &str) -> Finding {
        let message = format!("{} {} {fault}", self.coding.carrier.name(), quoted(text));
        Finding::error(code, self.coding.clause, message).at(self.span)
    }

    #[cold]
    fn bad_part(
        &self,
        field: Field,
        format: FieldFormat,
        text: &str,
        place: Range<usize>,
    ) -> Finding {
        let base = if matches!(format, FieldFormat::CountryCode | FieldFormat::NetworkCode) {
            "decimal"
        } else {
            "hex"
        };
        let fault = format!(
            "has {} as its {field}, where {base} digits belong",
            quoted(&text[place.clone()])
        );
        let finding = self.fault(Code::BadValue, text, &fault);
        // After an escape, an offset in the value is no longer one in the header.
        let whole = self.span.range();
        if whole.len() == text.len() {
            finding.at(whole.start + place.start..whole.start + place.end)
        } else {
            finding
        }
    }

    /// For a value that no layout fits.
    #[cold]
    fn misfit(&self, text: &str) -> Finding {
        let stray = text
            .chars()
            .find(|c: &char| !(c.is_ascii_hexdigit() || self.coding.commas && *c == ','));
        let length = text.chars().count();
        let (code, found) = match stray {
            Some(stray) => (
                Code::BadValue,
                format!("holds {stray:?}, which is no hex digit, and has {length} characters"),
            ),
            None if self.coding.commas => {
                let groups: Vec<_> = text.split(',').map(str::len).collect();
                let code = if groups.len() == 4 {
                    Code::BadLength
                } else {
                    Code::BadValue
                };
                (
                    code,
                    format!("has {} digits", listed(groups.iter().take(8), "and")),
                )
            }
            None => (
                Code::BadLength,
                format!("has {length} digit{}", if length == 1 { "" } else { "s" }),
            ),
        };
        let shapes = self
            .coding
            .layouts(self.rules)
            .map(shape)
            .collect::<Vec<_>>()
            .join("; or ");
        let allowed = if self.coding.commas {
            "digits between commas".into()
        } else {
            lengths(self.coding, self.rules)
        };
        let mut fault = format!("{found}; {} takes {allowed} ({shapes})", self.access.name);
        let in_5g = lengths(self.coding, Rules::of(Spec::Pani5g));
        if lengths(self.coding, self.rules) != in_5g {
            fault += &format!(", and in {} {in_5g}", Spec::Pani5g);
        }
        self.fault(code, text, &fault)
    }
}

/// Such as `mcc 3, mnc 2 or 3, lac 4, ci 4`.
fn shape(layout: &Layout) -> String {
    let parts = layout
        .parts
        .iter()
        .filter(|(_, format)| format.width() > 0)
        .map(|(field, format)| match format {
            FieldFormat::NetworkCode => format!("{field} 2 or 3"),
            _ => format!("{field} {}", format.width()),
        });
    parts.collect::<Vec<_>>().join(", ")
}

#[inline]
fn read_part<'a>(
    field: Field,
    format: FieldFormat,
    text: &'a str,
    remarks: &mut Remarks,
) -> Option<Value<'a>> {
    match format {
        FieldFormat::CountryCode | FieldFormat::NetworkCode => {
            is_decimal(text).then(|| text.into())
        }
        FieldFormat::Number(_) => {
            let number = read_hex(text)?;
            remarks.rely_on(reading_on_number(field, number));
            Some(number.into())
        }
        FieldFormat::Hex(_) => crate::bits::is_hex(text).then(|| text.into()),
        FieldFormat::Address => read_hex(text).map(|_| Value::Text(with_colons(text).into())),
        FieldFormat::Text => Some(text.into()),
        FieldFormat::Marker(number) => Some(number.into()),
    }
}

/// At most 15 hex digits.
fn read_hex(text: &str) -> Option<i64> {
    text.bytes().try_fold(0, |number, byte| {
        Some(number << 4 | i64::from(char::from(byte).to_digit(16)?))
    })
}

fn with_colons(digits: &str) -> String {
    let mut address = String::with_capacity(17);
    for (index, digit) in digits.bytes().enumerate() {
        if index > 0 && index % 2 == 0 {
            address.push(':');
        }
        address.push(digit.to_ascii_lowercase().into());
    }
    address
}

fn commas(coding: &Coding, layout: &Layout) -> usize {
    if coding.commas {
        layout.parts.len() - 1
    } else {
        0
    }
}

fn lengths(coding: &Coding, rules: Rules) -> String {
    listed(coding.layouts(rules).flat_map(Layout::lengths), "or")
}
