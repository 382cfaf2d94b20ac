use std::fmt;

use vtin::Event;

/// An event that owns its payloads, so that it can be kept or sent to another thread.
///
/// ```
/// let mut decoder = vtin::Decoder::new([0; 64]);
/// let kept = vtin_pump::OwnedEvent::from(decoder.feed(b"\x1b[200~hi\x1b[201~", 0).next().unwrap());
/// drop(decoder);
/// assert_eq!(kept.event().text(), b"hi");
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct OwnedEvent {
    shell: Event<'static>,
    payloads: [Box<[u8]>; 3],
}

impl OwnedEvent {
    /// The event.
    pub fn event(&self) -> Event<'_> {
        let mut payloads = self.payloads.iter();
        self.shell.map_payloads(|_| payloads.next().map_or(&[], |payload| payload))
    }
}

impl From<Event<'_>> for OwnedEvent {
    fn from(event: Event<'_>) -> Self {
        let mut payloads: [Box<[u8]>; 3] = Default::default();
        let mut slots = payloads.iter_mut();
        let shell = event.map_payloads(|payload| {
            *slots.next().expect("no event has four payloads") = payload.into();
            &[]
        });
        OwnedEvent { shell, payloads }
    }
}

impl fmt::Debug for OwnedEvent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.event().fmt(f)
    }
}

impl fmt::Display for OwnedEvent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.event().fmt(f)
    }
}
