package vtin

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"vtin/internal/abi"
)

func TestLayoutsAreThoseOfTheABI(t *testing.T) {
	var event abi.Event
	var record Record
	var raw abi.Record
	for name, sizes := range map[string][2]uintptr{
		"event":            {unsafe.Sizeof(event), 96},
		"event.code":       {unsafe.Offsetof(event.Code), 4},
		"event.x":          {unsafe.Offsetof(event.X), 28},
		"event.mode_state": {unsafe.Offsetof(event.ModeState), 80},
		"routed":           {unsafe.Sizeof(abi.Routed{}), 112},
		"Record":           {unsafe.Sizeof(record), unsafe.Sizeof(raw)},
		"Record alignment": {unsafe.Alignof(record), unsafe.Alignof(raw)},
		"Record.Data":      {unsafe.Offsetof(record.Data), unsafe.Offsetof(raw.Data)},
	} {
		if sizes[0] != sizes[1] {
			t.Errorf("%s: %d, want %d", name, sizes[0], sizes[1])
		}
	}
}

// The header could differ from the library, so this looks at the bytes that the library itself writes.
func TestLibraryWritesEventsAsGoLaysThemOut(t *testing.T) {
	decoder, _ := abi.NewDecoder(nil)
	defer decoder.Free()
	decoder.Feed([]byte("\x1b[97:65:98;6u\x1b]11;rgb:1/2/3\a\x1b[65;30;97;1;8;1_"), 0)
	filled, _ := decoder.Feed([]byte("\x1b[<18;8;10M\x1b[?2026;3$y\x1b[48;24;80;384;640t"), 0)
	if want := []abi.Event{
		{Kind: 2, Action: 1, Mods: 4, Code: 3, X: 7, Y: 9},
		{Kind: 10, Action: 11, Code: 2026, Flags: 16, ModeState: 3},
		{Kind: 8, X: 80, Y: 24, PixelWidth: 640, PixelHeight: 384},
	}; !slices.Equal(filled.Events, want) {
		t.Errorf("got %+v, want %+v", filled.Events, want)
	}
}

func TestUnknownKindsAreSkipped(t *testing.T) {
	var batch Batch
	batch.add([]abi.Event{{Kind: 200}, {Kind: 10, Action: 200}, {Kind: 7, Code: 1}, {}}, nil)
	if len(batch.events) != 1 || batch.events[0].String() != "focus in" {
		t.Fatalf("got %v", batch.events)
	}
}

func TestValuesHaveTheLibrarysWords(t *testing.T) {
	got := fmt.Sprint(KeyNone, Key('A'), Key(' '), KeyKPEnter, Key(0xad), KeyISOLevel5Shift+1, ColorCursor, TransferDenied)
	if want := "none A space kpenter U+00AD U+11006F cursor denied"; got != want {
		t.Fatalf("got %s, want %s", got, want)
	}
}

func TestVersionIsThatOfTheWorkspace(t *testing.T) {
	manifest, err := os.ReadFile("../../Cargo.toml")
	if err != nil || !strings.Contains(string(manifest), fmt.Sprintf("\nversion = %q\n", Version())) {
		t.Fatalf("got %s, %v", Version(), err)
	}
}
