use std::collections::BTreeMap;

use vtin::{Binding, Shortcut};
use vtin_pump::OwnedEvent;

use crate::support::{Setup, only_event};

#[test]
fn every_kind_of_event_comes_back_from_json() {
    let input = b"A+ \x1b[0;;20320u\x1b[1089:1057:99;6:3u\x1b[65;30;97;1;160;2_\x1b[<0;1;1M\x1b[<0;1;1m\x1b[<80;1;1M\x1b[I\
        \x1b[200~\"\n\xff\x1b[201~\x1b[48;1;2;3;4t\x1b[?997;1n\x1b[?999;2n\x1b[?5;7z\xff\x1b[5;5R\x1b[?62c\x1b[?1;2$y\x1b[?1u\
        \x1bP>|x\x1b\\\x1bP1+r41=42\x1b\\\x1b]4;1;rgb:1/2/3\x07\x1b]52;c;aGk=\x07\x1b[?2;0;4;3S\
        \x1b]5522;type=read:status=DATA:mime=Lg==:pw=cHc=;aGk=\x1b\\";
    let events = Setup { gestures: Some(Default::default()), ..Setup::default() }.events(input);
    assert_eq!(events.len(), 27);
    for event in events {
        let json = serde_json::to_string(&event.event()).unwrap();
        assert_eq!(serde_json::from_reader::<_, OwnedEvent>(json.as_bytes()).unwrap(), event, "{json}");
    }
    let json = serde_json::to_value(only_event(b"\x1b[13;6u")).unwrap();
    assert_eq!((&json["key"]["key"], &json["key"]["mods"]), (&"enter".into(), &"SHIFT | CTRL".into()));
}

#[test]
fn shortcuts_and_bindings_are_their_text() {
    let keys: BTreeMap<Binding, Shortcut> = serde_json::from_str(r#"{"C-x C-s": "<CR>"}"#).unwrap();
    assert_eq!(serde_json::to_string(&keys).unwrap(), r#"{"ctrl+x ctrl+s":"enter"}"#);
    assert!(serde_json::from_str::<Shortcut>(r#""hpyer+x""#).unwrap_err().to_string().contains("hpyer"));
}
