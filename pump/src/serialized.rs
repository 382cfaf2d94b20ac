//! The `serde` feature: an owned event is written as a borrowed one is, and can be read back.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use vtin::serialized::Twin;

use crate::OwnedEvent;

impl Serialize for OwnedEvent {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.event().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for OwnedEvent {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let twin = Twin::<Payload>::deserialize(deserializer)?;
        twin.original().map(OwnedEvent::from).ok_or_else(|| de::Error::custom("a key's text is not UTF-8"))
    }
}

struct Payload(Vec<u8>);

impl AsRef<[u8]> for Payload {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl<'de> Deserialize<'de> for Payload {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let empty = Payload(Vec::new());
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(empty)
        } else {
            deserializer.deserialize_bytes(empty)
        }
    }
}

impl<'de> de::Visitor<'de> for Payload {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string or bytes")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self, E> {
        Ok(Payload(text.into()))
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<Self, E> {
        Ok(Payload(bytes.into()))
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut bytes: A) -> Result<Self, A::Error> {
        std::iter::from_fn(|| bytes.next_element().transpose()).collect::<Result<_, _>>().map(Payload)
    }
}
