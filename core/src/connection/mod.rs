//! The whole conversation with one terminal.

mod conversation;
mod events;
mod queue;
mod requests;
mod size;
mod stages;

use core::fmt::{self, Write};

use conversation::{Conversation, Phase};
pub use events::{ConnectionEvents, Received};
use stages::Rooms;

use crate::console::{InputRecord, Window};
use crate::{
    DefineError, Event, Events, GestureOptions, Handshake, HandshakeOptions, Leaving, Modes, Options, Query, Request,
    Shortcut, Size,
};

/// What a [`Connection`] asks of the terminal, and which events it gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ConnectionOptions {
    /// The modes to switch on.
    pub modes: Modes,
    /// The decoder's options. The default gives a long paste in parts. The connection sets those that follow from the
    /// modes and from the terminal's replies.
    pub decoding: Options,
    /// Give key releases, and tell repeats from presses, where the protocol has them.
    pub key_releases: bool,
    /// Give the presses of modifier and lock keys, where the protocol has them.
    pub modifier_keys: bool,
    /// Add clicks, and holds if the options say so.
    pub gestures: Option<GestureOptions>,
    /// Of consecutive mouse moves in one read, give only the last.
    pub coalesce_motion: bool,
    /// Take text that comes faster than anyone types for a paste, where the terminal has no bracketed paste.
    pub paste_bursts: bool,
}

impl Default for ConnectionOptions {
    fn default() -> Self {
        ConnectionOptions {
            modes: Modes::DEFAULT,
            decoding: Options { paste_parts: true, ..Options::DEFAULT },
            key_releases: false,
            modifier_keys: false,
            gestures: None,
            coalesce_motion: false,
            paste_bursts: false,
        }
    }
}

impl ConnectionOptions {
    /// The modes, with the kitty flags that the wanted key events need.
    pub fn effective_modes(&self) -> Modes {
        let mut modes = self.modes;
        if modes.intersects(Modes::KITTY) && (self.key_releases || self.modifier_keys) {
            modes |= Modes::KITTY_ALL_KEYS | Modes::KITTY_TEXT;
            modes.set(Modes::KITTY_EVENT_TYPES, self.key_releases);
        }
        modes
    }
}

/// The decoder's quarter of the host's buffer, and the stages' rooms. One event can set free all of a paste's room and
/// as much again.
#[inline]
fn split(buffer: &mut [u8]) -> (&mut [u8], Rooms<'_>) {
    let quarter = buffer.len() / 4;
    let (decoders, rest) = buffer.split_at_mut_checked(quarter).unwrap_or_default();
    let (paste, ready) = rest.split_at_mut_checked(crate::limits::paste_cap(decoders)).unwrap_or_default();
    (decoders, Rooms { paste, ready })
}

/// The whole conversation with one terminal, with no I/O, clock or allocation: decoding, the handshake, requests,
/// pastes of every kind, filters, gestures, sizes, and leaving. The pump is system calls around one.
///
/// | Kind | Calls |
/// |---|---|
/// | In | [`feed`](Self::feed), [`feed_records`](Self::feed_records), [`expire`](Self::expire), [`resize`](Self::resize), [`finish`](Self::finish) |
/// | Commands | [`set_options`](Self::set_options), [`define_key`](Self::define_key), [`ask`](Self::ask), [`cancel`](Self::cancel), [`probe`](Self::probe), [`leave`](Self::leave), [`resume`](Self::resume) |
/// | Out | The events that input gives, [`write`](Self::write), [`deadline`](Self::deadline) |
/// | State | [`learnt`](Self::learnt), [`size`](Self::size), [`leaving`](Self::leaving), [`has_left`](Self::has_left) |
///
/// A host loops: it sends what `write` gives, waits for input until the `deadline`, and calls `feed` or else `expire`.
/// The first deadline is at once, and the first silence starts the questions. So what was typed ahead comes first,
/// and a host that never waits has nothing in flight.
///
/// The buffer `B` is shared by the stages. A quarter of it is the [decoder's](crate::Decoder), and so the size of a
/// paste's parts. Four times [`BUFFER_SIZE`](crate::BUFFER_SIZE) gives the full caps, 48 KiB is enough for kitty's typed
/// pastes, and 2 KiB for the rest. The connection itself takes about 36 KiB.
///
/// ```
/// use vtin::{Connection, Query, Received};
///
/// let mut connection = Connection::new(vec![0; 48 << 10], Default::default(), &Default::default());
/// let (id, mut output) = (connection.ask(Query::Appearance, 1000, 0).unwrap(), String::new());
/// connection.write(0, &mut output)?;
///
/// let mut lines = Vec::new();
/// let mut events = connection.feed(b"\x1b[?62c\r\x1b]11;rgb:00/00/00\x07\x1b[?62c", 40);
/// while let Some(received) = events.next() {
///     match received {
///         Received::Event(event) => lines.push(event.to_string()),
///         Received::Answer(asked, answer) if asked == id => lines.push(answer.to_string()),
///         _ => {}
///     }
/// }
/// assert_eq!(lines, ["key press enter", "scheme dark"]);
///
/// connection.leave(50);
/// connection.write(50, &mut output)?;
/// assert!(connection.has_left());
/// # Ok::<(), std::fmt::Error>(())
/// ```
#[derive(Clone)]
pub struct Connection<B> {
    conversation: Conversation,
    buffer: B,
}

impl<B> fmt::Debug for Connection<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The state may hold a password that is being typed.
        f.debug_struct("Connection").field("options", &self.conversation.options).finish_non_exhaustive()
    }
}

impl<B: AsMut<[u8]>> Connection<B> {
    /// A connection to a terminal of which only `terminal` is known.
    #[inline]
    pub fn new(buffer: B, options: ConnectionOptions, terminal: &HandshakeOptions<'_>) -> Self {
        let mut connection = Connection { conversation: Conversation::new(terminal), buffer };
        connection.set_options(options);
        connection
    }

    /// Takes one read, which arrived at `now`.
    #[inline]
    pub fn feed<'a>(&'a mut self, bytes: &'a [u8], now: u64) -> ConnectionEvents<'a> {
        ConnectionEvents::new(&mut self.conversation, self.buffer.as_mut(), bytes, now)
    }

    /// Takes one read of a Windows console, which arrived at `now`.
    pub fn feed_records<'a>(&'a mut self, records: &'a [InputRecord], now: u64) -> ConnectionEvents<'a, InputRecord> {
        ConnectionEvents::new(&mut self.conversation, self.buffer.as_mut(), records, now)
    }

    /// For the C ABI's inner loop: the decoder's fast paths over `bytes`, unless a stage acts on their events. Each
    /// of more than one byte goes through the function, which says whether the host wants it.
    #[doc(hidden)]
    #[inline(always)]
    pub fn fast_paths<'a>(
        &'a mut self,
        bytes: &'a [u8],
        now: u64,
    ) -> Option<(Events<'a>, impl FnMut(&mut Event<'_>) -> bool)> {
        let conversation = Some(&mut self.conversation).filter(|one| one.is_plain())?;
        conversation.note_read(bytes.len(), now);
        let Conversation { decoder, handshake, stages, .. } = conversation;
        let (events, filter) = (decoder.feed_into(split(self.buffer.as_mut()).0, bytes, now), stages.last.filter);
        Some((
            events,
            #[inline(always)]
            move |event: &mut Event<'_>| {
                handshake.note_traffic(event, now);
                filter.admits(event)
            },
        ))
    }

    /// Reports that no input came until `now`. A host that was busy reads first.
    pub fn expire(&mut self, now: u64) -> ConnectionEvents<'_> {
        self.conversation.expire(now);
        self.feed(&[], now)
    }

    /// Tells the terminal's size, which gives a resize even if it is the same, unless the terminal has just reported
    /// it. For a size of 0 the terminal is asked.
    pub fn resize(&mut self, size: Size, now: u64) -> ConnectionEvents<'_> {
        self.conversation.sizes.note_told(size, now);
        if size::is_unknown(size) {
            self.conversation.ask_size(Query::WindowCells, now);
        }
        self.feed(&[], now)
    }

    /// Reports the end of input at `now`, which resolves everything pending and ends every request.
    pub fn finish(&mut self, now: u64) -> ConnectionEvents<'_> {
        self.conversation.finish();
        self.feed(&[], now)
    }

    /// Tells the console's visible window for the records that follow; see [`Decoder::set_window`](crate::Decoder::set_window).
    pub fn set_window(&mut self, window: Window) {
        self.conversation.decoder.set_window(window);
    }

    /// Changes the options, from the next event on. Only the modes that change are switched.
    pub fn set_options(&mut self, options: ConnectionOptions) {
        self.conversation.set_options(options);
    }

    /// Under [`Modes::TYPED_PASTE`], sets the MIME types that a paste is taken in before text, the best first, such as
    /// `"image/png image/*"`. Gives `false`, and changes nothing, if that is over 256 bytes.
    pub fn set_paste_types(&mut self, types: &str) -> bool {
        self.conversation.stages.typed.set_types(types)
    }

    /// Makes `bytes` a press of `key`, as [`Decoder::define_key`](crate::Decoder::define_key) does.
    pub fn define_key(&mut self, bytes: &[u8], key: Shortcut) -> Result<(), DefineError> {
        self.conversation.decoder.define_key_in(split(self.buffer.as_mut()).0, bytes, key)
    }

    /// Forgets every defined key.
    pub fn forget_keys(&mut self) {
        self.conversation.decoder.forget_keys();
    }

    /// Asks the terminal, and gives the id under which the request will [end](Received), at most `timeout` after `now`.
    /// Requests that are asked between two writes share one round trip.
    ///
    /// `None` if 64 are open already, or their names and raw texts would be over 1024 bytes.
    pub fn ask<'r>(&mut self, request: impl Into<Request<'r>>, timeout: u64, now: u64) -> Option<u16> {
        let Conversation { handshake, requests, .. } = &mut self.conversation;
        let id = requests.new_id();
        requests.add(id, request.into(), timeout, now).inspect(|_| handshake.is_dormant = false)
    }

    /// Ends a request as timed out, unless it has ended.
    pub fn cancel(&mut self, id: u16) {
        let Conversation { handshake, requests, .. } = &mut self.conversation;
        requests.give_up(handshake, |open, _| open == id);
    }

    /// Asks the handshake's questions now, also under [`unasked`](HandshakeOptions::unasked), unless they are out or answered.
    pub fn probe(&mut self) {
        self.conversation.handshake.probe();
    }

    /// Begins to leave: the next write puts the modes back as they were found. The host goes on with its loop until
    /// [`has_left`](Self::has_left), so that no reply, report or rest of a paste is left for the next program.
    pub fn leave(&mut self, now: u64) {
        self.conversation.leave(now);
    }

    /// Starts again after leaving, with what was learnt, and switches off what another program has left on.
    /// While it is running, it asks afresh and sends the modes again, as a reattach needs.
    pub fn resume(&mut self) {
        self.conversation.resume();
    }

    /// Tells that the host has written [`leaving`](Self::leaving) itself, and whether it `has_read` and thrown away
    /// what was on its way. Open queries are asked again after [`resume`](Self::resume).
    pub fn note_left(&mut self, has_read: bool) {
        self.conversation.note_left(has_read);
    }

    /// Writes what has to be sent to the terminal at `now`. Mostly that is nothing, and never more than 8 KiB.
    pub fn write(&mut self, now: u64, out: &mut impl Write) -> fmt::Result {
        self.conversation.write(now, out)
    }

    /// The time at which to call [`expire`](Self::expire) if no input has come by then. It holds after a write.
    pub fn deadline(&self) -> Option<u64> {
        self.conversation.deadline()
    }

    /// Whether the next byte may be another program's, so that a host that shares the terminal reads only one:
    /// before the questions are out, and while leaving.
    pub fn reads_singly(&self) -> bool {
        let conversation = &self.conversation;
        conversation.handshake.is_dormant || (conversation.phase != Phase::Running && !conversation.is_pasting())
    }

    /// The options in force.
    pub fn options(&self) -> ConnectionOptions {
        self.conversation.options
    }

    /// What has been learnt about the terminal so far.
    pub fn learnt(&self) -> &Handshake {
        &self.conversation.handshake
    }

    /// Whether all that is learnt is final, the size too.
    pub fn is_settled(&self) -> bool {
        let Conversation { handshake, requests, .. } = &self.conversation;
        handshake.is_settled() && !(handshake.has_answered() && requests.is_waiting(requests::OWN))
    }

    /// The terminal's size, once the host or the terminal has told one.
    pub fn size(&self) -> Option<Size> {
        self.conversation.sizes.known
    }

    /// What would restore the terminal now, for a host that may have no time to [`leave`](Self::leave).
    pub fn leaving(&self) -> Leaving {
        self.conversation.leaving()
    }

    /// Whether the modes are back and nothing more is expected from the terminal, after [`leave`](Self::leave).
    pub fn has_left(&self) -> bool {
        self.conversation.phase == Phase::Left
    }
}
