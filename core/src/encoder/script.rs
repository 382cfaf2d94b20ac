use super::{EncodeError, Encoder};
use crate::protocol::text;
use crate::{Button, Event, KeyAction, KeyEvent, MouseAction, MouseEvent, Paste, Shortcut};

/// The time that a script lets pass after each event. It is over the default Esc timeout, and four of them
/// are well within a double click.
const STEP_MS: u64 = 60;
/// A script encodes on the stack, and so sends a paste in pieces of this size.
const PASTE_PIECE: usize = 256;

/// Acts as a user at a terminal, for the tests of a terminal program: each action becomes timed bytes, in virtual time.
///
/// ```
/// use vtin::{Encoder, Script};
///
/// let mut reads = Vec::new();
/// let mut script = Script::new(Encoder::legacy(), |time, bytes| reads.push((time, bytes.to_vec())));
/// script.text("q")?.wait(1000).shortcut("ctrl+s".parse()?)?;
/// assert_eq!(reads, [(0, b"q".to_vec()), (1060, b"\x13".to_vec())]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Script<F> {
    encoder: Encoder,
    now: u64,
    sink: F,
}

impl<F: FnMut(u64, &[u8])> Script<F> {
    /// A script at time 0 that hands each read to `sink`, with its time in milliseconds.
    pub fn new(encoder: Encoder, sink: F) -> Self {
        Script { encoder, now: 0, sink }
    }

    /// The time of the next action.
    pub fn now(&self) -> u64 {
        self.now
    }

    /// Lets time pass.
    pub fn wait(&mut self, milliseconds: u64) -> &mut Self {
        self.now = self.now.saturating_add(milliseconds);
        self
    }

    /// Sends any event, and lets 60 ms pass.
    pub fn event(&mut self, event: &Event<'_>) -> Result<&mut Self, EncodeError> {
        if let Event::Paste(paste) = event {
            let mut pieces = paste.text.chunks(PASTE_PIECE);
            let last = pieces.next_back().unwrap_or_default();
            pieces.try_for_each(|text| self.send(&Event::Paste(Paste { more: true, ..Paste::new(text) })))?;
            self.send(&Event::Paste(Paste { text: last, ..*paste }))?;
        } else {
            self.send(event)?;
        }
        Ok(self.wait(STEP_MS))
    }

    /// Types `text`, a key at a time. A line feed is Enter.
    pub fn text(&mut self, text: &str) -> Result<&mut Self, EncodeError> {
        for character in text.chars() {
            let character = if character == '\n' { '\r' } else { character };
            self.stroke(text::key(character, &crate::Options::DEFAULT, &mut Default::default()))?;
        }
        Ok(self)
    }

    /// Presses a shortcut on a US keyboard.
    pub fn shortcut(&mut self, shortcut: Shortcut) -> Result<&mut Self, EncodeError> {
        let key = shortcut.press();
        self.stroke(key.with_text(text::store(key.implied_text(), &mut Default::default())))
    }

    /// Presses and releases a button at a cell.
    pub fn click(&mut self, button: Button, x: i32, y: i32) -> Result<&mut Self, EncodeError> {
        self.mouse(MouseAction::Press(button), x, y)?.mouse(MouseAction::Release(button), x, y)
    }

    /// Clicks twice, quickly.
    pub fn double_click(&mut self, button: Button, x: i32, y: i32) -> Result<&mut Self, EncodeError> {
        self.click(button, x, y)?.click(button, x, y)
    }

    /// Presses a button at one cell, moves to another and releases it there.
    pub fn drag(&mut self, button: Button, from: (i32, i32), to: (i32, i32)) -> Result<&mut Self, EncodeError> {
        self.mouse(MouseAction::Press(button), from.0, from.1)?.mouse(MouseAction::Drag(button), to.0, to.1)?.mouse(
            MouseAction::Release(button),
            to.0,
            to.1,
        )
    }

    /// Pastes `text`.
    pub fn paste(&mut self, text: &str) -> Result<&mut Self, EncodeError> {
        self.event(&Event::Paste(Paste::new(text.as_bytes())))
    }

    fn mouse(&mut self, action: MouseAction, x: i32, y: i32) -> Result<&mut Self, EncodeError> {
        self.event(&Event::Mouse(MouseEvent::new(action, x, y)))
    }

    /// A press, and its release under a protocol that has one.
    fn stroke(&mut self, press: KeyEvent<'_>) -> Result<&mut Self, EncodeError> {
        self.event(&Event::Key(press))?;
        match self.event(&Event::Key(press.with_text("").with_action(KeyAction::Release))) {
            Ok(_) | Err(EncodeError::Unsupported) => Ok(self),
            Err(error) => Err(error),
        }
    }

    fn send(&mut self, event: &Event<'_>) -> Result<(), EncodeError> {
        let mut buffer = [0; 2 * PASTE_PIECE];
        let len = self.encoder.encode(event, &mut buffer)?.len;
        (self.sink)(self.now, buffer.get(..len).unwrap_or_default());
        Ok(())
    }
}
