package vtin_test

import (
	"strings"
	"testing"
	"time"

	"vtin"
)

func TestHandshakeNegotiatesAndLeaves(t *testing.T) {
	handshake, decoder, now := must(vtin.NewHandshake(nil)), must(vtin.NewDecoder(nil)), time.Unix(1, 0)
	wantEqual(t, strings.HasSuffix(must(handshake.Output(now)), "\x1b[c"), true)
	now = now.Add(40 * time.Millisecond)
	var kept []vtin.Event
	for _, event := range must(decoder.Feed(nil, []byte("\x1b[?0ua\x1bP>|kitty(0.40)\x1b\\\x1b[?62c"), now)) {
		if !handshake.Feed(event, now) {
			kept = append(kept, event)
		}
	}
	wantLines(t, kept, `key press a text="a"`)
	wantEqual(t, strings.Contains(must(handshake.Output(now)), "\x1b[>5u"), true)
	succeed(t, handshake.Configure(decoder, nil))
	support := must(handshake.Support())
	wantEqual(t, support.Name+support.RoundTrip.String(), "kitty(0.40)40ms")
	wantEqual(t, handshake.CanTell(vtin.MustParseShortcut("ctrl+i")), true)

	succeed(t, handshake.Leave(now, false))
	wantEqual(t, strings.HasPrefix(must(handshake.Output(now)), "\x1b[<u"), true)
	deadline, waits := handshake.Deadline()
	wantEqual(t, waits && !must(handshake.Support()).Left, true)
	succeed(t, handshake.Expire(deadline))
	wantEqual(t, must(handshake.Support()).Left, true)
}

func TestKeymap(t *testing.T) {
	type binding = vtin.Binding[string]
	keymap := must(vtin.NewKeymap(
		binding{Keys: "C-x C-s", Action: "[save]"}, binding{Keys: "g g", Action: "[top]"}, binding{Keys: "g", Action: "[go]"},
		binding{Keys: "é a", Action: "[never]"},
	))
	wantError(t, keymap.SetTimeout(-time.Second), vtin.ErrValue)
	var done string
	note := func(all []vtin.Mapped[string]) {
		for _, mapped := range all {
			done += mapped.Action
			if key, ok := mapped.Unbound.(*vtin.KeyEvent); ok {
				done += key.Text
			}
		}
	}
	for _, event := range decode("\x18\x13éxggg") {
		note(must(keymap.Feed(event, time.Unix(1, 0))))
	}
	deadline, _ := keymap.Deadline()
	note(must(keymap.Expire(deadline)))
	wantEqual(t, done, "[save]éx[top][go]")
	wantEqual(t, must(keymap.Conflicts())[0], vtin.Conflict{First: 2, Second: 1})
	_, err := vtin.NewKeymap(binding{Keys: "g hpyer+x"})
	wantError(t, err, vtin.ErrSyntax)
	shortcut, _ := vtin.ShortcutOf(decode("\x1b[97;6u")[0])
	wantEqual(t, shortcut.String(), "ctrl+shift+a")
}

func TestTextRuns(t *testing.T) {
	options := vtin.ScanOptions{Decoder: vtin.Options{TextRuns: true}}
	wantLines(t, must(take(must(vtin.NewScanner(strings.NewReader("hé\rx"), &options)).Events(), -1)),
		`key press none text="hé"`, "key press enter", `key press x text="x"`)
}
