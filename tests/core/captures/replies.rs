//! Query actions: the reply has to answer the query, and hold what the bytes hold.

use vtin::{ColorSlot, Event, Query, Reply};

use super::Sample;

pub(super) fn is_right(sample: &Sample) -> bool {
    let words: Vec<_> = sample.action.split([' ', ';']).skip(1).collect();
    let query = match words[..] {
        ["DA1"] => Query::Da1,
        ["DA2"] => Query::Da2,
        ["DA3"] => Query::Da3,
        ["CPR" | "DECXCPR", "at", place] => return sample.lines() == [format!("reply cursor {place}")],
        ["DSR", _] => Query::Status,
        ["DECRQM", "ANSI", number] => Query::AnsiMode(number.parse().unwrap()),
        ["DECRQM", number, ..] => Query::Mode(number.parse().unwrap()),
        ["XTVERSION"] => Query::Version,
        ["XTGETTCAP", name] => Query::Termcap(name),
        ["DECRQSS", name, ..] => Query::Setting(if name == "m" { "m" } else { "z" }),
        ["OSC", "4", index, _] => Query::Color(ColorSlot::Palette(index.parse().unwrap())),
        ["OSC", "10", _] => Query::Color(ColorSlot::Foreground),
        ["OSC", "11", _] => Query::Color(ColorSlot::Background),
        ["OSC", "12", _] => Query::Color(ColorSlot::Cursor),
        ["OSC", "52", selection, _] => Query::Clipboard(selection),
        ["CSI", "14", "t"] => Query::WindowPixels,
        ["CSI", "16", "t"] => Query::CellPixels,
        ["CSI", "18", "t"] => Query::WindowCells,
        ["kitty", "keyboard", ..] => Query::Keyboard,
        ["kitty", "graphics"] => Query::Graphics,
        _ => panic!("unknown action {}", sample.action),
    };
    let asked = sample.json["query"].as_str().unwrap();
    assert!(words.last() == Some(&"ST") || asked.contains(&query.to_string()), "{query:?} is not asked as {asked:?}");

    let [event] = &sample.events[..] else { return false };
    let Event::Reply(reply) = event.event() else { return false };
    let hex = |bytes: &[u8]| bytes.iter().map(|byte| format!("{byte:02x}")).collect::<String>();
    let on_the_wire = match reply {
        Reply::Da1(params) | Reply::Da2(params) | Reply::Status(params) | Reply::Window(params) => {
            // foot pads its version with a zero.
            let numbers = str::from_utf8(params.as_bytes()).unwrap().split_terminator(';');
            assert!(params.iter().eq(numbers.map(|number| number.parse::<u32>().unwrap())));
            params.as_bytes().escape_ascii().to_string()
        }
        Reply::Color { rgb: [0, 0, 0], .. } => "rgb:00".into(),
        Reply::Da3(text) | Reply::Version(text) => format!("|{}\x1b", text.escape_ascii()),
        Reply::Graphics(text) => format!("g{}\x1b", text.escape_ascii()),
        Reply::Setting { text, failed } => format!("{}$r{}\x1b", u8::from(!failed), text.escape_ascii()),
        Reply::Termcap { name, failed: true, .. } => format!("0+r{}\x1b", hex(name)),
        Reply::Termcap { name, text, failed: false } => format!("1+r{}={}\x1b", hex(name), hex(text)),
        Reply::Mode { number, state, .. } => format!("{number};{}$", state as u8),
        Reply::Keyboard(flags) => format!("?{flags}u"),
        Reply::Color { rgb: [red, green, blue], .. } => format!("{red:04x}/{green:04x}/{blue:04x}"),
        Reply::Clipboard { selection: b"c", text } if text == "héllo".as_bytes() => ";c;aMOpbGxv".into(),
        Reply::Clipboard { selection: b"", text: b"" } => "52;;".into(),
        _ => return false,
    };
    query.is_answered_by(&event.event())
        && String::from_utf8_lossy(&sample.bytes).to_lowercase().contains(&on_the_wire.to_lowercase())
}
