//! Bracketed paste. The host's buffer gets the start marker, the content and the end marker.
//!
//! What may be the end marker is stored like content, so that nothing has to move when it is not.

use super::{Form, Frame, Framer, State, put, take};
use crate::controls::{CSI_8BIT, ESC};
use crate::limits::paste_cap;
use crate::utf8::{self, Recent};
use crate::{Options, Paste};

pub(crate) const START_MARKER: &[u8; 6] = b"\x1b[200~";
pub(crate) const END_MARKER: &[u8; 6] = b"\x1b[201~";
const END_MARKER_8BIT: &[u8; 5] = b"\x9b201~";
/// A part has to hold the longest character.
const SMALLEST_PART: usize = 4;

#[derive(Clone, Debug)]
pub(super) struct Progress {
    text_at: usize,
    len: usize,
    /// The bytes past the cap. Once there are some, nothing more is stored.
    dropped: u64,
    /// The end marker that the last `matched` bytes are the start of.
    marker: &'static [u8],
    matched: usize,
    /// That marker began with an Escape key, which a console has made of its `ESC`. The rest may have any form.
    began_as_key: bool,
    accepts_8bit: bool,
    /// A part was delivered up to here; what follows it has to move to the front.
    carry_from: Option<usize>,
    /// There was a long silence, and these many bytes since, all of which are CSI sequences.
    pub(super) since_stall: Option<u16>,
    /// The last bytes that are stored came between the stall and Ctrl+C, and are no text.
    unpasted: u16,
    pub(super) recent: Recent,
}

impl Progress {
    pub(super) const NEW: Self = Progress {
        text_at: 0,
        len: 0,
        dropped: 0,
        marker: END_MARKER,
        matched: 0,
        began_as_key: false,
        accepts_8bit: false,
        carry_from: None,
        since_stall: None,
        unpasted: 0,
        recent: Recent::NONE,
    };

    pub(super) fn has_carry(&self) -> bool {
        self.carry_from.is_some()
    }

    pub(super) fn is_stalled(&self) -> bool {
        self.since_stall.is_some()
    }

    /// Ends the text where it stalled, and takes back the last `key_len` bytes. Gives how many have gone out in a part.
    pub(super) fn cut_at_stall(&mut self, key_len: u16) -> usize {
        let between = self.since_stall.replace(0).unwrap_or(0).saturating_sub(key_len);
        let stored = u64::from(key_len).saturating_sub(self.dropped) as usize;
        let taken = stored.min(self.len - self.text_at);
        self.dropped = self.dropped.saturating_sub(key_len.into());
        self.len -= taken;
        self.unpasted = if self.dropped == 0 { between } else { 0 };
        stored - taken
    }

    fn text_len(&self) -> usize {
        self.len.saturating_sub(self.text_at + self.matched)
    }

    #[inline]
    fn append(&mut self, bytes: &[u8], buffer: &mut [u8]) {
        self.recent.note(bytes);
        if self.dropped > 0 {
            self.dropped = self.dropped.saturating_add(bytes.len() as u64);
        } else {
            put(buffer, self.len, bytes);
            self.len += bytes.len();
        }
    }

    /// Stores a byte that is plainly content, unless it is past the cap.
    #[inline]
    pub(super) fn absorb(&mut self, byte: u8, buffer: &mut [u8]) -> bool {
        let fits = !matches!(byte, ESC | CSI_8BIT) && self.plain_room(buffer) > 0;
        if fits {
            self.append(&[byte], buffer);
        }
        fits
    }

    /// How much plain content can be stored with nothing else to do.
    #[inline(always)]
    fn plain_room(&self, buffer: &[u8]) -> usize {
        let is_plain = self.matched == 0 && !self.has_carry() && !self.is_stalled();
        if is_plain { paste_cap(buffer).saturating_sub(self.text_len()) } else { 0 }
    }

    fn move_carry(&mut self, buffer: &mut [u8]) {
        let Some(from) = self.carry_from.take() else { return };
        for (to, from) in (from..self.len).enumerate() {
            let byte = buffer.get(from).copied().unwrap_or(0);
            put(buffer, to, &[byte]);
        }
        (self.text_at, self.len) = (0, self.len.saturating_sub(from));
    }

    /// Cuts text that is past the cap, between characters, and gives the part before the cut if parts are wanted.
    fn enforce_cap(&mut self, buffer: &[u8], options: &Options) -> Option<Frame> {
        let cap = paste_cap(buffer);
        if self.text_len() <= cap {
            return None;
        }
        let full = self.text_at + cap;
        let splits_character = buffer.get(full).is_some_and(|&next| utf8::continues(&[], next));
        let text = buffer.get(self.text_at..full).filter(|_| splits_character).unwrap_or_default();
        let cut = full - utf8::unfinished_len(text);
        if options.paste_parts && cap >= SMALLEST_PART {
            self.carry_from = Some(cut);
            return Some(Frame::Paste);
        }
        self.dropped = (self.len - cut) as u64;
        self.len = cut;
        None
    }

    /// The length of the run at the front of `input` that is plain content and does not pass the cap by over a byte.
    fn run_len(&self, input: &[u8], buffer: &[u8]) -> usize {
        let room = if self.dropped > 0 { usize::MAX } else { paste_cap(buffer).saturating_sub(self.text_len()) };
        let after_first = input.get(1..).map(|rest| rest.get(..room).unwrap_or(rest)).unwrap_or_default();
        let marker = if self.accepts_8bit {
            memchr::memchr2(ESC, CSI_8BIT, after_first)
        } else {
            memchr::memchr(ESC, after_first)
        };
        1 + marker.unwrap_or(after_first.len())
    }

    fn close(&mut self, buffer: &mut [u8]) {
        if self.dropped > 0 {
            self.dropped -= self.matched as u64;
            put(buffer, self.len, self.marker);
            self.len += self.matched;
        }
    }
}

impl Framer {
    /// Begins a paste whose start marker is the frame just given.
    pub(crate) fn begin_paste(&mut self, buffer: &mut [u8]) {
        let marker = self.source(false);
        put(buffer, 0, marker);
        let accepts_8bit = self.bytes(false).first() == Some(&CSI_8BIT);
        self.paste = Progress { text_at: marker.len(), len: marker.len(), accepts_8bit, ..Progress::NEW };
        self.state = State::Paste;
    }

    /// Takes the plain content at the front of `input` if a paste is open, as far as it fits.
    #[inline]
    pub(crate) fn absorb_paste_text(&mut self, input: &mut &[u8], buffer: &mut [u8]) {
        if self.is_in_paste() {
            let ahead = input.get(..self.paste.plain_room(buffer)).unwrap_or(input);
            self.paste.append(take(input, memchr::memchr2(ESC, CSI_8BIT, ahead).unwrap_or(ahead.len())), buffer);
        }
    }

    /// Whether what is stored of an open paste would stay whole in this smaller buffer.
    pub(crate) fn paste_fits(&self, buffer: &[u8]) -> bool {
        !self.is_in_paste() || self.paste.len <= paste_cap(buffer)
    }

    /// Whether a paste is open in which the 8-bit introducer is no control.
    pub(crate) fn is_in_7bit_paste(&self) -> bool {
        self.is_in_paste() && !self.paste.accepts_8bit
    }

    /// Counts `len` bytes of content as dropped, if the paste is past its cap and they can complete no marker.
    pub(crate) fn skip_paste_text(&mut self, len: usize) -> bool {
        let skips = self.is_in_paste() && self.paste.dropped > 0 && self.paste.matched <= 1;
        if skips {
            self.paste.dropped = self.paste.dropped.saturating_add(len as u64);
        }
        skips
    }

    pub(super) fn paste(
        &mut self,
        input: &mut &[u8],
        form: Form,
        buffer: &mut [u8],
        options: &Options,
    ) -> Option<Frame> {
        let (has_own_form, is_key) = (form == self.form, form == Form::Keystroke);
        let paste = &mut self.paste;
        paste.move_carry(buffer);
        loop {
            if let Some(part) = paste.enforce_cap(buffer, options) {
                return Some(part);
            }
            let marker: &[u8] = match *input.first()? {
                _ if paste.matched > 0 => paste.marker,
                ESC if has_own_form || is_key => END_MARKER,
                CSI_8BIT if has_own_form && paste.accepts_8bit && !paste.recent.is_mid_character() => END_MARKER_8BIT,
                _ => {
                    let run = take(input, paste.run_len(input, buffer));
                    paste.append(run, buffer);
                    continue;
                }
            };
            paste.began_as_key = if paste.matched == 0 { is_key } else { paste.began_as_key };
            // Text in another form than the start marker's is pasted text, and no marker.
            let may_close = has_own_form || paste.began_as_key;
            let expected = marker.get(paste.matched..).filter(|_| may_close).unwrap_or_default();
            let agreeing = expected.iter().zip(*input).take_while(|(expected, byte)| expected == byte).count();
            paste.append(take(input, agreeing), buffer);
            paste.marker = marker;
            paste.matched += agreeing;
            if paste.matched == marker.len() {
                paste.close(buffer);
                return Some(self.finish(Frame::Paste));
            }
            if !input.is_empty() {
                paste.matched = 0;
            }
        }
    }

    pub(super) fn unterminated_paste(&mut self, buffer: &mut [u8], options: &Options) -> Frame {
        self.paste.matched = 0;
        self.paste.move_carry(buffer);
        self.paste.enforce_cap(buffer, options).unwrap_or_else(|| self.finish(Frame::Paste))
    }

    /// The paste or part that was given last, and its bytes.
    pub(crate) fn stored_paste<'a>(&self, buffer: &'a [u8]) -> (Paste<'a>, &'a [u8]) {
        let Progress { text_at, len, dropped, matched, carry_from, unpasted, .. } = self.paste;
        let (text_end, len) =
            carry_from.map_or((len.saturating_sub(matched + usize::from(unpasted)), len), |cut| (cut, cut));
        let text = buffer.get(text_at..text_end).unwrap_or_default();
        let more = carry_from.is_some();
        (
            Paste { dropped, more, unterminated: !more && matched == 0, ..Paste::new(text) },
            buffer.get(..len).unwrap_or_default(),
        )
    }
}
