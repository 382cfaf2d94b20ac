//! The parts of gestures that the case files cannot show: options, coalescing and the router.

use vtin::{Button, Coalescer, Event, GestureOptions, Gestures, Rect, RouteKind, Router, RouterFull};

use crate::support::{Setup, only_event};

const PRESS: &[u8] = b"\x1b[<0;1;1M";

#[test]
fn the_click_interval_and_tolerance_are_settable() {
    let mut options = GestureOptions::default();
    (options.click_interval, options.tolerance) = (100, 1);
    let click = b"\x1b[<0;5;5M\x1b[<0;6;4m".to_vec();
    let lines = Setup { gestures: Some(options), ..Setup::default() }.lines(&[
        (0, click.clone()),
        (100, click.clone()),
        (201, click),
    ]);
    let clicks: Vec<_> = lines.iter().filter(|line| line.starts_with("click")).collect();
    assert_eq!(clicks, ["click left 4,4 count=1", "click left 4,4 count=2", "click left 4,4 count=1"]);
}

#[test]
fn a_late_host_gets_one_hold() {
    let mut options = GestureOptions::default();
    options.hold = true;
    let mut gestures = Gestures::new(options);
    assert_eq!(gestures.feed(only_event(PRESS).event(), 100).count(), 1);
    assert_eq!((gestures.deadline(), gestures.expire(599)), (Some(600), None));
    assert!(gestures.expire(9000).is_some());
    assert_eq!((gestures.expire(9000), gestures.deadline()), (None, Some(9050)));
}

#[test]
fn no_button_sticks() {
    for ending in [&b"\x1b[O"[..], b"\x1b[<35;2;2M", b"\x1b[M#!!", b"\x1b[<0;9;9m"] {
        let mut gestures = Gestures::default();
        gestures.feed(only_event(PRESS).event(), 0).count();
        assert!(gestures.is_down(Button::Left));
        gestures.feed(only_event(ending).event(), 0).count();
        assert!(!gestures.is_down(Button::Left), "{ending:?}");
    }
}

#[test]
fn coalescing_never_crosses_another_event() {
    let events = Setup::default().events(
        b"\x1b[<35;1;1M\x1b[<35;2;1Ma\x1b[<35;3;1M\x1b[<32;4;1M\x1b[<32;5;1M\x1b[<64;5;1M\x1b[<64;5;1M\x1b[<35;6;1M",
    );
    let mut coalescer = Coalescer::new();
    let mut kept: Vec<Event<'_>> = events.iter().flat_map(|event| coalescer.feed(event.event())).collect();
    kept.extend(coalescer.flush());
    let wheel = "mouse wheel up 4,0";
    let wanted = [
        "mouse move none 1,0",
        "key press a text=\"a\"",
        "mouse move none 2,0",
        "mouse drag left 4,0",
        wheel,
        wheel,
        "mouse move none 5,0",
    ];
    assert_eq!(kept.iter().map(Event::to_string).collect::<Vec<_>>(), wanted);
    assert_eq!(coalescer.flush(), None);
}

/// Region 1 is columns 0 to 19, and region 2 lies over its columns 10 to 14. Both are rows 1 and 2.
fn router() -> Router<2> {
    let mut router = Router::new();
    router.add(1, Rect::new(0, 1, 20, 2)).unwrap();
    router.add(2, Rect::new(10, 1, 5, 2)).unwrap();
    router
}

/// Routes a list of `code;x;y` and `M` or `m`, or `O` for the loss of focus, through gestures.
fn route(router: &mut Router<2>, reports: &str) -> String {
    let bytes: String =
        reports.split(' ').map(|report| format!("\x1b[{}{report}", if report == "O" { "" } else { "<" })).collect();
    let events = Setup { gestures: Some(GestureOptions::default()), ..Setup::default() }.events(bytes.as_bytes());
    let lines = events.iter().flat_map(|event| router.route(&event.event())).map(|routed| {
        let what = match routed.kind {
            RouteKind::Mouse(mouse) => mouse.to_string().replace("mouse ", ""),
            RouteKind::Click(click) => format!("click {},{}", click.x, click.y),
            other => format!("{other:?}"),
        };
        format!(
            "{} {what}{}",
            routed.id,
            if routed.inside || routed.kind == RouteKind::Leave { "" } else { " outside" }
        )
    });
    lines.collect::<Vec<_>>().join("; ")
}

#[test]
fn the_topmost_region_gets_relative_coordinates_between_enter_and_leave() {
    let wanted = "1 Enter; 1 move none 9,0; 1 Leave; 2 Enter; 2 move none 0,1; 2 wheel up 4,1; 2 Leave";
    assert_eq!(route(&mut router(), "35;10;2M 35;11;3M 64;15;3M 35;15;4M"), wanted);
    assert_eq!(route(&mut router(), "0;12;2M 0;12;2m"), "2 Enter; 2 press left 1,0; 2 release left 1,0; 2 click 1,0");
    assert_eq!(router().add(3, Rect::default()), Err(RouterFull));
}

#[test]
fn a_press_grabs_until_its_release() {
    let mut router = router();
    assert_eq!(route(&mut router, "0;12;2M 32;3;2M"), "2 Enter; 2 press left 1,0; 2 Leave; 2 drag left -8,0 outside");
    assert_eq!((router.grabbed(), router.hovered()), (Some(2), None));
    assert_eq!(route(&mut router, "0;3;2m"), "2 release left -8,0 outside; 1 Enter");
    assert_eq!((router.grabbed(), router.hovered()), (None, Some(1)));
}

#[test]
fn a_release_outside_cancels_the_click_even_within_tolerance() {
    let mut options = GestureOptions::default();
    options.tolerance = 3;
    let events = Setup { gestures: Some(options), ..Setup::default() }.events(b"\x1b[<0;11;2M\x1b[<0;10;2m");
    assert!(matches!(events[2].event(), Event::Click(_)));
    let mut router = router();
    assert!(
        !events
            .iter()
            .flat_map(|event| router.route(&event.event()))
            .any(|routed| matches!(routed.kind, RouteKind::Click(_)))
    );
}

#[test]
fn a_press_outside_every_region_is_for_none() {
    assert_eq!(route(&mut router(), "0;3;9M 32;3;2M 0;3;2m"), "1 Enter");
}

#[test]
fn a_lost_release_or_focus_cancels_the_grab() {
    assert_eq!(route(&mut router(), "0;12;2M O"), "2 Enter; 2 press left 1,0; 2 Cancel; 2 Leave");
    assert_eq!(
        route(&mut router(), "0;12;2M 35;3;2M"),
        "2 Enter; 2 press left 1,0; 2 Cancel; 2 Leave; 1 Enter; 1 move none 2,0"
    );
}

#[test]
fn a_manual_grab_cancels_another_regions_press() {
    let mut router = router();
    route(&mut router, "0;3;2M");
    router.set_grab(Some(2));
    assert_eq!(route(&mut router, "0;3;2m"), "1 Cancel; 1 Leave; 2 release left -8,0 outside");
}

#[test]
fn a_manual_grab_outlasts_releases() {
    let mut router = router();
    router.set_grab(Some(2));
    assert_eq!(
        route(&mut router, "0;3;2M 0;3;2m 35;3;2M"),
        "2 press left -8,0 outside; 2 release left -8,0 outside; 2 move none -8,0 outside"
    );
    router.set_grab(None);
    assert_eq!(route(&mut router, "35;3;2M"), "1 Enter; 1 move none 2,0");
}
