//! Drawing through the pump. crossterm only formats the sequences, and never touches the terminal.

use std::io::{self, Write};
use std::time::Duration;

use ratatui::backend::{Backend as _, ClearType, CrosstermBackend, WindowSize};
use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::{Position, Rect, Size};
use vtin_pump::vtin::{Event, Query, Reply};

use crate::link::Link;

/// Only a terminal that answers nothing at all takes this long.
const CURSOR_TIMEOUT: Duration = Duration::from_secs(5);

/// A ratatui backend that asks for the cursor and the size through the pump, so that no key is lost.
#[derive(Debug)]
pub struct Backend {
    link: Link,
    /// What the next flush writes.
    frame: Vec<u8>,
    /// What the screen should show. ratatui draws only changes, and does not know when another program has drawn.
    shown: Buffer,
    /// The first row of an inline viewport, or one above it.
    pub(crate) inline_top: Option<u16>,
    /// The row that the cursor was last put in.
    cursor_row: u16,
}

impl Backend {
    pub(crate) fn new(link: Link) -> io::Result<Self> {
        let (frame, shown) = (Vec::new(), Buffer::default());
        let mut backend = Backend { link, frame, shown, inline_top: None, cursor_row: 0 };
        backend.forget_shown().map(|()| backend)
    }

    fn formatter(&mut self) -> CrosstermBackend<&mut Vec<u8>> {
        CrosstermBackend::new(&mut self.frame)
    }

    /// For the calls after which ratatui does not flush.
    fn send(&mut self, format: impl FnOnce(&mut CrosstermBackend<&mut Vec<u8>>) -> io::Result<()>) -> io::Result<()> {
        format(&mut self.formatter()).and_then(|()| Write::flush(self))
    }

    fn forget_shown(&mut self) -> io::Result<()> {
        self.size().map(|size| self.shown = Buffer::empty(Rect::from((Position::ORIGIN, size))))
    }

    /// Scrolls what another program has printed to above an inline viewport, and clears the rest.
    fn make_room(&mut self, top: u16) -> io::Result<()> {
        let cursor = self.get_cursor_position()?;
        let (printed_rows, bottom) = (cursor.y + u16::from(cursor.x > 0), self.shown.area.height.saturating_sub(1));
        let mut formatter = self.formatter();
        formatter.set_cursor_position((0, bottom))?;
        formatter.append_lines(printed_rows.saturating_sub(top))?;
        formatter.set_cursor_position((0, top))?;
        formatter.clear_region(ClearType::AfterCursor)
    }

    #[cfg(feature = "scrolling-regions")]
    fn scroll_shown(&mut self, rows: &std::ops::Range<u16>, count: u16, is_up: bool) {
        let cells = |rows: u16| usize::from(rows) * usize::from(self.shown.area.width);
        let (range, moved) = (cells(rows.start)..cells(rows.end), cells(count));
        let Some(region) = self.shown.content.get_mut(range) else { return };
        let (len, moved) = (region.len(), moved.min(region.len()));
        region[if is_up { 0..moved } else { len - moved..len }].fill(Cell::EMPTY);
        region.rotate_left(if is_up { moved } else { len - moved });
    }

    fn sizes(&self) -> io::Result<WindowSize> {
        let size = self.link.with(|pump| pump.size())?;
        let pair = |width, height| {
            Size::new(u16::try_from(width).unwrap_or(u16::MAX), u16::try_from(height).unwrap_or(u16::MAX))
        };
        Ok(WindowSize {
            columns_rows: pair(size.columns, size.rows),
            pixels: pair(size.pixel_width, size.pixel_height),
        })
    }
}

/// For `execute!` and other sequences of the program's own.
impl Write for Backend {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.frame.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        let frame = std::mem::take(&mut self.frame);
        if frame.is_empty() { Ok(()) } else { self.link.with(move |pump| pump.write_all(&frame)) }
    }
}

impl ratatui::backend::Backend for Backend {
    type Error = io::Error;

    fn draw<'a, I: Iterator<Item = (u16, u16, &'a Cell)>>(&mut self, content: I) -> io::Result<()> {
        let is_lost = self.link.take_screen_lost();
        self.inline_top.filter(|_| is_lost).map_or(Ok(()), |top| self.make_room(top))?;
        let Backend { frame, shown, .. } = self;
        let mut formatter = CrosstermBackend::new(frame);
        if is_lost {
            let blank = Buffer::empty(shown.area);
            formatter.draw(blank.diff(shown).into_iter())?;
        }
        formatter.draw(
            content.inspect(|&(x, y, cell)| shown.cell_mut((x, y)).into_iter().for_each(|kept| kept.clone_from(cell))),
        )
    }

    fn append_lines(&mut self, count: u16) -> io::Result<()> {
        self.send(|formatter| formatter.append_lines(count))
    }

    fn hide_cursor(&mut self) -> io::Result<()> {
        self.send(|formatter| formatter.hide_cursor())
    }

    fn show_cursor(&mut self) -> io::Result<()> {
        self.send(|formatter| formatter.show_cursor())
    }

    fn get_cursor_position(&mut self) -> io::Result<Position> {
        Write::flush(self)?;
        match self.link.with(|pump| pump.query(Query::Cursor, CURSOR_TIMEOUT))?.event() {
            Some(Event::Reply(Reply::Cursor { x, y })) => Ok(Position::new(x as u16, y as u16)),
            _ => Err(io::Error::other("the terminal does not tell where its cursor is")),
        }
    }

    fn set_cursor_position<P: Into<Position>>(&mut self, position: P) -> io::Result<()> {
        let position = position.into();
        self.cursor_row = position.y;
        self.send(|formatter| formatter.set_cursor_position(position))
    }

    fn clear(&mut self) -> io::Result<()> {
        self.clear_region(ClearType::All)
    }

    fn clear_region(&mut self, region: ClearType) -> io::Result<()> {
        if matches!(region, ClearType::All | ClearType::AfterCursor) {
            // ratatui draws its viewport anew after these.
            self.forget_shown()?;
            self.inline_top = self.inline_top.map(|_| if region == ClearType::All { 0 } else { self.cursor_row });
        }
        self.send(|formatter| formatter.clear_region(region))
    }

    fn size(&self) -> io::Result<Size> {
        Ok(self.sizes()?.columns_rows)
    }

    fn window_size(&mut self) -> io::Result<WindowSize> {
        self.sizes()
    }

    fn flush(&mut self) -> io::Result<()> {
        Write::flush(self)
    }

    #[cfg(feature = "scrolling-regions")]
    fn scroll_region_up(&mut self, region: std::ops::Range<u16>, count: u16) -> io::Result<()> {
        self.scroll_shown(&region, count, true);
        self.send(|formatter| formatter.scroll_region_up(region, count))
    }

    #[cfg(feature = "scrolling-regions")]
    fn scroll_region_down(&mut self, region: std::ops::Range<u16>, count: u16) -> io::Result<()> {
        self.scroll_shown(&region, count, false);
        self.send(|formatter| formatter.scroll_region_down(region, count))
    }
}
