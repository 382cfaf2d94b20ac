//! What is known about particular terminals.

use crate::Terminal;

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(super) struct Quirks: u16 {
        /// It can take DECRQM.
        const TAKES_DECRQM = 1;
        /// It prints a part of DECRQM.
        const PRINTS_DECRQM = 1 << 1;
        /// It has no keyboard protocol, and misreads the questions for them.
        const PLAIN = 1 << 2;
        /// It gets no sequence at all.
        const DUMB = 1 << 3;
        /// It has modifyOtherKeys, and may not say so.
        const OTHER_KEYS = 1 << 4;
        /// It ignores a push of kitty flags other than 1, and takes setting them afterwards.
        const PUSHES_ONLY_ONE = 1 << 5;
        /// It confirms win32-input-mode on every system, and has it only on Windows.
        const CLAIMS_WIN32 = 1 << 6;
        /// It is tmux.
        const TMUX = 1 << 7;
    }
}

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Known {
    pub(super) name: &'static str,
    /// How its XTVERSION and its DA2 begin, its `TERM_PROGRAM`, and how its `TERM` begins. An empty one is no sign.
    /// `#` is any digit.
    signs: [&'static str; 4],
    pub(super) hint: Terminal,
    pub(super) quirks: Quirks,
}

/// The kinds of sign, the most trusted first. Replies cross SSH, and `TERM` mostly says xterm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sign {
    Version,
    Da2,
    Program,
    Term,
}

const fn known(name: &'static str, signs: [&'static str; 4], hint: Terminal, quirks: Quirks) -> Known {
    Known { name, signs, hint, quirks }
}

const NONE: Quirks = Quirks::empty();
const DECRQM: Quirks = Quirks::TAKES_DECRQM;
const OTHER_KEYS: Quirks = DECRQM.union(Quirks::OTHER_KEYS);

#[rustfmt::skip]
static KNOWN: [Known; 25] = [
    known("Terminal.app",     ["",            "1;95;0",  "Apple_Terminal", ""],        Terminal::Xterm,   Quirks::PRINTS_DECRQM),
    known("Konsole",          ["Konsole",     "1;115;0", "",               "konsole"], Terminal::Konsole, NONE),
    known("qterminal",        ["",            "0;115;0", "",               ""],        Terminal::Konsole, Quirks::PRINTS_DECRQM),
    known("zutty",            ["",            "64;0;0",  "",               ""],        Terminal::Xterm,   Quirks::PRINTS_DECRQM.union(Quirks::OTHER_KEYS)),
    known("Vim",              ["libvterm",    "0;100;0", "",               ""],        Terminal::Xterm,   Quirks::PUSHES_ONLY_ONE),
    known("WezTerm",          ["WezTerm",     "",        "WezTerm",        "wezterm"], Terminal::Xterm,   OTHER_KEYS.union(Quirks::CLAIMS_WIN32)),
    known("xterm.js",         ["xterm.js",    "0;276;0", "vscode",         ""],        Terminal::XtermJs, DECRQM),
    known("PuTTY",            ["",            "0;136;0", "",               "putty"],   Terminal::Putty,   NONE),
    known("mintty",           ["mintty",      "77;",     "mintty",         "mintty"],  Terminal::Mintty,  OTHER_KEYS),
    known("iTerm2",           ["iTerm2",      "",        "iTerm.app",      ""],        Terminal::Xterm,   OTHER_KEYS),
    known("kitty",            ["kitty",       "1;4000;", "",               "xterm-kitty"], Terminal::Kitty, DECRQM),
    known("foot",             ["foot",        "",        "",               "foot"],    Terminal::Foot,    OTHER_KEYS),
    known("Windows Terminal", ["",            "0;10;1",  "",               ""],        Terminal::Xterm,   DECRQM),
    known("Alacritty",        ["",            "0;####;1", "",              "alacritty"], Terminal::Xterm, NONE),
    known("Termux",           ["",            "41;320;0", "",              ""],        Terminal::Xterm,   DECRQM),
    known("xterm",            ["XTerm",       "41;",     "",               ""],        Terminal::Xterm,   OTHER_KEYS),
    known("VTE",              ["VTE",         "65;",     "",               ""],        Terminal::Xterm,   DECRQM),
    known("terminology",      ["terminology", "61;337;0", "",              "terminology"], Terminal::Xterm, NONE),
    known("tmux",             ["tmux",        "84;",     "tmux",           "tmux"],    Terminal::Tmux,    Quirks::TMUX),
    known("screen",           ["",            "83;",     "",               ""],        Terminal::Xterm,   NONE),
    known("rxvt-unicode",     ["",            "85;",     "",               "rxvt"],    Terminal::Rxvt,    NONE),
    known("st",               ["",            "",        "",               "st-"],     Terminal::St,      NONE),
    known("Linux console",    ["",            "",        "",               "linux"],   Terminal::Linux,   Quirks::PLAIN),
    known("dvtm",             ["",            "",        "",               "dvtm"],    Terminal::Xterm,   Quirks::PLAIN),
    known("dumb",             ["",            "",        "",               "dumb"],    Terminal::Xterm,   Quirks::DUMB),
];

pub(super) fn find(sign: Sign, value: &[u8]) -> Option<&'static Known> {
    let agrees = |(wanted, byte): (u8, &u8)| wanted == *byte || (wanted == b'#' && byte.is_ascii_digit());
    let begins = |start: &&str| (1..=value.len()).contains(&start.len()) && start.bytes().zip(value).all(agrees);
    KNOWN.iter().find(|known| known.signs.get(sign as usize).is_some_and(begins))
}

/// Whether this is the DA1 of a Windows console host up to 1.21, which answers ahead of the terminal behind it.
pub(super) fn is_hasty_host(da1: &[u8]) -> bool {
    da1.starts_with(b"61;6;7") || da1 == b"1;0"
}

/// Whether a terminal with this DA1 can take DECRQM: Windows Terminal, and VTE.
pub(super) fn takes_decrqm(da1: &[u8]) -> bool {
    da1.starts_with(b"61;") || da1.starts_with(b"65;")
}

/// Whether this DA1, with no reply before it, may be weston-terminal's answer to DA2.
pub(super) fn may_answer_da2(da1: &[u8]) -> bool {
    da1 == b"6"
}
