package vtin

import (
	"fmt"

	"vtin/internal/abi"
)

// A Shortcut is a key with modifiers, and works alike under every keyboard protocol. Locks are ignored; "!" matches
// Shift+1 where that typed it; "ctrl+w" matches the key in W's place on a Russian layout;
// keypad keys match their twins.
type Shortcut struct {
	Key  Key
	Mods Mods
}

// ParseShortcut reads a shortcut such as "ctrl+shift+p", "C-x" or "<CR>".
// Its error is an [ErrSyntax] that names the bad part.
func ParseShortcut(text string) (Shortcut, error) {
	var raw abi.Shortcut
	err := parse(text, func(message []byte) abi.Status { return abi.ShortcutParse(text, &raw, message) })
	return Shortcut{Key(raw.Key), Mods(raw.Mods)}, err
}

// parse runs a call that reads a text, and has words for what is wrong with it.
func parse(text string, call func(message []byte) abi.Status) error {
	if checkTexts(text) != nil {
		return fmt.Errorf("%w: a NUL in %q", ErrSyntax, text)
	}
	message := make([]byte, 256)
	if err := check(call(message)); err != nil {
		return fmt.Errorf("%w: %s", err, untilNUL(message))
	}
	return nil
}

// MustParseShortcut is [ParseShortcut] for a text in the program. It panics if that is no shortcut.
func MustParseShortcut(text string) Shortcut {
	shortcut, err := ParseShortcut(text)
	if err != nil {
		panic(err)
	}
	return shortcut
}

// ShortcutOf gives the shortcut that a key event is, for "press a key to bind".
func ShortcutOf(event Event) (shortcut Shortcut, ok bool) {
	var found abi.Shortcut
	raw, text := flatten(event)
	status := abi.ShortcutFromEvent(&raw, abi.Bytes(text), &found)
	return Shortcut{Key(found.Key), Mods(found.Mods)}, status == abi.OK
}

func (s Shortcut) raw() abi.Shortcut {
	return abi.Shortcut{Key: uint32(s.Key), Mods: uint32(s.Mods)}
}

// Matches reports whether the event is a press or repeat of the shortcut.
func (s Shortcut) Matches(event Event) bool {
	key, _ := event.(*KeyEvent)
	if key == nil {
		return false
	}
	shortcut := s.raw()
	raw, text := flatten(key)
	return abi.ShortcutMatches(&shortcut, &raw, abi.Bytes(text)) != 0
}

// String gives the shortcut in the form that [ParseShortcut] reads.
func (s Shortcut) String() string {
	if text, err := s.MarshalText(); err == nil {
		return string(text)
	}
	return with(s.Mods, s.Key)
}

// MarshalText is [Shortcut.String] for configuration files, and fails for an impossible key or modifier.
func (s Shortcut) MarshalText() ([]byte, error) {
	raw := s.raw()
	text, err := written(func(out []byte, length *int) abi.Status {
		return abi.ShortcutFormat(&raw, out, length)
	})
	return []byte(text), err
}

// UnmarshalText is [ParseShortcut] for configuration files and flags.
func (s *Shortcut) UnmarshalText(text []byte) error {
	parsed, err := ParseShortcut(string(text))
	if err == nil {
		*s = parsed
	}
	return err
}
