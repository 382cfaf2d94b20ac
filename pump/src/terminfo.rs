//! The keys of a terminfo entry.

use std::io::Read;

use vtin::{Decoder, Event, Key, Mods, Options, Shortcut, Terminal};

/// No compiled entry is larger.
const MOST_BYTES: u64 = 32 << 10;

/// The terminals whose keys the decoder has, and the words that name no other keyboard of theirs, as `sco` does.
const FAMILIES: &str = "alacritty dumb foot ghostty gnome kitty konsole linux mintty pterm putty qterminal rxvt screen \
    st stterm tmux urxvt vscode vte wezterm xterm xtermjs";
const VARIANTS: &str = "bce color direct mono unicode";

/// Each key's capability, and that of the key with Shift, which a number after it makes xterm's other modifiers.
#[rustfmt::skip]
const EDITING: [(&str, &str, Key); 10] = [
    ("kcuu1", "kUP", Key::Up), ("kcud1", "kDN", Key::Down), ("kcub1", "kLFT", Key::Left), ("kcuf1", "kRIT", Key::Right),
    ("khome", "kHOM", Key::Home), ("kend", "kEND", Key::End), ("kich1", "kIC", Key::Insert),
    ("kdch1", "kDC", Key::Delete), ("kpp", "kPRV", Key::PageUp), ("knp", "kNXT", Key::PageDown),
];

const OTHERS: [(&str, &str); 3] = [("kcbt", "shift+tab"), ("kbs", "backspace"), ("kprt", "printscreen")];

/// Entries disagree on these, or give them to a key that has another name too. Find, Select, Help and Do are the
/// VT220's names for the codes of Home, End, F15 and F16.
#[rustfmt::skip]
const VAGUE: [(&str, &str); 31] = [
    ("kpZRO", "kp0"), ("kpDOT", "kpdecimal"), ("kpADD", "kpadd"), ("kpSUB", "kpsubtract"), ("kpMUL", "kpmultiply"),
    ("kpDIV", "kpdivide"), ("kpCMA", "kpseparator"), ("kpNUM", "numlock"), ("kent", "kpenter"), ("kbeg", "kpbegin"),
    ("kBEG", "shift+kpbegin"), ("kp5", "kpbegin"), ("ka1", "home"), ("ka2", "up"), ("ka3", "pageup"), ("kb1", "left"),
    ("kb2", "kpbegin"), ("kb3", "right"), ("kc1", "end"), ("kc2", "down"), ("kc3", "pagedown"), ("kll", "end"),
    ("kri", "shift+up"), ("kind", "shift+down"), ("kf0", "f10"), ("kfnd", "home"), ("kFND", "shift+home"),
    ("kslt", "end"), ("khlp", "f15"), ("krdo", "f16"), ("kcbt2", "shift+tab"),
];

/// The reports among the capabilities that are named like keys.
const NO_KEYS: [&str; 3] = ["kmous", "kxIN", "kxOUT"];

/// How firmly a capability names its key. Where two have the same bytes, the first of these wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    Exact,
    /// A function key past F12, which may be a lower one with modifiers.
    Numbered,
    Vague,
    Unnamed,
}

const UNNAMED: Shortcut = Shortcut::from_key(Key::None, Mods::empty());

/// The keys that the terminfo entry `term` has and a decoder lacks, for [`Decoder::define_key`].
///
/// There are none for a terminal that vtin knows, and none if the entry is missing or broken. A key that has no name
/// here, such as Clear, is [`Key::None`].
///
/// ```
/// let mut decoder = vtin::Decoder::new(vec![0; vtin::BUFFER_SIZE]);
/// for (bytes, key) in vtin_pump::terminfo_keys("cons25") {
///     decoder.define_key(&bytes, key)?;
/// }
/// # Ok::<(), vtin::DefineError>(())
/// ```
pub fn terminfo_keys(term: &str) -> Vec<(Vec<u8>, Shortcut)> {
    if is_known(term) {
        Vec::new()
    } else {
        read_entry(term).and_then(|entry| keys_of(&entry, term)).unwrap_or_default()
    }
}

fn is_known(term: &str) -> bool {
    let is_in = |list: &str, word: &str| list.split(' ').any(|listed| listed == word);
    let mut words = term.split(['-', '.']);
    let is_variant = |word: &str| is_in(VARIANTS, word.trim_matches(|one: char| one.is_ascii_digit()));
    words.next().is_some_and(|first| is_in(FAMILIES, first))
        && words.all(|word| is_in(FAMILIES, word) || is_variant(word))
}

fn read_entry(term: &str) -> Option<Vec<u8>> {
    // A server has this name from its client, so it must not lead to other files.
    if term.starts_with('.') || term.contains(['/', '\\', ':']) {
        return None;
    }
    let path = terminfo_lean::locate::locate(term).ok().filter(|path| path.is_file())?;
    let mut entry = Vec::new();
    std::fs::File::open(path).ok()?.take(MOST_BYTES).read_to_end(&mut entry).ok()?;
    Some(entry)
}

fn keys_of(entry: &[u8], term: &str) -> Option<Vec<(Vec<u8>, Shortcut)>> {
    let strings = terminfo_lean::parse::parse(entry).ok()?.strings;
    let mut options = Options::default();
    options.terminal = Terminal::from_term(term);
    // An entry has the keys as they are after `smkx`.
    options.application_keys = strings.get("smkx").is_some_and(|bytes| bytes.windows(4).any(|part| part == b"[?1h"));
    let has_shifted_row = strings.contains_key("kf24");

    let mut keys = Vec::<(Vec<u8>, Shortcut)>::new();
    let mut seen = Vec::new();
    for wanted in [Claim::Exact, Claim::Numbered, Claim::Vague, Claim::Unnamed] {
        for (name, value) in strings.iter().filter(|(name, _)| name.starts_with('k') && !NO_KEYS.contains(name)) {
            let (claim, key) = meaning(name, has_shifted_row);
            let bytes = sent(value);
            if claim == wanted && !seen.contains(&bytes) {
                keys.extend(lacking(&bytes, claim, key, options).map(|key| (bytes.clone(), key)));
                seen.push(bytes);
            }
        }
    }
    let mut trial = Decoder::new(vec![0; 16 << 10]);
    keys.retain(|(bytes, key)| trial.define_key(bytes, *key).is_ok());
    Some(keys)
}

/// The bytes of a capability, which has 0x80 for NUL and may end in padding.
fn sent(value: &[u8]) -> Vec<u8> {
    let padding = value.windows(2).position(|pair| pair == b"$<").filter(|_| value.ends_with(b">"));
    value[..padding.unwrap_or(value.len())].iter().map(|&byte| if byte == 0x80 { 0 } else { byte }).collect()
}

fn meaning(name: &str, has_shifted_row: bool) -> (Claim, Shortcut) {
    let listed = |list: &[(&str, &str)]| list.iter().find(|(own, _)| *own == name)?.1.parse().ok();
    let number = |prefix: &str| name.strip_prefix(prefix)?.parse::<u8>().ok();
    let editing = EDITING.iter().find_map(|&(plain, shifted, key)| {
        let parameter = if name == plain {
            1
        } else if name == shifted {
            2
        } else {
            number(shifted)?
        };
        Some(Shortcut::new(key, Mods::from_bits(parameter.checked_sub(1)?)?))
    });
    let exact =
        editing.or_else(|| listed(&OTHERS)).or_else(|| function_key(number("kf").filter(|&n| n <= 12)?, Mods::empty()));
    let numbered = || match (number("kf"), number("kF")) {
        (Some(number @ 13..), _) if has_shifted_row => {
            // Rows of twelve, in xterm's order, which is SCO's too.
            let (shift, ctrl, alt) = (Mods::SHIFT, Mods::CTRL, Mods::ALT);
            let mods = *[shift, ctrl, ctrl | shift, alt, alt | shift].get(usize::from((number - 13) / 12))?;
            function_key((number - 1) % 12 + 1, mods)
        }
        (Some(number), _) => function_key(number, Mods::empty()),
        (_, number) => function_key(number?, Mods::SHIFT),
    };
    let vague = || listed(&VAGUE).or_else(|| number("kp").and_then(|_| name.parse().ok()));
    (exact.map(|key| (Claim::Exact, key)))
        .or_else(|| Some((Claim::Numbered, numbered()?)))
        .or_else(|| Some((Claim::Vague, vague()?)))
        .unwrap_or((Claim::Unnamed, UNNAMED))
}

fn function_key(number: u8, mods: Mods) -> Option<Shortcut> {
    let key = Key::from_code(Key::F1.code() + u32::from(number.checked_sub(1)?))?;
    is_function_key(key).then(|| Shortcut::new(key, mods))
}

fn is_function_key(key: Key) -> bool {
    (Key::F1..=Key::F35).contains(&key)
}

/// The key to define for `bytes`, unless the decoder does as well without.
fn lacking(bytes: &[u8], claim: Claim, key: Shortcut, options: Options) -> Option<Shortcut> {
    let is_vague = claim >= Claim::Vague;
    // The VT52's keypad has the VT100's letters.
    if let (&[0x1b, b'?', letter @ b'j'..=b'y'], true) = (bytes, is_vague) {
        return decoded(&[0x1b, b'O', letter], Options::DEFAULT);
    }
    let stands = decoded(bytes, options).is_some_and(|own| match own.key() {
        _ if own == key => true,
        Key::Char(_) | Key::None | Key::Escape => false,
        // Editing commands such as `CSI L` are chords only in st.
        _ if claim == Claim::Unnamed => own.mods().is_empty(),
        own => is_vague || (claim == Claim::Numbered && (is_function_key(own) || own == Key::Menu)),
    });
    (!stands).then_some(key)
}

/// The one key or unknown sequence that a decoder makes of all of `bytes`.
fn decoded(bytes: &[u8], options: Options) -> Option<Shortcut> {
    let mut decoder = Decoder::with_options([0; 64], options);
    match decoder.feed(bytes, 0).next_with_bytes().filter(|(_, source)| *source == bytes)?.0 {
        Event::Key(key) => Some(Shortcut::new(key.key, key.mods)),
        Event::Unknown(_) => Some(UNNAMED),
        _ => None,
    }
}
