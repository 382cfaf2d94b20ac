"""Keys that depend on the terminal, its terminfo entry or its charset."""

from scenario import New, Outcome, Z, scenario, with_own_host
from terminal import KITTY, MUTE, Profile, Terminal

ZELLIJ = Profile(kitty=True, version=b"Zellij(4301)", da2=b"0;4301;1")
KONSOLE = Profile(kitty=True, decrqm=False, version=b"Konsole 26.08.2", da1=b"62;1;4", da2=b"1;115;0")
TMUX = Profile(version=b"tmux 3.8", da1=b"1;2;4", da2=b"84;0;0")
PUTTY = Profile(decrqm=False, da1=b"6", da2=b"0;136;0")


def events_of(t: Terminal, sent: bytes, count: int) -> list[str]:
    t.send(sent)
    t.run(10, lambda: len(t.events()) >= count)
    return t.events()


def bound(new: New, profile: Profile, binding: str, sent: bytes) -> list[str]:
    return events_of(new(profile, host="other").view("bound", f"'{binding}'"), sent, 2)


@with_own_host
def a_symbol_matches_where_kitty_has_only_its_first_flag(new: New) -> Outcome:
    return bound(new, ZELLIJ, "alt+>", b"\x1b[46;4u"), ["promised 1", "matches 1"]


@with_own_host
def ctrl_backspace_is_promised_only_where_it_arrives(new: New) -> Outcome:
    xterm = bound(new, Profile(version=b"XTerm(412)"), "ctrl+backspace", b"\x08")
    kitty = bound(new, KITTY, "ctrl+backspace", b"\x1b[127;5u")
    return [xterm, kitty], [["promised 0", "matches 0"], ["promised 1", "matches 1"]]


@scenario
def konsoles_wrong_base_key_quits_nothing(new: New) -> Outcome:
    return events_of(new(KONSOLE).view(), b"\x1b[1076::99;5uz", 2), ["key press ctrl+д base=l", Z]


@scenario
def foots_keysym_for_ctrl_c_passes_through_tmux(new: New) -> Outcome:
    return events_of(new(TMUX).view(), b"\x1b[27;5;1747~", 1), ["key press ctrl+с base=c"]


@with_own_host
def an_old_terminal_has_the_keys_of_its_entry(new: New) -> Outcome:
    sent, right = b"\x1b[M\x1b[Iz", ["key press f1", "key press pageup", Z]
    return [events_of(new(profile).view(TERM="cons25"), sent, 3) for profile in [MUTE, PUTTY]], [right, right]


@with_own_host
def an_entry_goes_when_the_terminal_is_another_and_the_hosts_keys_stay(new: New) -> Outcome:
    """The VT52's F1 is also how the terminal's name begins."""
    t = new(KITTY, host="other").view("defined", TERM="vt52")
    return events_of(t, b"\x1bA\x1b[9z", 2), ["key press alt+shift+a", "key press ctrl+f9"]


@with_own_host
def an_entry_stays_for_another_keyboard_of_the_same_terminal(new: New) -> Outcome:
    return events_of(new().view(TERM="xterm-sco"), b"\x1b[M", 1), ["key press f1"]


@with_own_host
def the_locale_names_the_charset(new: New) -> Outcome:
    saw, right = [], []
    for locale, codec, letter in [
        ({"LANG": "ja_JP.eucJP"}, "euc_jp", "ほ"),
        ({"LC_CTYPE": "ru_RU.KOI8-R", "LANG": "C.UTF-8"}, "koi8_r", "ж"),
        ({"LC_ALL": "de_DE.ISO-8859-15@euro", "LC_CTYPE": "zh_CN.GBK"}, "iso8859_15", "€"),
        ({"LC_ALL": "POSIX", "LANG": "zh_CN.GBK"}, "utf_8", "中"),
        ({"LANG": "xx_XX.unheard-of"}, "utf_8", "é"),
    ]:
        saw.append(events_of(new().view(**locale), f"{letter}\x1b[200~{letter}\x1b[201~".encode(codec), 2))
        right.append([f'key press {letter} text="{letter}"', f'paste len={len(letter.encode())} text="{letter}"'])
    return saw, right


@with_own_host
def a_character_that_was_typed_ahead_is_converted(new: New) -> Outcome:
    t = new()
    t.type("中".encode("gbk"))
    return events_of(t.view(LANG="zh_CN.GBK"), b"z", 2), ['key press 中 text="中"', Z]


@scenario
def ctrl_c_ends_a_paste_that_is_stuck(new: New) -> Outcome:
    t = new(KITTY).view()
    t.type(b"\x1b[200~abc", 2)
    return events_of(t, b"\x1b[99;5u", 2), ['paste len=3 text="abc" unterminated=1', "key press ctrl+c"]
