//! In any charset: cuts change nothing, no control is lost or made, and what a character is written as reads as one.

#![no_main]

use vtin_pump::{Charset, Converter};

const NAMES: [&str; 10] =
    ["EUC-JP", "SJIS", "GBK", "GB18030", "Big5", "EUC-KR", "KOI8-R", "ISO-8859-1", "TIS-620", "437"];

fn convert(charset: Charset, bytes: &[u8], size: usize) -> Vec<u8> {
    let (mut converter, mut all) = (Converter::new(charset), Vec::new());
    bytes.chunks(size).for_each(|read| all.extend_from_slice(converter.to_utf8(read, 0)));
    all.extend_from_slice(converter.to_utf8(&[], u64::MAX));
    all
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, bytes)) = data.split_first() else { return };
    // A server has the name from its client.
    if let Ok(Ok(charset)) = str::from_utf8(bytes).map(str::parse::<Charset>) {
        assert_eq!(charset.to_string().parse(), Ok(charset));
    }
    let charset = NAMES[usize::from(choice & 15) % NAMES.len()].parse().unwrap();
    let whole = convert(charset, bytes, usize::MAX);
    assert_eq!(convert(charset, bytes, usize::from(choice >> 4) + 1), whole);
    let controls = |bytes: &[u8]| bytes.iter().copied().filter(|&byte| byte < 0x20).collect::<Vec<u8>>();
    assert_eq!(controls(&whole), controls(bytes));
    let text: String =
        whole.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|one| *one > '\u{9f}').collect();
    let read = String::from_utf8(convert(charset, Converter::new(charset).to_charset(text.as_bytes()), usize::MAX));
    assert_eq!(read.map(|read| read.chars().count()), Ok(text.chars().count()), "{text}");
});
