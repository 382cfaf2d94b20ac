//! Two buttons, and a scripted user who double-clicks one and slips off the other.

use vtin::{Button, Decoder, Encoder, Gestures, Rect, RouteKind, Router, Script};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let names = ["OK", "Cancel"];
    let mut router = Router::<2>::new();
    router.add(0, Rect::new(2, 5, 6, 1))?;
    router.add(1, Rect::new(10, 5, 10, 1))?;
    let (mut decoder, mut gestures) = (Decoder::new([0; 64]), Gestures::default());

    let mut user = Script::new(Encoder::legacy(), |now, bytes| {
        let mut events = decoder.feed(bytes, now);
        while let Some(event) = events.next() {
            for routed in gestures.feed(event, now).flat_map(|event| router.route(&event)) {
                let name = names[routed.id as usize];
                match routed.kind {
                    RouteKind::Click(click) => println!("{name}: click {} at {},{}", click.count, click.x, click.y),
                    RouteKind::Mouse(mouse) if !routed.inside => println!("{name}: outside, {mouse}"),
                    _ => {}
                }
            }
        }
    });
    user.double_click(Button::Left, 4, 5)?.drag(Button::Left, (12, 5), (12, 9))?;
    Ok(())
}
