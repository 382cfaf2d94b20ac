package vtin

import (
	"fmt"
	"strings"
	"testing"

	"vtin/internal/abi"
	"vtin/internal/terminal"
)

func TestTheLayoutNamesPunctuationUnlessItIsNotTheKeyboards(t *testing.T) {
	german := func(virtualKey, scanCode uint16) (rune, bool) {
		character, ok := map[[2]uint16]rune{{0xbf, 0x2b}: '#', {0xba, 0x1a}: 'Ü'}[[2]uint16{virtualKey, scanCode}]
		return character, ok
	}
	var got string
	for event := range Scan(strings.NewReader("\x1b[191;43;28;1;8;1_\x1b[186;26;27;1;8;1_\x1b[191;53;0;1;8;1_\x1b[191;43;39;1;16;1_")) {
		key := event.(*KeyEvent)
		relabel(key, german)
		got += fmt.Sprint(key.Key, " ", key.Base, ", ")
	}
	if want := "# none, ü [, / none, ' none, "; got != want {
		t.Fatalf("got %q, want %q", got, want)
	}
}

func TestARelayGivesRecordsAsBytesAndResizesInOrder(t *testing.T) {
	key := func(virtualKey, unit, repeat, state uint32) abi.Record {
		return abi.Record{EventType: 1, Data: [4]uint32{1, virtualKey<<16 | repeat, unit<<16 | 1, state}}
	}
	const up, enhanced = 0x26, 0x100
	var r relay
	var events []Event
	for _, records := range [][]abi.Record{
		{key(0, 'é', 2, 0), key(up, 0, 1, enhanced), {EventType: 4, Data: [4]uint32{9000<<16 | 80}}, key(0, 0xd83d, 1, 0)},
		{key(0, 0xde0a, 1, 0), key(0, 0xd83d, 1, 0), key(0, 'a', 1, 0)},
	} {
		input := terminal.Input{Records: records, Window: &[4]int16{0, 0, 79, 23}}
		events = append(events, r.pass(input, ModesDefault&^ModeWin32Input)...)
	}
	if got, want := fmt.Sprint(events), `[bytes text="éé\e[A" resize 80x24 bytes text="😊�a"]`; got != want {
		t.Fatalf("got %s, want %s", got, want)
	}
}
