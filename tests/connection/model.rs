//! A model terminal: it keeps its modes, and answers and misreads as its profile says.

use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Profile {
    pub(super) term: &'static str,
    pub(super) version: &'static str,
    /// Empty for a terminal that answers nothing.
    pub(super) da1: &'static str,
    /// Empty for one that answers DA2 with a DA1.
    pub(super) da2: &'static str,
    pub(super) kitty: bool,
    pub(super) pushes_only_one: bool,
    pub(super) decrqm: bool,
    pub(super) prints_decrqm: bool,
    /// It prints a part of kitty's push and pop.
    pub(super) prints_kitty: bool,
    /// It takes kitty's sequences for "restore cursor", and modifyOtherKeys for "underline".
    pub(super) misreads: bool,
    pub(super) win32: bool,
    pub(super) found_on: &'static [u32],
}

pub(super) fn profiles() -> Vec<Profile> {
    let old = Profile { term: "xterm-256color", da1: "1;2", ..Profile::default() };
    let new = Profile { da1: "62;22", decrqm: true, ..old };
    vec![
        Profile { version: "XTerm(379)", da2: "41;379;0", ..new },
        Profile { version: "kitty(0.40.0)", da2: "1;4000;40", kitty: true, ..new },
        Profile { version: "ghostty 1.2", da2: "1;10;0", kitty: true, found_on: &[1007, 2027], ..new },
        Profile { version: "xterm.js(6.1)", da2: "0;276;0", kitty: true, win32: true, ..new },
        Profile { version: "WezTerm 2024", da2: "1;277;0", win32: true, ..new },
        Profile { da1: "61;4;6;7;14", da2: "0;10;1", win32: true, ..new },
        Profile { da2: "1;95;0", prints_decrqm: true, ..old },
        Profile { da2: "0;115;0", prints_decrqm: true, prints_kitty: true, ..old },
        Profile { da1: "6", da2: "0;0;0", prints_kitty: true, ..old },
        Profile { da2: "0;100;0", kitty: true, pushes_only_one: true, ..old },
        Profile { da1: "6", da2: "", misreads: true, ..old },
        Profile { term: "dvtm-256color", da1: "", misreads: true, ..old },
        Profile { da1: "", ..old },
    ]
}

/// What a shell would find.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct State {
    pub(super) modes: BTreeSet<u32>,
    /// For the main screen, and for the alternate one.
    kitty_stacks: [Vec<u32>; 2],
    other_keys: bool,
    application_keypad: bool,
    pub(super) is_garbled: bool,
}

impl State {
    fn screen(&self) -> usize {
        self.modes.contains(&1049).into()
    }

    pub(super) fn kitty_flags(&self) -> u32 {
        self.kitty_stacks[self.screen()].last().copied().unwrap_or(0)
    }

    pub(super) fn tracks_mouse(&self) -> bool {
        self.modes.range(1000..=1003).next().is_some()
    }
}

pub(super) struct Model {
    pub(super) profile: Profile,
    pub(super) state: State,
    is_cursor_saved: bool,
    /// It tells the questions for the cursor apart by the row.
    cursor_row: u32,
}

impl Model {
    pub(super) fn new(profile: Profile) -> Self {
        let state = State { modes: profile.found_on.iter().copied().collect(), ..State::default() };
        Model { profile, state, is_cursor_saved: false, cursor_row: 1 }
    }

    /// Gives its replies.
    pub(super) fn receive(&mut self, output: &str) -> String {
        assert!(output.starts_with('\x1b'), "text is printed: {output:?}");
        let replies: String = output.split('\x1b').skip(1).map(|sequence| self.obey(sequence)).collect();
        if self.profile.da1.is_empty() { String::new() } else { replies }
    }

    fn obey(&mut self, sequence: &str) -> String {
        let (profile, state) = (self.profile, &mut self.state);
        match sequence {
            "]11;?\x07" => return "\x1b]11;rgb:11/22/33\x07".into(),
            // The first has no answer, and the user is asked about the second.
            "[=c" | "]52;c;?\x07" | "\\" => return String::new(),
            "[6n" => {
                self.cursor_row += 1;
                return format!("\x1b[{};1R", self.cursor_row);
            }
            _ if sequence.starts_with("]5522;type=read:pw=cHc=") => {
                let steps = ["OK", "DATA:mime=dGV4dC9wbGFpbg==;cGFzdGVk", "DONE"];
                return steps.map(|step| format!("\x1b]5522;type=read:status={step}\x1b\\")).concat();
            }
            _ => {}
        }
        let shape: String = sequence.chars().filter(|one| !one.is_ascii_digit() && *one != ';').collect();
        let number = sequence.trim_matches(|one: char| !one.is_ascii_digit()).parse::<u32>().unwrap_or(0);
        let screen = state.screen();
        state.is_garbled |= match &*shape {
            "[?$p" => profile.prints_decrqm,
            "[>u" | "[<u" | "[=u" if profile.prints_kitty => true,
            "[>u" | "[<u" | "[=u" | "[?u" | "[>m" | "[?m" => profile.misreads && !self.is_cursor_saved && screen == 0,
            _ => false,
        };
        let stack = &mut state.kitty_stacks[screen];
        match &*shape {
            "" => self.is_cursor_saved = sequence == "7",
            "=" | ">" => state.application_keypad = sequence == "=",
            "[?h" if number != 9001 || profile.win32 => _ = state.modes.insert(number),
            // As in xterm, switching off one level of tracking ends all.
            "[?l" if (1000..=1003).contains(&number) => state.modes.retain(|mode| !(1000..=1003).contains(mode)),
            "[?l" => _ = state.modes.remove(&number),
            "[>m" => state.other_keys = sequence == "[>4;2m",
            "[>u" if profile.kitty && (number == 1 || !profile.pushes_only_one) => stack.push(number),
            "[=u" if profile.kitty => *stack = stack.iter().skip(1).copied().chain([number]).collect(),
            "[<u" => stack.truncate(stack.len().saturating_sub(number.max(1) as usize)),
            "[?u" if profile.kitty => return format!("\x1b[?{}u", state.kitty_flags()),
            "[?$p" if profile.decrqm => {
                let answer =
                    if number == 9001 && !profile.win32 { 0 } else { 2 - u8::from(state.modes.contains(&number)) };
                return format!("\x1b[?{number};{answer}$y");
            }
            "[>q" if !profile.version.is_empty() => return format!("\x1bP>|{}\x1b\\", profile.version),
            "[>c" if !profile.da2.is_empty() => return format!("\x1b[>{}c", profile.da2),
            "[>c" | "[c" => return format!("\x1b[?{}c", profile.da1),
            "[?h" | "[>u" | "[=u" | "[?u" | "[?$p" | "[>q" | "[?m" => {}
            _ => panic!("the model does not know {sequence:?}"),
        }
        String::new()
    }
}
