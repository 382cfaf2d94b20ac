//! A text widget in a program written for crossterm's events. Escape quits.

use std::io;
use std::time::Duration;

use ratatui::crossterm::event::{Event, KeyCode};
use ratatui::widgets::Block;
use ratatui_textarea::TextArea;
use vtin_ratatui::drop_in;

fn main() -> io::Result<()> {
    let mut terminal = drop_in::init()?;
    let mut text = TextArea::default();
    text.set_block(Block::bordered().title("Text"));
    loop {
        terminal.draw(|frame| frame.render_widget(&text, frame.area()))?;
        if drop_in::poll(Duration::from_secs(1))? {
            match drop_in::read()? {
                Event::Key(key) if key.code == KeyCode::Esc => break,
                Event::Key(key) => _ = text.input(key),
                _ => {}
            }
        }
    }
    drop_in::restore()?;
    println!("{:?}", text.lines());
    Ok(())
}
