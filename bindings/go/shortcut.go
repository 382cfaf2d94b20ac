package vtin

// #cgo noescape vtin_shortcut_matches
// #cgo nocallback vtin_shortcut_matches
// #include <vtin.h>
import "C"

import "fmt"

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
	var raw C.vtin_shortcut
	err := parse(text, func(terminated, message *C.char, capacity C.size_t) C.vtin_status {
		return C.vtin_shortcut_parse(terminated, &raw, message, capacity)
	})
	return Shortcut{Key(raw.key), Mods(raw.mods)}, err
}

// parse runs a call that reads a text, and has words for what is wrong with it.
func parse(text string, call func(terminated, message *C.char, capacity C.size_t) C.vtin_status) error {
	terminated, err := cString(text)
	if err != nil {
		return fmt.Errorf("%w: a NUL in %q", ErrSyntax, text)
	}
	var message [256]C.char
	if err := check(call(terminated, &message[0], C.size_t(len(message)))); err != nil {
		return fmt.Errorf("%w: %s", err, C.GoString(&message[0]))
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
	var found C.vtin_shortcut
	raw, text := flatten(event)
	status := C.vtin_shortcut_from_event(&raw, textPointer(text), C.size_t(len(text)), &found)
	return Shortcut{Key(found.key), Mods(found.mods)}, status == C.VTIN_OK
}

func (s Shortcut) raw() C.vtin_shortcut {
	return C.vtin_shortcut{key: C.uint32_t(s.Key), mods: C.uint32_t(s.Mods)}
}

// Matches reports whether the event is a press or repeat of the shortcut.
func (s Shortcut) Matches(event Event) bool {
	key, _ := event.(*KeyEvent)
	if key == nil {
		return false
	}
	shortcut := s.raw()
	raw, text := flatten(key)
	return C.vtin_shortcut_matches(&shortcut, &raw, textPointer(text), C.size_t(len(text))) != 0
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
	text, err := written(func(out *C.char, capacity C.size_t, length *C.size_t) C.vtin_status {
		return C.vtin_shortcut_format(&raw, out, capacity, length)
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
