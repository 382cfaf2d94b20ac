//! The inputs: the streams of `workloads.py`, and the worst cases.

pub(crate) const NAMES: [&str; 8] = ["typing", "unicode", "mouse", "kitty", "win32", "mixed", "paste", "clipboard"];

/// Cuts a well-formed stream into its events, without vtin: their number is what each decoder has to find.
pub(crate) fn events(mut stream: &[u8]) -> Vec<&[u8]> {
    let through =
        |bytes: &[u8], end: &[u8]| bytes.windows(end.len()).position(|window| window == end).unwrap() + end.len();
    let mut events = Vec::new();
    while !stream.is_empty() {
        let len = match stream {
            _ if stream.starts_with(b"\x1b[200~") => through(stream, b"\x1b[201~"),
            [0x1b, b'[', body @ ..] => 3 + body.iter().position(|&byte| byte >= 0x40).unwrap(),
            [0x1b, b']', ..] => through(stream, b"\x1b\\"),
            [0x1b, b'O', ..] => 3,
            [0x1b, ..] => 2,
            _ => (stream[0].leading_ones() as usize).max(1),
        };
        events.push(stream.split_off(..len).unwrap());
    }
    events
}

/// Name, start, and what then repeats. An empty repeat stands for random bytes.
pub(crate) const WORST_CASES: [(&str, &[u8], &[u8]); 7] = [
    ("paste of ESC bytes", b"\x1b[200~", b"\x1b"),
    ("near-miss end markers", b"\x1b[200~", b"\x1b[201"),
    ("endless parameters", b"\x1b[", b"1;"),
    ("endless OSC", b"\x1b]52;c;", b"A"),
    ("ESC bytes", b"", b"\x1b"),
    ("near-miss win32 reports", b"\x1b[65;30;97;1;0;1_", b"\x1b[65;30;97;1;0;1"),
    ("random bytes", b"", b""),
];

pub(crate) fn worst_case(start: &[u8], repeat: &[u8], len: usize) -> Vec<u8> {
    let mut state = 0x9e37_79b9_7f4a_7c15_u64;
    let random = std::iter::repeat_with(|| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 56) as u8
    });
    start.iter().chain(repeat.iter().cycle()).copied().chain(random).take(len).collect()
}
