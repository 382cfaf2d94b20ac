//! Mouse actions: `click ctrl+1 at 9,4`, `drag 1 from 9,4 to 10,4`, `ctrl+move from 20,10 to 21,11`.

use vtin::{Event, MouseAction};

use super::{Capture, Sample};

const BUTTONS: [&str; 9] = ["left", "middle", "right", "up", "down", "left", "right", "back", "forward"];
/// The captured terminals' size in cells.
const SIZE: (i64, i64) = (260, 30);

/// What an action can leave out, or add, and still be that action.
struct Step {
    lines: Vec<String>,
    is_optional: bool,
}

fn steps(sample: &Sample, capture: &Capture) -> Vec<Step> {
    let words: Vec<_> = sample.action.split(' ').collect();
    let cells = words
        .iter()
        .filter_map(|word| word.split_once(','))
        .map(|(x, y)| (x.parse::<i64>().unwrap(), y.parse::<i64>().unwrap()));
    let places: Vec<Vec<String>> = cells
        .enumerate()
        .map(|(index, (x, y))| match sample.json["px"].get(index) {
            // Outside the window, a terminal may report the nearest place inside.
            Some(pixel) => {
                let (x, y) = (pixel[0].as_i64().unwrap(), pixel[1].as_i64().unwrap());
                vec![format!("{x},{y} unit=px"), format!("{},{} unit=px", x.max(0), y.max(0))]
            }
            None => vec![format!("{x},{y}"), format!("{},{}", x.clamp(0, SIZE.0 - 1), y.clamp(0, SIZE.1 - 1))],
        })
        .collect();
    let chord = words.iter().find(|word| !["click", "double", "drag"].contains(word)).unwrap();
    let (mods, what) =
        chord.rsplit_once('+').map_or((String::new(), *chord), |(mods, what)| (format!("{mods}+"), what));
    let step = |verb: &str, names: &[&str], place: &[String], is_optional| {
        let lines = names.iter().flat_map(|name| {
            place.iter().map(|place| format!("mouse {verb} {mods}{name} {place}")).collect::<Vec<_>>()
        });
        Step { lines: lines.collect(), is_optional }
    };
    let Ok(number) = what.parse::<usize>() else {
        // The pointer was at the first place before the capture began.
        return places.iter().enumerate().map(|(index, place)| step("move", &["none"], place, index == 0)).collect();
    };
    let (button, last) = (BUTTONS[number - 1], places.last().unwrap());
    let names_release = capture.name.ends_with("1006") || capture.name.ends_with("1016");
    let released = if names_release { button } else { "none" };
    if (4..=7).contains(&number) {
        return vec![step("wheel", &[button], last, false), step("release", &["none"], last, true)];
    }
    let click = || {
        let drags = places[1..].iter().map(|place| step("drag", &[button], place, capture.name.contains("1000")));
        // urxvt sends no release for buttons 8 and 9.
        let release = step("release", &[released], last, number > 7 && capture.name.starts_with("urxvt"));
        [step("press", &[button], &places[0], false)].into_iter().chain(drags).chain([release])
    };
    click().chain(click().filter(|_| words[0] == "double")).collect()
}

pub(super) fn is_right(sample: &Sample, capture: &Capture) -> bool {
    // With all motion reported, the pointer's way to a click comes first.
    let is_approach = |event: &&vtin_pump::OwnedEvent| {
        !sample.action.contains("move")
            && matches!(event.event(), Event::Mouse(mouse) if mouse.action == MouseAction::Move)
    };
    let mut lines = sample.events.iter().skip_while(is_approach).map(ToString::to_string).peekable();
    steps(sample, capture)
        .iter()
        .all(|step| lines.next_if(|line| step.lines.contains(line)).is_some() || step.is_optional)
        && lines.next().is_none()
}
