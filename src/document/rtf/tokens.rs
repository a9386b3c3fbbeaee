//! Cuts RTF into tokens.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum RtfToken<'a> {
    Open,
    Close,
    Word(&'a str, Option<i32>),
    /// A byte of text in the current code page.
    Byte(u8),
}

pub(super) struct RtfTokens<'a>(pub &'a [u8]);

impl<'a> RtfTokens<'a> {
    fn take(&mut self, length: usize) -> &'a [u8] {
        let (taken, rest): (&[u8], &[u8]) = self.0.split_at(length.min(self.0.len()));
        self.0 = rest;
        taken
    }

    fn take_while(&mut self, wanted: impl Fn(&u8) -> bool) -> &'a str {
        let length: usize = self.0.iter().take_while(|&it| wanted(it)).count();
        str::from_utf8(self.take(length)).unwrap_or_default()
    }

    /// Passes over text, such as the megabytes of a picture.
    pub fn skip_text(&mut self) {
        self.take(memchr::memchr3(b'{', b'}', b'\\', self.0).unwrap_or(self.0.len()));
    }

    fn control(&mut self) -> Option<RtfToken<'a>> {
        let name: &str = self.take_while(u8::is_ascii_alphabetic);
        if name.is_empty() {
            return Some(match *self.take(1).first()? {
                b'\'' => {
                    let digits: &str = str::from_utf8(self.take(2)).unwrap_or_default();
                    RtfToken::Byte(u8::from_str_radix(digits, 16).unwrap_or(b'?'))
                }
                b'\n' | b'\r' => RtfToken::Word("par", None),
                b'*' => RtfToken::Word("*", None),
                b'-' => RtfToken::Word("-", None),
                b'~' => RtfToken::Byte(b' '),
                b'_' => RtfToken::Byte(b'-'),
                byte => RtfToken::Byte(byte),
            });
        }
        let is_negative: bool = matches!(self.0, [b'-', b'0'..=b'9', ..]);
        self.take(usize::from(is_negative));
        let value: Option<i32> = self.take_while(u8::is_ascii_digit).parse().ok();
        self.take(usize::from(self.0.starts_with(b" ")));
        if name == "bin" {
            self.take(value.unwrap_or(0) as usize);
        }
        Some(RtfToken::Word(
            name,
            value.map(|it| if is_negative { -it } else { it }),
        ))
    }
}

impl<'a> Iterator for RtfTokens<'a> {
    type Item = RtfToken<'a>;

    fn next(&mut self) -> Option<RtfToken<'a>> {
        self.take_while(|it| matches!(it, b'\r' | b'\n' | 0));
        match *self.take(1).first()? {
            b'{' => Some(RtfToken::Open),
            b'}' => Some(RtfToken::Close),
            b'\\' => self.control(),
            byte => Some(RtfToken::Byte(byte)),
        }
    }
}
