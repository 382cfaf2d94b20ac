//! The case files, as written and cut into reads of several sizes.

use std::collections::BTreeMap;

use vtin::{BaseKeys, Terminal, X10Mouse};

use crate::support::{Read, Setup, files, key_of, recut};

fn unescape(text: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut rest = text.bytes();
    while let Some(byte) = rest.next() {
        bytes.push(match (byte, (byte == b'\\').then(|| rest.next().unwrap())) {
            (_, Some(b'e')) => 0x1b,
            (_, Some(b'r')) => b'\r',
            (_, Some(b'n')) => b'\n',
            (_, Some(b't')) => b'\t',
            (_, Some(b'x')) => {
                u8::from_str_radix(str::from_utf8(&[rest.next().unwrap(), rest.next().unwrap()]).unwrap(), 16).unwrap()
            }
            (_, Some(other)) | (other, None) => other,
        });
    }
    bytes
}

/// Writes out each `{N*…}`.
fn expand(text: &str) -> String {
    let mut parts = text.split('{');
    let first = parts.next().unwrap().to_owned();
    parts.fold(first, |all, part| {
        let repeated = part.split_once('}').and_then(|(inner, after)| {
            let (count, unit) = inner.split_once('*')?;
            Some(unit.repeat(count.parse().ok()?) + after)
        });
        all + &repeated.unwrap_or_else(|| format!("{{{part}"))
    })
}

fn setup_of(flags: &str) -> Setup {
    let mut setup = Setup { buffer_size: vtin::BUFFER_SIZE, ..Setup::default() };
    let options = &mut setup.options;
    let mut words = flags.split_whitespace();
    while let Some(flag) = words.next() {
        match flag {
            "--esc-timeout" => options.esc_timeout = words.next().unwrap().parse().ok(),
            "--paste-timeout" => options.paste_timeout = words.next().unwrap().parse().ok(),
            "--expect-cursor" => setup.cursor_queries = words.next().unwrap().parse().unwrap(),
            "--term" => options.terminal = Terminal::from_term(words.next().unwrap()),
            "--paste-parts" => options.paste_parts = true,
            "--win32" => options.win32 = true,
            "--mouse-utf8" => options.x10_mouse = X10Mouse::Utf8,
            "--no-x10" => options.x10_mouse = X10Mouse::Off,
            "--mouse-pixels" => options.mouse_pixels = true,
            "--no-recovery" => options.mouse_recovery = false,
            "--backspace-bs" => options.backspace_bs = true,
            "--application-keys" => options.application_keys = true,
            "--no-alt-prefix" => options.alt_prefix = false,
            "--no-base-guess" => options.base_keys = BaseKeys::AsSent,
            "--gestures" | "--hold" => setup.gestures.get_or_insert_default().hold |= flag == "--hold",
            _ => panic!("unknown flag {flag}"),
        }
    }
    setup.gestures.iter_mut().for_each(|gestures| gestures.tolerance = if options.mouse_pixels { 4 } else { 0 });
    setup
}

/// The head of an event line, and its attributes without their quotes.
fn parse_line(line: &str) -> (String, BTreeMap<&str, &str>) {
    let (mut head, mut attributes, mut rest) = (Vec::new(), BTreeMap::new(), line);
    while !rest.is_empty() {
        let word = rest.split(' ').next().unwrap();
        let len = match word
            .split_once('=')
            .filter(|(name, _)| !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_lowercase()))
        {
            Some((name, value)) if value.starts_with('"') => {
                let quoted = &rest[name.len() + 2..];
                let mut is_escaped = false;
                let is_end = |byte| {
                    let was_escaped = is_escaped;
                    is_escaped = !was_escaped && byte == b'\\';
                    !was_escaped && byte == b'"'
                };
                let value = &quoted[..quoted.bytes().position(is_end).unwrap()];
                attributes.insert(name, value);
                name.len() + value.len() + 3
            }
            Some((name, value)) => {
                attributes.insert(name, value);
                word.len()
            }
            None => {
                head.push(word);
                word.len()
            }
        };
        rest = rest[len..].trim_start();
    }
    (head.join(" "), attributes)
}

fn agrees(line: &str, wanted: &str) -> bool {
    let ((head, attributes), (wanted_head, wanted_attributes)) = (parse_line(line), parse_line(wanted));
    head == wanted_head
        && wanted_attributes
            .iter()
            .all(|(name, value)| unescape(attributes.get(name).unwrap_or(&"")) == unescape(value))
}

fn fault(block: &str) -> Option<String> {
    let mut lines = block.lines();
    let title = lines.next().unwrap();
    let setup = setup_of(title.split_once(" | ").map_or("", |(_, flags)| flags));
    let (mut reads, mut wanted, mut typed) = (Vec::<Read>::new(), Vec::new(), None);
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
        match line.split_once(' ').unwrap() {
            (">", event) => wanted.push(event),
            ("=", text) => typed = Some(unescape(&text[1..text.len() - 1])),
            (time, bytes) => reads.push((time.parse().unwrap(), unescape(&expand(bytes)))),
        }
    }
    let events = setup.run(&reads);
    let got = setup.lines(&reads);
    let holds = match typed {
        Some(typed) => {
            let texts = events.iter().map(|(event, _)| key_of(event).map(|key| key.text.repeat(key.count.into())));
            texts.collect::<Option<String>>().is_some_and(|text| text.as_bytes() == typed)
        }
        None => got.len() == wanted.len() && got.iter().zip(&wanted).all(|(line, wanted)| agrees(line, wanted)),
    };
    if !holds {
        return Some(format!(
            "{title}: {:?}",
            got.iter().take(20).map(|line| format!("{line:.120}")).collect::<Vec<_>>()
        ));
    }
    let size = [1, 2, 3, 5, 7, 4096].into_iter().find(|&size| setup.run(&recut(&reads, size)) != events)?;
    Some(format!("{title}: differs in reads of {size} bytes"))
}

#[test]
fn every_case_holds() {
    let texts = files("cases", "txt").into_iter().map(|path| std::fs::read_to_string(path).unwrap());
    let blocks: Vec<String> =
        texts.flat_map(|text| text.split("\n## ").skip(1).map(str::to_owned).collect::<Vec<_>>()).collect();
    let faults: Vec<_> = blocks.iter().filter_map(|block| fault(block)).collect();
    assert!(blocks.len() > 80 && faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_wrong_case_fails() {
    assert_eq!(fault("right\n0 a\n> key press a text=\"a\""), None);
    for wrong in ["> key press b", "> key press a text=\"\"", "> key press a\n> key press a", "= \"b\""] {
        assert!(fault(&format!("wrong\n0 a\n{wrong}")).is_some(), "{wrong}");
    }
}
