//! The home network in an IMSI.

use super::Plmn;
use crate::finding::quoted;
use crate::{Clause, Code, Finding};

/// The home network in an IMSI. The IMSI does not tell whether its MNC has 2 or 3 digits.
pub fn home_plmn(imsi: &str, mnc_digits: i64) -> Result<Plmn, Finding> {
    const MOST_DIGITS: usize = 15;
    let end = match mnc_digits {
        2 => 5,
        3 => 6,
        _ => {
            return Err(bad_imsi(
                Code::OutOfRange,
                format!("an MNC has 2 or 3 digits, not {mnc_digits}"),
            ));
        }
    };
    let digits = imsi.bytes().take_while(u8::is_ascii_digit).count();
    if digits < imsi.len() {
        let message = format!(
            "the IMSI {} holds other characters than decimal digits",
            quoted(imsi)
        );
        return Err(bad_imsi(Code::BadValue, message));
    }
    if digits <= end || digits > MOST_DIGITS {
        let message = format!(
            "the IMSI has {digits} digits; {} to {MOST_DIGITS} are allowed",
            end + 1
        );
        return Err(bad_imsi(Code::BadLength, message));
    }
    imsi[..end].parse()
}

fn bad_imsi(code: Code, message: String) -> Finding {
    Finding::error(code, Clause::new("TS 23.003", "2.2"), message)
}
