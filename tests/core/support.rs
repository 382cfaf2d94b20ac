//! Running a decoder in virtual time.

use std::path::PathBuf;

use vtin::{Decoder, Event, Events, GestureOptions, Gestures, Options, Shortcut};
use vtin_pump::OwnedEvent;

pub(crate) type Read = (u64, Vec<u8>);

#[derive(Clone, Debug)]
pub(crate) struct Setup {
    pub(crate) options: Options,
    pub(crate) buffer_size: usize,
    pub(crate) cursor_queries: u32,
    pub(crate) gestures: Option<GestureOptions>,
    /// Defined keys, which get room of their own in the buffer.
    pub(crate) keys: Vec<(Vec<u8>, Shortcut)>,
}

impl Default for Setup {
    fn default() -> Self {
        Setup { options: Options::default(), buffer_size: 4096, cursor_queries: 0, gestures: None, keys: Vec::new() }
    }
}

impl Setup {
    /// Each event with the bytes that it came from.
    pub(crate) fn run(&self, reads: &[Read]) -> Vec<(OwnedEvent, Vec<u8>)> {
        let key_room: usize = self.keys.iter().map(|(bytes, _)| bytes.len() + 6).sum();
        let mut decoder = Decoder::with_options(vec![0; self.buffer_size + key_room], self.options);
        self.keys.iter().for_each(|(bytes, key)| decoder.define_key(bytes, *key).unwrap());
        decoder.set_cursor_queries(self.cursor_queries);
        let mut gestures = self.gestures.map(Gestures::new);
        let mut all = Vec::new();
        for (now, bytes) in reads {
            let deadline = |decoder: &Decoder<_>, gestures: &Option<Gestures>| {
                decoder.deadline().into_iter().chain(gestures.as_ref().and_then(Gestures::deadline)).min()
            };
            while let Some(due) = deadline(&decoder, &gestures).filter(|due| due <= now) {
                collect(decoder.expire(due), &mut gestures, due, &mut all);
                all.extend(
                    gestures.as_mut().and_then(|gestures| gestures.expire(due)).map(|hold| (hold.into(), vec![])),
                );
            }
            collect(decoder.feed(bytes, *now), &mut gestures, *now, &mut all);
        }
        collect(decoder.finish(), &mut gestures, reads.last().map_or(0, |read| read.0), &mut all);
        all
    }

    pub(crate) fn events(&self, bytes: &[u8]) -> Vec<OwnedEvent> {
        self.run(&[(0, bytes.to_vec())]).into_iter().map(|(event, _)| event).collect()
    }

    pub(crate) fn lines(&self, reads: &[Read]) -> Vec<String> {
        self.run(reads).iter().map(|(event, _)| event.to_string()).collect()
    }
}

fn collect(mut events: Events<'_>, gestures: &mut Option<Gestures>, now: u64, all: &mut Vec<(OwnedEvent, Vec<u8>)>) {
    while let Some((event, bytes)) = events.next_with_bytes() {
        match gestures {
            Some(gestures) => all.extend(gestures.feed(event, now).map(|event| (event.into(), bytes.to_vec()))),
            None => all.push((event.into(), bytes.to_vec())),
        }
    }
}

/// The event lines of one read, with the default options.
pub(crate) fn lines(bytes: &[u8]) -> Vec<String> {
    Setup::default().lines(&[(0, bytes.to_vec())])
}

/// The only event of one read.
pub(crate) fn only_event(bytes: &[u8]) -> OwnedEvent {
    let [event] = Setup::default().events(bytes).try_into().expect("one event");
    event
}

pub(crate) fn key_of(event: &OwnedEvent) -> Option<vtin::KeyEvent<'_>> {
    if let Event::Key(key) = event.event() { Some(key) } else { None }
}

/// The same reads, cut into pieces of `size` bytes.
pub(crate) fn recut(reads: &[Read], size: usize) -> Vec<Read> {
    reads.iter().flat_map(|(time, bytes)| bytes.chunks(size).map(|piece| (*time, piece.to_vec()))).collect()
}

/// The files in a folder of `tests`, in order.
pub(crate) fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let mut paths: Vec<_> = entries
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|found| found == extension))
        .collect();
    paths.sort();
    assert!(!paths.is_empty(), "no {extension} files in {folder}");
    paths
}
