//! Steps through JSON that is known to be well-formed. Unlike a parsed value, this keeps each
//! token's place and repeated names, and holds nothing in memory.

pub(super) struct Tokens<'a> {
    rest: &'a str,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(well_formed: &'a str) -> Self {
        Self { rest: well_formed }
    }

    /// The first byte of the next token.
    pub(super) fn peek(&mut self) -> Option<u8> {
        let gap = self
            .rest
            .bytes()
            .take_while(|byte| matches!(byte, 0..=b' ' | b',' | b':'))
            .count();
        self.rest = &self.rest[gap..];
        self.rest.bytes().next()
    }

    /// The next opening bracket or plain value, as written. A closing bracket is taken, and gives
    /// `None`.
    pub(super) fn next_inside(&mut self) -> Option<&'a str> {
        let first = self.peek()?;
        let length = match first {
            b'{' | b'[' | b'}' | b']' => 1,
            b'"' => self.string_length(),
            _ => self
                .rest
                .bytes()
                .take_while(|byte| !matches!(byte, 0..=b' ' | b',' | b'}' | b']'))
                .count(),
        };
        let token;
        (token, self.rest) = self.rest.split_at(length);
        (!matches!(first, b'}' | b']')).then_some(token)
    }

    fn string_length(&self) -> usize {
        let mut escaped = false;
        self.rest
            .bytes()
            .skip(1)
            .position(|byte: u8| {
                let is_end = byte == b'"' && !escaped;
                escaped = byte == b'\\' && !escaped;
                is_end
            })
            .map_or(self.rest.len(), |inner| inner + 2)
    }
}
