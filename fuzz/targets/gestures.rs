//! Gestures, coalescing and the router: no stuck button, balanced enter and leave, and nothing lost but motion.

#![no_main]

use vtin::*;

const BUTTONS: [Button; 8] = [
    Button::Left,
    Button::Right,
    Button::None,
    Button::Middle,
    Button::Back,
    Button::Forward,
    Button::Button10,
    Button::Button11,
];

enum Step<'a> {
    Mouse { action: u8, button: u8, x: i8, y: i8 },
    Focus(bool),
    Leave,
    Wait(u16),
    Regions(&'a [[u8; 5]]),
    Grab(Option<u8>),
}

impl<'a> Step<'a> {
    fn take(data: &mut &'a [u8]) -> Option<Self> {
        let &[kind, first, second] = data.split_off(..3)? else { return None };
        let (kind, detail) = (kind % 16, kind / 16);
        Some(match kind {
            ..10 => Step::Mouse { action: kind, button: detail, x: first as i8, y: second as i8 },
            10 => Step::Focus(detail < 8),
            11 => Step::Leave,
            12 => Step::Regions(data.split_off(..usize::from(detail % 6) * 5)?.as_chunks().0),
            13 => Step::Grab((detail < 8).then_some(first)),
            _ => Step::Wait(u16::from_le_bytes([first, second])),
        })
    }
}

#[derive(Default)]
struct Host {
    router: Router<4>,
    entered: Option<u32>,
}

impl Host {
    fn route(&mut self, event: &Event<'_>) {
        for routed in self.router.route(event) {
            match routed.kind {
                RouteKind::Enter => assert_eq!(self.entered.replace(routed.id), None),
                RouteKind::Leave => assert_eq!(self.entered.take(), Some(routed.id)),
                RouteKind::Mouse(_) => assert!(!routed.inside || self.entered == Some(routed.id)),
                _ => {}
            }
        }
        assert_eq!(self.entered, self.router.hovered());
    }
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut steps = data;
    let Some(&[ref times @ .., tolerance, hold]) = steps.split_off(..8) else { return };
    let hold = hold % 2 == 1;
    let mut options = GestureOptions::default();
    [options.click_interval, options.hold_delay, options.hold_interval] =
        [0, 2, 4].map(|at| u16::from_le_bytes([times[at], times[at + 1]]).into());
    (options.tolerance, options.hold) = (tolerance.into(), hold);
    let (mut gestures, mut coalescer, mut host) = (Gestures::new(options), Coalescer::new(), Host::default());
    let (mut now, [mut given, mut kept, mut out]) = (0, [steps.len() / 3, steps.len() / 3, 2].map(Vec::with_capacity));
    let mut is_manual = false;

    while let Some(step) = Step::take(&mut steps) {
        let event = match step {
            Step::Mouse { action, button, x, y } => {
                let button = BUTTONS[usize::from(button) % 8];
                let actions = [
                    MouseAction::Press(button),
                    MouseAction::Release(button),
                    MouseAction::Drag(button),
                    MouseAction::Move,
                ];
                let action = actions.get(usize::from(action) % 5).copied().unwrap_or(MouseAction::Wheel(Direction::Up));
                Event::Mouse(MouseEvent::new(action, x.into(), y.into()))
            }
            Step::Focus(focused) => Event::Focus(focused),
            Step::Leave => Event::MouseLeave,
            Step::Wait(pause) => {
                now += u64::from(pause);
                let is_due = gestures.deadline().is_some_and(|deadline| deadline <= now);
                let held = gestures.expire(now);
                assert!(is_due == held.is_some() && gestures.deadline().is_none_or(|deadline| deadline > now));
                held.iter().for_each(|held| host.route(held));
                assert!(
                    held.is_none_or(|held| matches!(held, Event::Hold(held) if hold && gestures.is_down(held.button)))
                );
                continue;
            }
            Step::Regions(regions) => {
                host.router.clear();
                for (index, &[id, x, y, width, height]) in regions.iter().enumerate() {
                    let (x, y) = (x as i8, y as i8);
                    let added = host.router.add(id.into(), Rect::new(x.into(), y.into(), width.into(), height.into()));
                    assert_eq!(added.is_ok(), index < 4);
                }
                continue;
            }
            Step::Grab(id) => {
                is_manual = id.is_some();
                host.router.set_grab(id.map(u32::from));
                continue;
            }
        };
        let was_down = BUTTONS.map(|button| gestures.is_down(button));
        out.clear();
        out.extend(gestures.feed(event, now));
        match out[..] {
            [Event::Mouse(release), Event::Click(click)] => {
                assert!(release.action == MouseAction::Release(click.button) && (1..=3).contains(&click.count));
                assert!(click.x.abs_diff(release.x).max(click.y.abs_diff(release.y)) <= options.tolerance);
                assert!(BUTTONS.iter().zip(was_down).any(|(&button, was_down)| was_down && button == click.button));
            }
            [Event::Mouse(MouseEvent { action: MouseAction::Release(button), .. })] => {
                assert!(!gestures.is_down(button))
            }
            _ => assert_eq!(out, [event]),
        }
        out.iter().for_each(|event| host.route(event));
        if matches!(event, Event::Focus(false) | Event::Mouse(MouseEvent { action: MouseAction::Move, .. })) {
            assert!(!BUTTONS.iter().any(|&button| gestures.is_down(button)) && gestures.deadline().is_none());
            assert_eq!(host.router.grabbed().is_some(), is_manual);
        }
        given.push(event);
        kept.extend(coalescer.feed(event));
    }

    kept.extend(coalescer.flush());
    let motion = |event: &Event<'_>| match event {
        Event::Mouse(MouseEvent { action: action @ (MouseAction::Move | MouseAction::Drag(_)), .. }) => Some(*action),
        _ => None,
    };
    let runs = given.chunk_by(|before, after| motion(before).is_some() && motion(before) == motion(after));
    assert!(runs.map(|run| &run[run.len() - 1]).eq(&kept));
});
