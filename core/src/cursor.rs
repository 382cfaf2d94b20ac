//! Reading the numbers of a sequence.

/// What is left of a sequence's parameters.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a>(pub(crate) &'a [u8]);

impl Cursor<'_> {
    /// Takes the digits here, saturating; `None` if there are none.
    #[inline]
    pub(crate) fn number(&mut self) -> Option<u32> {
        let mut value = None;
        while let [digit @ b'0'..=b'9', rest @ ..] = self.0 {
            value = Some(value.unwrap_or(0_u32).saturating_mul(10).saturating_add(u32::from(digit - b'0')));
            self.0 = rest;
        }
        value
    }

    /// Takes a number that may have a minus sign.
    pub(crate) fn signed(&mut self) -> Option<i32> {
        let negative = self.take(b'-');
        let magnitude = i32::try_from(self.number()?).unwrap_or(i32::MAX);
        Some(if negative { -magnitude } else { magnitude })
    }

    /// Takes `byte` if it is next.
    #[inline]
    pub(crate) fn take(&mut self, byte: u8) -> bool {
        match self.0 {
            [first, rest @ ..] if *first == byte => {
                self.0 = rest;
                true
            }
            _ => false,
        }
    }

    /// Takes `separator` and the number after it; `None` if either is missing.
    ///
    /// Most of these are absent, and a copy of the loop for each would be a hundredth of a small program.
    #[inline(never)]
    pub(crate) fn number_after(&mut self, separator: u8) -> Option<u32> {
        if self.take(separator) { self.number() } else { None }
    }

    #[inline]
    pub(crate) fn is_done(&self) -> bool {
        self.0.is_empty()
    }
}

/// Splits `bytes` around the first `separator`.
pub(crate) fn split_once(bytes: &[u8], separator: u8) -> Option<(&[u8], &[u8])> {
    let at = bytes.iter().position(|&byte| byte == separator)?;
    Some((bytes.get(..at)?, bytes.get(at + 1..)?))
}

/// The value of a hexadecimal digit.
pub(crate) fn hex_digit(byte: u8) -> Option<u8> {
    match byte {
        b'0'..=b'9' => Some(byte - b'0'),
        b'a'..=b'f' => Some(byte - b'a' + 10),
        b'A'..=b'F' => Some(byte - b'A' + 10),
        _ => None,
    }
}
