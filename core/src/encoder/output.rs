use core::fmt;

use super::{EncodeError, Said};

/// The caller's buffer. Writing past its end only counts, so that the error can say what is needed.
pub(super) struct Output<'a> {
    buffer: &'a mut [u8],
    len: usize,
}

impl<'a> Output<'a> {
    pub(super) fn new(buffer: &'a mut [u8]) -> Self {
        Output { buffer, len: 0 }
    }

    pub(super) fn bytes(&mut self, bytes: &[u8]) {
        let end = self.len.saturating_add(bytes.len());
        if let Some(room) = self.buffer.get_mut(self.len..).and_then(|rest| rest.get_mut(..bytes.len())) {
            room.copy_from_slice(bytes);
        }
        self.len = end;
    }

    pub(super) fn format(&mut self, arguments: fmt::Arguments<'_>) {
        // Writing here cannot fail.
        fmt::write(self, arguments).ok();
    }

    pub(super) fn exactly(&mut self, arguments: fmt::Arguments<'_>) -> Said {
        self.format(arguments);
        Some(true)
    }

    /// Makes `count` copies of what was written.
    pub(super) fn repeat(&mut self, count: u16) {
        let once = self.len;
        self.len = once.saturating_mul(usize::from(count.max(1)));
        if let Some((first, rest)) = self.buffer.get_mut(..self.len).and_then(|all| all.split_at_mut_checked(once)) {
            rest.iter_mut().zip(first.iter().cycle()).for_each(|(to, from)| *to = *from);
        }
    }

    pub(super) fn finish(self) -> Result<usize, EncodeError> {
        if self.len <= self.buffer.len() { Ok(self.len) } else { Err(EncodeError::BufferTooSmall { needed: self.len }) }
    }
}

impl fmt::Write for Output<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.bytes(text.as_bytes());
        Ok(())
    }
}
