use crate::{Button, Click, Event, MouseAction, MouseEvent};

/// The limits of a click, and the pace of a hold. Times are milliseconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GestureOptions {
    /// The most time from one press to the next within a double or triple click. Default 500.
    pub click_interval: u32,
    /// How far from its press a release may be, on each axis, and still click. Default 0; pixels want about 4.
    pub tolerance: u32,
    /// Repeat [`Event::Hold`] while a button is held. Default off.
    pub hold: bool,
    /// The time from the press to the first hold. Default 500.
    pub hold_delay: u32,
    /// The time between holds. Default 50.
    pub hold_interval: u32,
}

impl GestureOptions {
    /// The defaults, for `const` contexts.
    pub const DEFAULT: Self =
        GestureOptions { click_interval: 500, tolerance: 0, hold: false, hold_delay: 500, hold_interval: 50 };
}

impl Default for GestureOptions {
    fn default() -> Self {
        Self::DEFAULT
    }
}

#[derive(Clone, Copy, Debug)]
struct Press {
    /// The click that this press becomes.
    click: Click,
    time: u64,
}

/// Adds clicks and holds to a stream of events.
///
/// ```
/// use vtin::{Decoder, Gestures};
///
/// let (mut decoder, mut gestures) = (Decoder::new([0; 64]), Gestures::default());
/// let mut lines = Vec::new();
/// let mut events = decoder.feed(b"\x1b[<0;10;5M\x1b[<0;10;5m", 0);
/// while let Some(event) = events.next() {
///     lines.extend(gestures.feed(event, 0).map(|event| event.to_string()));
/// }
/// assert_eq!(lines, ["mouse press left 9,4", "mouse release left 9,4", "click left 9,4 count=1"]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Gestures {
    options: GestureOptions,
    /// The buttons that are down, latest last. There is room for each button once.
    held: heapless::Vec<Press, 8>,
    /// The press of the latest click, which the next press may continue.
    previous: Option<Press>,
    /// When the next hold is due, and that hold, which follows the pointer.
    hold: Option<(u64, Click)>,
}

impl Gestures {
    /// A recogniser with these options.
    pub const fn new(options: GestureOptions) -> Self {
        Gestures { options, held: heapless::Vec::new(), previous: None, hold: None }
    }

    /// Takes an event that arrived at `now`. Gives it back at once, and after it the click that it completes.
    ///
    /// A release that names no button gets the one that was pressed last.
    pub fn feed<'a>(&mut self, mut event: Event<'a>, now: u64) -> impl Iterator<Item = Event<'a>> + use<'a> {
        let click = match &mut event {
            Event::Mouse(mouse) => self.mouse(mouse, now),
            Event::Focus(false) => self.forget(),
            // The button may come up out of sight, and the hold must not run on until then.
            Event::MouseLeave => {
                self.hold = None;
                None
            }
            _ => None,
        };
        [event].into_iter().chain(click.map(Event::Click))
    }

    /// The time at which to call [`expire`](Self::expire).
    pub fn deadline(&self) -> Option<u64> {
        self.hold.map(|(due, _)| due)
    }

    /// The hold that is due at `now`, if one is. A host that comes late gets one hold, not all that it missed.
    pub fn expire(&mut self, now: u64) -> Option<Event<'static>> {
        let (_, click) = self.hold.filter(|&(due, _)| due <= now)?;
        self.hold = now.checked_add(u64::from(self.options.hold_interval.max(1))).map(|due| (due, click));
        Some(Event::Hold(click))
    }

    /// Whether `button` is down, as far as the events tell.
    pub fn is_down(&self, button: Button) -> bool {
        self.held.iter().any(|press| press.click.button == button)
    }

    /// Forgets the buttons that are down, as a loss of focus does. Call it when mouse reports stop for another reason.
    pub fn reset(&mut self) {
        *self = Gestures::new(self.options);
    }

    fn forget(&mut self) -> Option<Click> {
        self.reset();
        None
    }

    fn mouse(&mut self, mouse: &mut MouseEvent, now: u64) -> Option<Click> {
        match mouse.action {
            MouseAction::Press(button) => self.press(button, mouse, now),
            MouseAction::Release(button) => return self.release(button, mouse),
            MouseAction::Drag(_) => {
                if let Some((_, hold)) = &mut self.hold {
                    (hold.x, hold.y) = (mouse.x, mouse.y);
                }
            }
            // Motion with no button says that a release was lost.
            MouseAction::Move if !self.held.is_empty() => return self.forget(),
            _ => {}
        }
        None
    }

    fn press(&mut self, button: Button, mouse: &MouseEvent, now: u64) {
        let continued = self.previous.take().filter(|previous| {
            previous.click.button == button
                && now.saturating_sub(previous.time) <= u64::from(self.options.click_interval)
                && self.is_near(&previous.click, mouse)
        });
        let count = continued.map_or(1, |previous| previous.click.count % 3 + 1);
        let click = Click { button, mods: mouse.mods, x: mouse.x, y: mouse.y, pixels: mouse.pixels, count };
        self.held.retain(|press| press.click.button != button);
        self.held.push(Press { click, time: now }).ok();
        self.hold = self.options.hold.then(|| (now.saturating_add(u64::from(self.options.hold_delay)), click));
    }

    fn release(&mut self, named: Button, mouse: &mut MouseEvent) -> Option<Click> {
        let press = *self.held.iter().rfind(|press| named == Button::None || press.click.button == named)?;
        let button = press.click.button;
        mouse.action = MouseAction::Release(button);
        self.held.retain(|press| press.click.button != button);
        self.hold = self.hold.filter(|(_, hold)| hold.button != button);
        self.previous = Some(press).filter(|press| self.is_near(&press.click, mouse));
        self.previous.map(|press| press.click)
    }

    fn is_near(&self, click: &Click, mouse: &MouseEvent) -> bool {
        click.x.abs_diff(mouse.x).max(click.y.abs_diff(mouse.y)) <= self.options.tolerance
    }
}
