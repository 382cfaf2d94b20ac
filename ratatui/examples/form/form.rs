//! A list of notes, and a text widget to add one. `--inline` keeps the shell's screen, and `--keys FILE` reads a keymap.

use std::collections::BTreeMap;
use std::error::Error;
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fs, io};

use ratatui::crossterm::event::Event as WidgetEvent;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::widgets::{Block, List, ListState};
use ratatui::{Frame, Viewport};
use ratatui_textarea::TextArea;
use vtin_ratatui::vtin::{Binding, Event, Keymap, Mapped};
use vtin_ratatui::{Config, Events, OwnedEvent, Terminal, to_crossterm};

#[derive(Clone, Copy, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Action {
    Quit,
    Add,
    NewLine,
    Edit,
    Stop,
    Previous,
    Next,
}

pub(crate) struct Form {
    keymap: Keymap<Action, Vec<(Binding, Action)>>,
    started: Instant,
    text: TextArea<'static>,
    notes: Vec<String>,
    list: ListState,
    list_area: Rect,
    has_shift_enter: bool,
    pub(crate) is_done: bool,
}

impl Form {
    pub(crate) fn open() -> Result<(Form, Terminal, Events), Box<dyn Error>> {
        let file = env::args().skip_while(|argument| argument != "--keys").nth(1);
        let keys = file.map_or(Ok(include_str!("keys.toml").into()), fs::read_to_string)?;
        let bindings: BTreeMap<Binding, Action> = toml::from_str(&keys)?;
        let form = Form {
            keymap: Keymap::new(bindings.into_iter().collect()),
            started: Instant::now(),
            text: TextArea::default(),
            notes: ["milk", "bread", "tea"].map(String::from).into(),
            list: ListState::default().with_selected(Some(0)),
            list_area: Rect::default(),
            has_shift_enter: false,
            is_done: false,
        };
        let mut config = Config::default();
        config.gestures = Some(Default::default());
        let is_inline = env::args().any(|argument| argument == "--inline");
        let (terminal, events) =
            vtin_ratatui::init_with(config, if is_inline { Viewport::Inline(12) } else { Viewport::Fullscreen })?;
        Ok((form, terminal, events))
    }

    pub(crate) fn draw(&mut self, frame: &mut Frame<'_>) {
        let [list, text, help] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(4), Constraint::Length(1)]).areas(frame.area());
        let block = Block::bordered().title("Notes");
        self.list_area = block.inner(list);
        let notes = List::new(self.notes.iter().map(String::as_str)).block(block).highlight_symbol("> ");
        frame.render_stateful_widget(notes, list, &mut self.list);
        self.text.set_block(Block::bordered().title("New note"));
        frame.render_widget(&self.text, text);
        let new_line = if self.has_shift_enter { "Shift+Enter" } else { "Alt+Enter" };
        frame.render_widget(format!("Enter adds, {new_line} breaks the line, Ctrl+X Ctrl+E edits, Ctrl+C quits"), help);
    }

    /// How long to wait for an event. The help line follows what the terminal turns out to have.
    pub(crate) fn patience(&self) -> Duration {
        self.keymap
            .deadline()
            .map_or(Duration::from_millis(500), |deadline| Duration::from_millis(deadline.saturating_sub(self.now())))
    }

    /// `None` is a timeout.
    pub(crate) fn handle(&mut self, event: Option<OwnedEvent>, events: &Events) -> Result<(), Box<dyn Error>> {
        let keep = |mapped: Mapped<'_, Action>| match mapped {
            Mapped::Action(&action) => Some(Ok(action)),
            Mapped::Unbound(event) => Some(Err(OwnedEvent::from(event))),
            _ => None,
        };
        let now = self.now();
        let steps: Vec<_> = match &event {
            Some(event) => self.keymap.feed(event.event(), now).filter_map(keep).collect(),
            None => self.keymap.expire(now).filter_map(keep).collect(),
        };
        let shift_enter = "shift+enter".parse()?;
        self.has_shift_enter = events.handle().with(move |pump| Ok(pump.can_tell(shift_enter))).wait()?;
        for step in steps {
            match step {
                Ok(action) => self.act(action, events)?,
                Err(event) => self.take(event.event()),
            }
        }
        Ok(())
    }

    fn now(&self) -> u64 {
        self.started.elapsed().as_millis() as u64
    }

    fn act(&mut self, action: Action, events: &Events) -> io::Result<()> {
        match action {
            Action::Quit => self.is_done = true,
            Action::Add => self.notes.push(std::mem::take(&mut self.text).lines().join(" / ")),
            Action::NewLine => self.text.insert_newline(),
            Action::Edit => self.text = events.suspended(|| edit(&self.text.lines().join("\n")))??.lines().collect(),
            Action::Stop => events.handle().with(|pump| pump.stop_job()).wait()?,
            Action::Previous => self.list.select_previous(),
            Action::Next => self.list.select_next(),
        }
        Ok(())
    }

    fn take(&mut self, event: Event<'_>) {
        match (event, to_crossterm(event)) {
            (Event::Click(click), _) if self.list_area.contains((click.x as u16, click.y as u16).into()) => {
                self.list.select(Some(self.list.offset() + usize::from(click.y as u16 - self.list_area.y)));
            }
            (_, Some(WidgetEvent::Paste(text))) => _ = self.text.insert_str(text.replace('\r', "\n")),
            (_, Some(event)) => _ = self.text.input(event),
            _ => {}
        }
    }
}

fn edit(text: &str) -> io::Result<String> {
    let path = env::temp_dir().join(format!("form-{}.txt", std::process::id()));
    io::Write::write_all(&mut fs::File::create_new(&path)?, text.as_bytes())?;
    let editor = env::var("EDITOR").unwrap_or(if cfg!(windows) { "notepad" } else { "vi" }.into());
    let mut words = editor.split_whitespace();
    let edited = Command::new(words.next().unwrap_or("vi"))
        .args(words)
        .arg(&path)
        .status()
        .and_then(|_| fs::read_to_string(&path));
    fs::remove_file(&path).and(edited)
}
