//! A binary wire file, which is kept as a hex listing so that it can be read and reviewed.

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;

/// How the name of such a file ends.
pub(crate) const ENDING: &str = ".wbxml.hex";

/// The bytes of a listing in Base64. Each is two hex digits, and `#` starts a comment.
pub(crate) fn to_base64(listing: &str) -> Result<String, String> {
    let mut bytes = Vec::new();
    for (line, number) in listing.trim_start_matches('\u{FEFF}').lines().zip(1..) {
        let digits = line.split('#').next().unwrap_or_default();
        for word in digits.split_whitespace() {
            let byte = byte(word)
                .ok_or_else(|| format!("{word:?} on line {number} is not a byte in hex"))?;
            bytes.push(byte);
        }
    }
    Ok(BASE64.encode(bytes))
}

fn byte(word: &str) -> Option<u8> {
    let is_pair = word.len() == 2 && word.bytes().all(|digit| digit.is_ascii_hexdigit());
    u8::from_str_radix(word, 16).ok().filter(|_| is_pair)
}

#[cfg(test)]
mod tests {
    use super::to_base64;

    #[test]
    fn comments_are_left_out_and_a_stray_word_is_named() {
        assert_eq!(to_base64("02 a4 # 01\r\n\n01").unwrap(), "AqQB");
        let cause = to_base64("02\n+A").unwrap_err();
        assert_eq!(cause, r#""+A" on line 2 is not a byte in hex"#);
    }
}
