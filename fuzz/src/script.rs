//! An input as a conversation: what a terminal sends, and what a host does meanwhile.

use vtin::{ColorSlot, ConnectionOptions, Modes, Query, Size};

/// Whole replies, which mutation alone would seldom put in a working order.
#[rustfmt::skip]
const REPLIES: [&str; 32] = [
    "\x1b[?62c", "\x1b[?6c", "\x1b[?61;6;7c", "\x1b[?0u\x1bP>|kitty(0.48)\x1b\\\x1b[>1;4000;48c\x1b[?62c",
    "\x1bP>|XTerm(412)\x1b\\\x1b[>41;412;0c\x1b[?62c", "\x1bP>|tmux 3.8\x1b\\\x1b[>84;0;0c\x1b[?62c", "\x1b[>0;136;0c",
    "\x1b[?1000;2$y\x1b[?2004;2$y\x1b[?5522;2$y\x1b[?2031;2$y", "\x1b[?1000;1$y\x1b[?1006;1$y\x1b[?2004;1$y",
    "\x1b[?9001;2$y", "\x1b[>4;2m", "\x1b[3;4R", "\x1b]11;rgb:00/00/00\x07", "\x1b[?997;2n", "\x1b]52;c;aGk=\x07",
    "\x1b[8;24;80t", "\x1b[48;24;80;0;0t", "\x1b]5522;type=read:status=OK:pw=cHc=\x1b\\",
    "\x1b]5522;type=read:status=OK\x1b\\", "\x1b]5522;type=read:status=DATA:mime=Lg==;dGV4dC9wbGFpbg==\x1b\\",
    "\x1b]5522;type=read:status=DATA:mime=dGV4dC9wbGFpbg==;cGFzdGVk\x1b\\", "\x1b]5522;type=read:status=DONE\x1b\\",
    "\x1b]5522;type=read:status=EPERM\x1b\\", "\x1b[200~", "\x1b[201~", "\x1b[<0;1;1M", "\x1b[<32;2;1M", "\x1b[<0;2;1m",
    "\x1b[65;30;97;1;0;3_", "\x1b[97;1:3u", "a line of text\r", "\x1bP1+r636f=38\x1b\\",
];
const PAUSES: [u64; 16] = [1, 5, 10, 30, 49, 50, 100, 200, 300, 500, 750, 1000, 2000, 2500, 5000, 10_000];
const TERMS: [&str; 4] = ["xterm", "linux", "dumb", "putty"];
#[rustfmt::skip]
const MODES: [Modes; 8] = [
    Modes::TYPED_PASTE, Modes::KITTY, Modes::PASTE, Modes::MOUSE_MOTION, Modes::ALTERNATE_SCREEN, Modes::RESIZE,
    Modes::WIN32_INPUT, Modes::MOUSE_PIXELS,
];
#[rustfmt::skip]
pub const QUERIES: [Query<'static>; 8] = [
    Query::Cursor, Query::Da1, Query::Mode(2004), Query::Color(ColorSlot::Background), Query::Appearance,
    Query::Clipboard("c"), Query::TypedClipboard("text/plain"), Query::Termcap("co"),
];
static FILLER: [u8; 1200] = [b'A'; _];

/// One thing that happens to a connection.
#[derive(Clone, Copy, Debug)]
pub enum Call<'a> {
    Feed(&'a [u8]),
    /// A silence of this length.
    Wait(u64),
    Expire,
    Resize(Size),
    Finish,
    /// One of [`QUERIES`] or, past them, a raw question; whether it goes through tmux; its timeout.
    Ask(usize, bool, u32),
    Cancel(u16),
    SetOptions(ConnectionOptions),
    DefineKey,
    Probe,
    Leave,
    Resume,
    NoteLeft(bool),
}

/// An input's first four bytes choose the connection, and zeros the defaults. After them 0xFE, which is in no protocol,
/// ends a read, and the byte after it chooses a call.
pub struct Script<'a> {
    pub options: ConnectionOptions,
    pub term: &'static str,
    pub unasked: bool,
    pub console: bool,
    /// Small, so that the caps are reached.
    pub paste_cap: usize,
    switches: u16,
    input: &'a [u8],
}

/// The low byte has the stages, and the high one the modes that differ from the default.
fn options(switches: u16) -> ConnectionOptions {
    let (is_on, mut options) = (|bit: usize| switches >> bit & 1 != 0, ConnectionOptions::default());
    (options.key_releases, options.modifier_keys, options.coalesce_motion) = (is_on(0), is_on(1), is_on(2));
    (options.gestures, options.paste_bursts) = (is_on(3).then(Default::default), is_on(4));
    let decoding = &mut options.decoding;
    (decoding.text_runs, decoding.any_enter, decoding.paste_parts) = (is_on(5), is_on(6), !is_on(7));
    (8..).zip(MODES).filter(|&(bit, _)| is_on(bit)).for_each(|(_, mode)| options.modes.toggle(mode));
    options
}

impl<'a> Script<'a> {
    pub fn new(data: &'a [u8]) -> Option<Self> {
        let (&[stages, modes, terminal, cap], input) =
            data.split_first_chunk().filter(|_| !crate::repeats_much(data))?;
        let switches = u16::from_le_bytes([stages, modes]);
        Some(Script {
            options: options(switches),
            term: TERMS[usize::from(terminal & 3)],
            unasked: terminal & 4 != 0,
            console: terminal & 8 != 0,
            paste_cap: if cap == 0 { 512 } else { 4 * usize::from(cap) },
            switches,
            input,
        })
    }

    pub fn calls(&self) -> impl Iterator<Item = Call<'a>> + use<'a> {
        let mut switches = self.switches;
        self.input.split(|&byte| byte == 0xfe).enumerate().flat_map(move |(index, mut read)| {
            let code = if index > 0 { read.split_off_first().copied() } else { None };
            let call = code.map(|code| call(code & 15, usize::from(code >> 4), &mut switches));
            call.into_iter().chain((!read.is_empty()).then_some(Call::Feed(read)))
        })
    }
}

fn call(kind: u8, choice: usize, switches: &mut u16) -> Call<'static> {
    match (kind, choice) {
        (0..=2, _) => Call::Wait(PAUSES[choice]),
        (3 | 4, _) => Call::Feed(REPLIES[choice].as_bytes()),
        (5 | 6, _) => Call::Feed(REPLIES[16 + choice].as_bytes()),
        (7, _) => Call::Feed(&FILLER[..=79 * choice]),
        (8..=10, _) => Call::Ask(choice % 9, choice > 11, [30, 400, 9000][usize::from(kind - 8)]),
        (11, _) => {
            *switches ^= 1 << choice;
            Call::SetOptions(options(*switches))
        }
        (12, 0..=7) => Call::Cancel(choice as u16),
        (12, _) => Call::Resize(Size::new(80 * (choice as u32 & 1), 24).with_pixels(choice as u32 & 2, 0)),
        (13, 0 | 1) => Call::NoteLeft(choice == 1),
        (13, 2) => Call::Probe,
        (13, 3) => Call::DefineKey,
        (13, 4) => Call::Finish,
        (13 | 14, _) => Call::Resume,
        _ => Call::Leave,
    }
}
