use crate::{Event, MouseAction, MouseEvent};

/// Keeps only the last of consecutive moves, or of consecutive drags with one button, in a batch of events.
///
/// ```
/// use vtin::{Coalescer, Event, MouseAction, MouseEvent};
///
/// let mut coalescer = Coalescer::new();
/// let moves = (0..100).map(|x| Event::Mouse(MouseEvent::new(MouseAction::Move, x, 0)));
/// assert_eq!(moves.flat_map(|event| coalescer.feed(event)).count(), 0);
/// assert_eq!(coalescer.flush().unwrap().to_string(), "mouse move none 99,0");
/// ```
#[derive(Clone, Debug, Default)]
pub struct Coalescer {
    motion: Option<MouseEvent>,
}

impl Coalescer {
    /// A coalescer that holds nothing.
    pub const fn new() -> Self {
        Coalescer { motion: None }
    }

    /// Takes an event. Motion is held back; any other event comes out at once, after the motion before it.
    pub fn feed<'a>(&mut self, event: Event<'a>) -> impl Iterator<Item = Event<'a>> + use<'a> {
        let (before, passed) = match event {
            Event::Mouse(mouse @ MouseEvent { action: MouseAction::Move | MouseAction::Drag(_), .. }) => {
                (self.motion.replace(mouse).filter(|before| before.action != mouse.action), None)
            }
            other => (self.motion.take(), Some(other)),
        };
        before.map(Event::Mouse).into_iter().chain(passed)
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.motion.is_none()
    }

    /// Ends the batch, and gives the motion that was held back.
    pub fn flush(&mut self) -> Option<Event<'static>> {
        self.motion.take().map(Event::Mouse)
    }
}
