//! Prints crossterm's events, which a thread reads. `c` asks for the cursor, `e` lets a shell read a line, and `q` quits.

use std::process::Command;
use std::sync::mpsc;
use std::{io, thread};

use crossterm::event::{Event, KeyCode};
use vtin_crossterm::{cursor_position, disable_raw_mode, enable_raw_mode, read};

fn main() -> io::Result<()> {
    enable_raw_mode()?;
    let (sender, events) = mpsc::channel();
    thread::spawn(move || while sender.send(read()).is_ok() {});
    print!("c: cursor, e: shell, q: quit\r\n");
    for event in events {
        match event? {
            Event::Key(key) if key == KeyCode::Char('q').into() => break,
            Event::Key(key) if key == KeyCode::Char('c').into() => print!("cursor {:?}\r\n", cursor_position()?),
            Event::Key(key) if key == KeyCode::Char('e').into() => {
                disable_raw_mode()?;
                Command::new("sh").args(["-c", r#"echo "A line?"; read -r line; echo "It was $line.""#]).status()?;
                enable_raw_mode()?;
                print!("back\r\n");
            }
            Event::Key(key) => print!("{:?} [{}]\r\n", key.code, key.modifiers),
            other => print!("{other:?}\r\n"),
        }
    }
    disable_raw_mode()
}
