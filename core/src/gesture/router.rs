use core::fmt;

use crate::{Button, Click, Event, MouseAction, MouseEvent};

/// A rectangle, in the unit of the mouse events.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rect {
    /// The first column.
    pub x: i32,
    /// The first row.
    pub y: i32,
    /// The number of columns.
    pub width: u32,
    /// The number of rows.
    pub height: u32,
}

impl Rect {
    /// The rectangle with its top left at `x`, `y`.
    pub const fn new(x: i32, y: i32, width: u32, height: u32) -> Self {
        Rect { x, y, width, height }
    }

    /// Whether the point is in the rectangle.
    pub const fn contains(&self, x: i32, y: i32) -> bool {
        x >= self.x && y >= self.y && x.abs_diff(self.x) < self.width && y.abs_diff(self.y) < self.height
    }
}

/// What happened to a region.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RouteKind {
    /// The pointer came in.
    Enter,
    /// The pointer went out. Each `Enter` has one.
    Leave,
    /// A mouse event, with coordinates relative to the region.
    Mouse(MouseEvent),
    /// A click that was pressed and released in the region, however far apart, with the press's relative coordinates.
    Click(Click),
    /// A hold, with relative coordinates.
    Hold(Click),
    /// The region's press ended with no release, as when the focus was lost.
    Cancel,
}

/// An event for one region.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Routed {
    /// The region's id.
    pub id: u32,
    /// What happened.
    pub kind: RouteKind,
    /// The pointer is over the region. A region with the grab gets events from outside it too.
    pub inside: bool,
}

/// The router has no room for another region.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RouterFull;

impl fmt::Display for RouterFull {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the router has no room for another region")
    }
}

impl core::error::Error for RouterFull {}

/// Who gets the mouse events, whatever is under the pointer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Grab {
    None,
    /// From a press to its release. A press outside every region grabs for nobody.
    Press(Option<u32>, Button),
    Manual(u32),
}

/// Finds the region that a mouse event is for, among at most `N`.
///
/// ```
/// use vtin::{Button, Event, MouseAction, MouseEvent, Rect, RouteKind, Router};
///
/// let mut router = Router::<8>::new();
/// router.add(7, Rect::new(10, 2, 20, 3))?;
/// let press = Event::Mouse(MouseEvent::new(MouseAction::Press(Button::Left), 12, 3));
/// let kinds: Vec<_> = router.route(&press).map(|routed| (routed.id, routed.kind)).collect();
/// let relative = MouseEvent::new(MouseAction::Press(Button::Left), 2, 1);
/// assert_eq!(kinds, [(7, RouteKind::Enter), (7, RouteKind::Mouse(relative))]);
/// # Ok::<(), vtin::RouterFull>(())
/// ```
#[derive(Clone, Debug)]
pub struct Router<const N: usize> {
    regions: heapless::Vec<(u32, Rect), N>,
    hovered: Option<u32>,
    grab: Grab,
    /// The region in which the latest release ended a press of its own, and which therefore gets the click.
    clickable: Option<u32>,
    /// The latest press, and the region that it was in.
    pressed: Option<(Click, u32)>,
    /// How far the latest release was from its press.
    distance: u32,
    /// The most such distance at which the gestures have given a click. Beyond it, the router gives one itself.
    reach: u32,
    /// The region whose press a manual grab ended, and which has yet to be told.
    displaced: Option<u32>,
}

impl<const N: usize> Default for Router<N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const N: usize> Router<N> {
    /// A router with no regions.
    pub const fn new() -> Self {
        Router {
            regions: heapless::Vec::new(),
            hovered: None,
            grab: Grab::None,
            clickable: None,
            pressed: None,
            distance: 0,
            reach: 0,
            displaced: None,
        }
    }

    /// Removes the regions, for a new layout. The hover and the grab stay with their ids.
    pub fn clear(&mut self) {
        self.regions.clear();
    }

    /// Adds a region on top of those added before.
    pub fn add(&mut self, id: u32, rect: Rect) -> Result<(), RouterFull> {
        self.regions.push((id, rect)).map_err(|_| RouterFull)
    }

    /// The topmost region at a point.
    pub fn hit(&self, x: i32, y: i32) -> Option<u32> {
        self.regions.iter().rfind(|(_, rect)| rect.contains(x, y)).map(|&(id, _)| id)
    }

    /// The region that the pointer is in.
    pub fn hovered(&self) -> Option<u32> {
        self.hovered
    }

    /// The region that has the grab. It is pressed from outside while it is not [`hovered`](Self::hovered).
    pub fn grabbed(&self) -> Option<u32> {
        match self.grab {
            Grab::None => None,
            Grab::Press(id, _) => id,
            Grab::Manual(id) => Some(id),
        }
    }

    /// Sends all mouse events to one region, as for an open menu, until this is called with `None`.
    /// Another region that is pressed now gets [`RouteKind::Cancel`] with the next event.
    pub fn set_grab(&mut self, id: Option<u32>) {
        if let Grab::Press(pressed, _) = self.grab {
            self.displaced = pressed.filter(|_| pressed != id);
        }
        self.grab = id.map_or(Grab::None, Grab::Manual);
    }

    /// What `event` means to the regions, in order. Clicks and holds come from [`Gestures`](crate::Gestures).
    pub fn route(&mut self, event: &Event<'_>) -> impl Iterator<Item = Routed> + use<N> {
        let mut routed = [None; 5];
        let [cancel, leave, enter, main, click] = &mut routed;
        let displaced = self.displaced.take().map(|id| self.cancelled(id));
        match *event {
            Event::Mouse(mouse) => {
                // Motion with no button, or a second press of the same one, says that a release was lost.
                if matches!((self.grab, mouse.action), (Grab::Press(_, held), MouseAction::Press(button)) if held == button)
                    || mouse.action == MouseAction::Move
                {
                    *cancel = self.cancel_press();
                }
                let under = self.hit(mouse.x, mouse.y);
                let target = if self.grab == Grab::None { under } else { self.grabbed() };
                *main = self.relative(target, mouse.x, mouse.y, |x, y| RouteKind::Mouse(MouseEvent { x, y, ..mouse }));
                self.follow_buttons(mouse.action, target.filter(|_| target == under), under);
                *click = self.slipped_click(&mouse, target.filter(|_| target == under));
                let hovered = under.filter(|_| self.grab == Grab::None || under == target);
                [*leave, *enter] = self.hover(hovered);
                // A region that loses its grab hears of the release before another hears of the pointer.
                if hovered != target && self.grab == Grab::None {
                    core::mem::swap(enter, main);
                }
            }
            Event::Click(click) => {
                self.reach = self.reach.max(self.distance);
                let target = self.clickable.take();
                *main = self.relative(target, click.x, click.y, |x, y| RouteKind::Click(Click { x, y, ..click }));
            }
            Event::Hold(hold) => {
                *main = self.relative(self.grabbed(), hold.x, hold.y, |x, y| RouteKind::Hold(Click { x, y, ..hold }));
            }
            Event::Focus(false) => {
                *cancel = self.cancel_press();
                [*leave, *enter] = self.hover(None);
            }
            Event::MouseLeave => [*leave, *enter] = self.hover(None),
            _ => {}
        }
        *cancel = cancel.or(displaced);
        routed.into_iter().flatten()
    }

    /// `inside` is the target, if the pointer is over it.
    fn follow_buttons(&mut self, action: MouseAction, inside: Option<u32>, under: Option<u32>) {
        self.clickable = None;
        match (self.grab, action) {
            (Grab::None, MouseAction::Press(button)) => self.grab = Grab::Press(under, button),
            (Grab::Press(_, held), MouseAction::Release(button)) if button == held || button == Button::None => {
                self.grab = Grab::None;
                self.clickable = inside;
            }
            (Grab::Press(..) | Grab::Manual(_), MouseAction::Release(_)) => self.clickable = inside,
            _ => {}
        }
    }

    /// The click of a release that is in the region of its press, and too far from it for the gestures.
    fn slipped_click(&mut self, mouse: &MouseEvent, inside: Option<u32>) -> Option<Routed> {
        self.distance = 0;
        let released = match mouse.action {
            MouseAction::Release(button) => button,
            MouseAction::Press(button) => {
                let click = Click { mods: mouse.mods, pixels: mouse.pixels, ..Click::new(button, mouse.x, mouse.y) };
                self.pressed = inside.map(|id| (click, id));
                return None;
            }
            _ => return None,
        };
        let (click, id) = self.pressed.take_if(|(click, _)| released == click.button || released == Button::None)?;
        self.distance = click.x.abs_diff(mouse.x).max(click.y.abs_diff(mouse.y));
        let target = self.clickable.take_if(|target| *target == id && self.distance > self.reach);
        self.relative(target, click.x, click.y, |x, y| RouteKind::Click(Click { x, y, ..click }))
    }

    fn cancel_press(&mut self) -> Option<Routed> {
        let Grab::Press(id, _) = self.grab else { return None };
        self.grab = Grab::None;
        id.map(|id| self.cancelled(id))
    }

    fn cancelled(&self, id: u32) -> Routed {
        Routed { id, kind: RouteKind::Cancel, inside: self.hovered == Some(id) }
    }

    fn hover(&mut self, now: Option<u32>) -> [Option<Routed>; 2] {
        let before = core::mem::replace(&mut self.hovered, now);
        let told = |id: Option<u32>, kind, inside| id.filter(|_| before != now).map(|id| Routed { id, kind, inside });
        [told(before, RouteKind::Leave, false), told(now, RouteKind::Enter, true)]
    }

    fn relative(&self, id: Option<u32>, x: i32, y: i32, kind: impl Fn(i32, i32) -> RouteKind) -> Option<Routed> {
        let &(id, rect) = self.regions.iter().rfind(|(other, _)| Some(*other) == id)?;
        let kind = kind(x.saturating_sub(rect.x), y.saturating_sub(rect.y));
        Some(Routed { id, kind, inside: self.hit(x, y) == Some(id) })
    }
}
