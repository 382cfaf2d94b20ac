//! Prints `vtin.h`. cbindgen runs on one module at a time, so that each group stands together under its own text.

use std::path::Path;

use cbindgen::{Builder, Config, DocumentationStyle, Language, Style};

const GROUPS: [&str; 17] = [
    "status",
    "event",
    "inspect",
    "options",
    "decoder",
    "modes",
    "shortcut",
    "keymap",
    "handshake",
    "gestures",
    "router",
    "encoder",
    "connection",
    "pump",
    "queries",
    "waker",
    "keys",
];

/// A module's `//!` text as a C comment.
fn introduction(source: &Path) -> String {
    let text = std::fs::read_to_string(source).expect("the module is readable");
    let lines: String =
        text.lines().map_while(|line| line.strip_prefix("//!")).map(|line| format!(" *{line}\n")).collect();
    format!("/* {}\n{lines} */", "=".repeat(116))
}

fn declarations(source: &Path) -> String {
    let mut config = Config {
        language: Language::C,
        style: Style::Both,
        no_includes: true,
        usize_is_size_t: true,
        line_length: 120,
        documentation_style: DocumentationStyle::C99,
        ..Config::default()
    };
    config.export.include = std::fs::read_to_string(source)
        .expect("the module is readable")
        .lines()
        .filter_map(|line| Some(line.strip_prefix("pub struct ")?.split([' ', '(']).next()?.to_owned()))
        .collect();
    let mut text = Vec::new();
    Builder::new().with_config(config).with_src(source).generate().expect("cbindgen reads the module").write(&mut text);
    String::from_utf8(text).expect("cbindgen writes UTF-8")
}

fn main() {
    let sources = Path::new(env!("CARGO_MANIFEST_DIR")).join("../src");
    println!("/* Generated from ffi/src by `make header`. SPDX-License-Identifier: MIT OR Apache-2.0 */\n");
    println!("{}\n", introduction(&sources.join("lib.rs")));
    println!("#ifndef VTIN_H\n#define VTIN_H\n\n#include <stddef.h>\n#include <stdint.h>\n");
    println!("#ifdef __cplusplus\nextern \"C\" {{\n#endif\n");
    for group in GROUPS {
        let source = sources.join(group).with_extension("rs");
        // Constants of one family stand together; cbindgen would put a blank line after each.
        let mut lines: Vec<_> = declarations(&source).trim().lines().map(str::to_owned).collect();
        let family = |line: &str| Some(line.strip_prefix("#define VTIN_")?.split(['_', ' ']).next()?.to_owned());
        for index in (1..lines.len()).rev() {
            let next = lines[index + 1..].iter().find(|line| !line.starts_with("//")).and_then(|line| family(line));
            if lines[index].is_empty() && next.is_some() && family(&lines[index - 1]) == next {
                lines.remove(index);
            }
        }
        println!("{}\n\n{}\n", introduction(&source), lines.join("\n"));
    }
    println!("#ifdef __cplusplus\n}}\n#endif\n\n#endif /* VTIN_H */");
}
