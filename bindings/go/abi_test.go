package vtin

import (
	"bytes"
	"fmt"
	"os/exec"
	"strings"
	"testing"
	"time"
	"unsafe"
)

func TestLayoutsAreThoseOfTheABI(t *testing.T) {
	var event rawEvent
	var record Record
	var raw rawRecord
	options, _ := Options{}.raw()
	gestures, _ := GestureOptions{}.raw()
	for name, sizes := range map[string][2]uintptr{
		"event":            {unsafe.Sizeof(event), 96},
		"event.code":       {unsafe.Offsetof(event.code), 4},
		"event.x":          {unsafe.Offsetof(event.x), 28},
		"event.mode_state": {unsafe.Offsetof(event.mode_state), 80},
		"batch":            {unsafe.Sizeof(rawBatch{}), 4*unsafe.Sizeof(uintptr(0)) + 16},
		"routed":           {unsafe.Sizeof(Router{}.out[0]), 112},
		"shortcut":         {unsafe.Sizeof(Shortcut{}.raw()), 8},
		"options":          {unsafe.Sizeof(options), uintptr(options.size)},
		"gesture options":  {unsafe.Sizeof(*gestures), uintptr(gestures.size)},
		"Record":           {unsafe.Sizeof(record), unsafe.Sizeof(raw)},
		"Record alignment": {unsafe.Alignof(record), unsafe.Alignof(raw)},
		"Record.Data":      {unsafe.Offsetof(record.Data), unsafe.Offsetof(raw.data)},
	} {
		if sizes[0] != sizes[1] {
			t.Errorf("%s: %d, want %d", name, sizes[0], sizes[1])
		}
	}
}

// The header could differ from the library, so this looks at the bytes that the library itself writes.
func TestLibraryWritesEventsAsGoLaysThemOut(t *testing.T) {
	decoder, err := NewDecoder(nil)
	if err != nil {
		t.Fatal(err)
	}
	defer decoder.Close()
	decoder.raws = make([]rawEvent, 256)
	memory := unsafe.Slice((*byte)(unsafe.Pointer(&decoder.raws[0])), 4*unsafe.Sizeof(rawEvent{}))
	copy(memory, bytes.Repeat([]byte{0xaa}, len(memory)))
	if _, err := decoder.Feed(nil, []byte("\x1b[<18;8;10M\x1b[?2026;3$y\x1b[48;24;80;384;640t"), time.Time{}); err != nil {
		t.Fatal(err)
	}
	for index, want := range []rawEvent{
		{kind: 2, action: 1, mods: 4, code: 3, x: 7, y: 9},
		{kind: 10, action: 11, code: 2026, flags: 16, mode_state: 3},
		{kind: 8, x: 80, y: 24, pixel_width: 640, pixel_height: 384},
	} {
		if decoder.raws[index] != want {
			t.Errorf("event %d is %+v, want %+v", index, decoder.raws[index], want)
		}
	}
	if after := memory[len(memory)/4*3:]; bytes.Count(after, []byte{0xaa}) != len(after) {
		t.Errorf("the library wrote past its events: %x", after)
	}
}

func TestUnknownKindsAreSkipped(t *testing.T) {
	var batch Batch
	batch.add([]rawEvent{{kind: 200}, {kind: 10, action: 200}, {kind: 7, code: 1}, {}}, nil)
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

func TestVersionIsThatOfTheInstallation(t *testing.T) {
	installed, err := exec.Command("pkg-config", "--modversion", "vtin").Output()
	if err != nil || Version() != strings.TrimSpace(string(installed)) {
		t.Fatalf("got %s, want %s, %v", Version(), installed, err)
	}
}
