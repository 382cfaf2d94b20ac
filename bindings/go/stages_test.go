package vtin_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"image/color"
	"slices"
	"strings"
	"testing"
	"time"

	"vtin"
)

func TestShortcuts(t *testing.T) {
	shortcut := vtin.MustParseShortcut("Ctrl+W")
	wantEqual(t, shortcut, vtin.Shortcut{Key: 'w', Mods: vtin.ModCtrl})
	for input, want := range map[string]bool{
		"\x17": true, "\x1b[119;69u": true, "\x1b[1094::119;5u": true, "\x1b[87;17;23;1;8;1_": true,
		"w": false, "\x1b[119;5:3u": false, "\x1b[I": false,
	} {
		if shortcut.Matches(decode(input)[0]) != want {
			t.Errorf("%q: want %v", input, want)
		}
	}
	wantEqual(t, vtin.MustParseShortcut("!").Matches(decode("\x1b[49;2;33u")[0]), true)
	wantEqual(t, shortcut.Matches(nil), false)

	var read []vtin.Shortcut
	succeed(t, json.Unmarshal([]byte(`["Shift+Alt+F5"]`), &read))
	wantEqual(t, string(must(json.Marshal(read))), `["alt+shift+f5"]`)
	err := json.Unmarshal([]byte(`["crtl+x"]`), &read)
	wantError(t, err, vtin.ErrSyntax)
	wantEqual(t, strings.Contains(err.Error(), "crtl"), true)
	wantError(t, second(vtin.ParseShortcut("a\x00b")), vtin.ErrSyntax)
}

func TestGesturesKeepOtherEventsInOrder(t *testing.T) {
	gestures := must(vtin.NewGestures(&vtin.GestureOptions{Coalesce: true, Hold: true}))
	events := decode("\x1b[<35;1;1M\x1b[<35;2;2M\x1b[<35;1;1Mé\x1b[?1c\x1b[<0;1;1M\x1b[<0;1;1m\x1b[5;5Rü\x1b[<0;9;9M")
	wantLines(t, must(gestures.Feed(events, time.Time{})),
		"mouse move none 0,0", `key press é text="é"`, "reply da1 params=1", "mouse press left 0,0", "mouse release left 0,0",
		"click left 0,0 count=1", "reply cursor 4,4", `key press ü text="ü"`, "mouse press left 8,8")
	_, held := gestures.Deadline()
	succeed(t, gestures.Reset())
	_, heldAfter := gestures.Deadline()
	wantEqual(t, [2]bool{held, heldAfter}, [2]bool{true, false})
	wantError(t, second(gestures.Feed([]vtin.Event{&vtin.MouseEvent{Button: 99}}, time.Time{})), vtin.ErrValue)
	wantError(t, second(vtin.NewGestures(&vtin.GestureOptions{Tolerance: -1})), vtin.ErrValue)
}

func TestRouter(t *testing.T) {
	router := must(vtin.NewRouter())
	succeed(t, router.SetRegions(vtin.Region{ID: 1, Width: 20, Height: 20}, vtin.Region{ID: 2, X: 5, Y: 5, Width: 2, Height: 2}))
	route := func(input string, want ...string) {
		t.Helper()
		var got []string
		for _, routed := range must(router.Route(decode(input)[0])) {
			got = append(got, fmt.Sprint(routed))
		}
		if !slices.Equal(got, want) {
			t.Fatalf("got %q, want %q", got, want)
		}
	}
	route("é")
	route("\x1b[<0;7;6M", "{2 enter true <nil>}", "{2 event true mouse press left 1,0}")
	route("\x1b[O", "{2 cancel true <nil>}", "{2 leave false <nil>}")
	succeed(t, router.SetGrab(2))
	route("\x1b[<35;40;40M", "{2 event false mouse move none 34,34}")
	succeed(t, router.SetGrab(vtin.NoRegion))
	route("\x1b[<35;40;40M")
	if router.SetRegions(make([]vtin.Region, vtin.MaxRegions+1)...) == nil {
		t.Fatal("too many regions were accepted")
	}
}

func TestEncoderGivesBackWhatWasDecoded(t *testing.T) {
	encoder := must(vtin.NewEncoder(vtin.ModesLegacy))
	kitty := vtin.ModeKittyDisambiguate | vtin.ModeKittyEventTypes | vtin.ModeKittyAlternateKeys | vtin.ModeKittyAllKeys | vtin.ModeKittyText
	for _, sample := range samples {
		modes := vtin.ModesLegacy | kitty
		if key, ok := sample.event.(*vtin.KeyEvent); ok && key.HasRecord {
			modes = vtin.ModeWin32Input
		}
		succeed(t, encoder.SetModes(modes))
		out, exact, err := encoder.Encode([]byte("\r"), sample.event)
		if head, _, _ := strings.Cut(sample.event.String(), " "); head == "reply" || head == "unknown" || head == "dropped" {
			wantError(t, err, errors.ErrUnsupported)
			wantEqual(t, string(out), "\r")
			continue
		}
		succeed(t, err)
		wantEqual(t, exact, true)
		wantEvents(t, decode(string(out))[1:], []vtin.Event{sample.event})
	}
}

func TestEncoderSaysWhatItCannot(t *testing.T) {
	encoder := must(vtin.NewEncoder(vtin.ModesLegacy))
	out, exact, err := encoder.Encode(nil, &vtin.KeyEvent{Key: 'a', Mods: vtin.ModCtrl | vtin.ModShift})
	wantEqual(t, fmt.Sprintf("%q %v %v", out, exact, err), `"\x01" false <nil>`)
	_, _, err = encoder.Encode(nil, &vtin.KeyEvent{Key: -1})
	wantError(t, err, vtin.ErrValue)
	wantError(t, second(vtin.NewEncoder(1<<29)), vtin.ErrValue)
}

func TestModeAndQueryStrings(t *testing.T) {
	wantEqual(t, must(vtin.ModePaste.Enable()), "\x1b[?2004h")
	wantEqual(t, must(vtin.ModePaste.Disable()), "\x1b[?2004l")
	wantEqual(t, must(vtin.ModesNone.Enable()), "")
	wantEqual(t, must(vtin.Query{Kind: vtin.QueryMode, Number: 2026}.Request()), "\x1b[?2026$p")
	long := vtin.Query{Kind: vtin.QueryTermcap, Name: strings.Repeat("a", 200)}
	wantEqual(t, must(long.Request()), "\x1bP+q"+strings.Repeat("61", 200)+"\x1b\\")
	wantError(t, second(vtin.Query{}.Request()), vtin.ErrValue)
	wantError(t, second(vtin.Modes(1<<29).Enable()), vtin.ErrValue)
}

func TestEveryValueOfAnEnumHasAWord(t *testing.T) {
	for number := range 256 {
		words := fmt.Sprint(vtin.ColorSlot(number), " ", vtin.TransferStatus(number))
		wantEqual(t, len(strings.Fields(words)), 2)
	}
	wantEqual(t, fmt.Sprint(vtin.ColorSlot(2), vtin.ColorCursor, vtin.TransferDone, vtin.Key(' ')), "2 cursor done space")
}

func TestReplyValues(t *testing.T) {
	wantEqual(t, fmt.Sprint(vtin.Params("62;;4:1").Numbers(), vtin.Params("").Numbers(), vtin.Params(";;").Numbers()), "[62 0 4] [] [0 0]")
	wantEqual[color.Color](t, color.RGBAModel.Convert(decode("\x1b]11;rgb:11/22/33\a")[0].(color.Color)), color.RGBA{0x11, 0x22, 0x33, 0xff})
}
