package vtin_test

import (
	"reflect"
	"strings"
	"testing"
	"time"

	"vtin"
)

var samples = []struct {
	input string
	event vtin.Event
}{
	{"a", &vtin.KeyEvent{Key: 'a', Text: "a", Count: 1}},
	{"\x1b[1094:1062:119;66:2;1062u", &vtin.KeyEvent{
		Action: vtin.Repeat, Key: 'ц', Shifted: 'Ц', Base: 'w', Mods: vtin.ModShift, Locks: vtin.LockCaps, Text: "Ц", Count: 1,
	}},
	{"\x1b[65;30;97;1;32;3_", &vtin.KeyEvent{
		Key: 'a', Text: "a", Count: 3, Locks: vtin.LockNum, HasRecord: true,
		Record: vtin.KeyRecord{ControlState: 32, VirtualKey: 65, ScanCode: 30, Unit: 'a'},
	}},
	{"\x1b[<50;3;4M", &vtin.MouseEvent{Action: vtin.Drag, Button: vtin.ButtonRight, Mods: vtin.ModCtrl, X: 2, Y: 3}},
	{"\x1b[<65;3;4M", &vtin.MouseEvent{Action: vtin.Wheel, Direction: vtin.WheelDown, X: 2, Y: 3}},
	{"\x1b[<288;1;1M", &vtin.MouseLeaveEvent{}},
	{"\x1b[200~a\xff\x1b[201~", &vtin.PasteEvent{Text: "a\xff"}},
	{"\x1b[I", &vtin.FocusEvent{Focused: true}},
	{"\x1b[48;24;80;384;640t", &vtin.ResizeEvent{Size: vtin.Size{Columns: 80, Rows: 24, PixelWidth: 640, PixelHeight: 384}}},
	{"\x1b[?997;2n", &vtin.SchemeEvent{Scheme: vtin.SchemeLight}},
	{"\x1b[5;10R", &vtin.CursorReply{X: 9, Y: 4}},
	{"\x1b[?62;4c", &vtin.ParamsReply{Kind: vtin.ReplyDA1, Params: "62;4"}},
	{"\x1bP>|foot\x1b\\", &vtin.TextReply{Kind: vtin.ReplyVersion, Text: "foot"}},
	{"\x1b[?2026;2$y", &vtin.ModeReply{Number: 2026, Private: true, State: vtin.StateReset}},
	{"\x1b[?5u", &vtin.KeyboardReply{Flags: 5}},
	{"\x1bP1+r436f=3235\x1b\\", &vtin.TermcapReply{Name: "Co", Text: "25"}},
	{"\x1b]4;7;rgb:11/22/33\a", &vtin.ColorReply{Slot: vtin.ColorPalette, Index: 7, R: 0x1111, G: 0x2222, B: 0x3333}},
	{"\x1b]52;c;aGk=\a", &vtin.ClipboardReply{Selection: "c", Text: "hi"}},
	{"\x1b[1;2z", &vtin.UnknownEvent{Introducer: vtin.IntroducerCSI, Text: "1;2z"}},
	{"\xff", &vtin.DroppedEvent{Reason: vtin.DroppedUTF8, Len: 1}},
}

func allSamples(copies int) (input []byte, events []vtin.Event) {
	for range copies {
		for _, sample := range samples {
			input, events = append(input, sample.input...), append(events, sample.event)
		}
	}
	return input, events
}

func wantEvents(t *testing.T, got, want []vtin.Event) {
	t.Helper()
	wantLines(t, got, lines(want)...)
	for index := range got {
		if !reflect.DeepEqual(got[index], want[index]) {
			t.Fatalf("got %#v, want %#v", got[index], want[index])
		}
	}
}

func TestEventsOutliveLaterReadsAndTheDecoder(t *testing.T) {
	input, want := allSamples(600)
	long := strings.Repeat("long ", 20000)
	input, want = append(input, "\x1b[200~"+long+"\x1b[201~"...), append(want, &vtin.PasteEvent{Text: long})
	decoder := must(vtin.NewDecoder(nil))
	events := must(decoder.Feed(nil, input, time.Time{}))
	must(decoder.Feed(nil, []byte("zя\x1b[<0;1;1M\x1b[200~"+strings.ToUpper(long)+"\x1b[201~"), time.Time{}))
	succeed(t, decoder.Close())
	wantEvents(t, events, want)
}

func TestBatchReusesStructsButNotStrings(t *testing.T) {
	decoder := must(vtin.NewDecoder(nil))
	var batch vtin.Batch
	first := must(decoder.Feed(&batch, []byte("я"), time.Time{}))[0].(*vtin.KeyEvent)
	kept := *first
	wantEqual(t, must(decoder.Feed(&batch, []byte("ю"), time.Time{}))[0].(*vtin.KeyEvent), first)
	for copies := range 40 {
		input, want := allSamples(copies)
		wantEvents(t, must(decoder.Feed(&batch, input, time.Time{})), want)
	}
	wantEqual(t, kept.Text, "я")
}

func TestBatchAllocatesNothingForAnEvent(t *testing.T) {
	decoder, quit := must(vtin.NewDecoder(nil)), vtin.MustParseShortcut("ctrl+c")
	var batch vtin.Batch
	allocations := func(input []byte, count int) float64 {
		read := func() {
			events := must(decoder.Feed(&batch, input, time.Time{}))
			if _, pending := decoder.Deadline(); len(events) != count || pending || quit.Matches(events[0]) {
				t.Fatalf("%d events, want %d; pending: %v", len(events), count, pending)
			}
		}
		read()
		return testing.AllocsPerRun(20, read)
	}
	wantEqual(t, allocations([]byte(strings.Repeat("a\x1b[<35;9;9M\x1b[97;5:3u", 200)), 600), 0)
	// These have 2 KiB of text, so every other read takes a new block, and AllocsPerRun rounds down.
	input, events := allSamples(100)
	wantEqual(t, allocations(input, len(events)), 0)
}

func TestDeadlineIsOnTheHostsClock(t *testing.T) {
	for _, start := range []time.Time{{}, time.Unix(-5, 0), time.Now()} {
		decoder := must(vtin.NewDecoder(&vtin.Options{EscTimeout: 1500 * time.Microsecond}))
		wantLines(t, must(decoder.Feed(nil, []byte("\x1b"), start)))
		deadline, _ := decoder.Deadline()
		wantEqual(t, deadline.Sub(start), 2*time.Millisecond)
		wantLines(t, must(decoder.Expire(nil, start.Add(-time.Hour))))
		wantLines(t, must(decoder.Expire(nil, deadline.Add(-1))))
		wantLines(t, must(decoder.Expire(nil, deadline)), "key press escape")
	}
}

func TestOptions(t *testing.T) {
	decoder := must(vtin.NewDecoder(&vtin.Options{PasteCap: 256}))
	paste := must(decoder.Feed(nil, []byte("\x1b[200~"+strings.Repeat("x", 300)+"\x1b[201~"), time.Time{}))
	wantEvents(t, paste, []vtin.Event{&vtin.PasteEvent{Text: strings.Repeat("x", 256), Dropped: 44}})

	wantError(t, decoder.SetOptions(nil), vtin.ErrValue)
	succeed(t, decoder.SetOptions(&vtin.Options{PasteCap: 256, BackspaceBS: true, SequenceTimeout: time.Minute}))
	wantLines(t, must(decoder.Feed(nil, []byte("\b\x1b[1"), time.Time{})), "key press backspace")
	deadline, _ := decoder.Deadline()
	wantEqual(t, deadline.Sub(time.Time{}), time.Minute)

	for _, bad := range []vtin.Options{{EscTimeout: -1}, {PasteCap: -1}, {PasteCap: vtin.MaxPasteCap + 1}, {Term: "a\x00"}} {
		_, err := vtin.NewDecoder(&bad)
		wantError(t, err, vtin.ErrValue)
	}
}

func TestConsoleRecords(t *testing.T) {
	const keyRecord, mouseRecord = 1, 2
	decoder := must(vtin.NewDecoder(nil))
	succeed(t, decoder.SetWindow(0, 100, 79, 123))
	records := []vtin.Record{
		{EventType: keyRecord, Data: [4]uint32{1, 1 | 'Y'<<16, 21 | 25<<16, 8}},
		{EventType: mouseRecord, Data: [4]uint32{5 | 102<<16, 1}},
	}
	events := must(decoder.FeedRecords(nil, records, time.Time{}))
	wantLines(t, events, "key press ctrl+y vk=89 scan=21", "mouse press left 5,2")
	back := must(events[0].(*vtin.KeyEvent).Records())
	wantEqual(t, len(back), 1)
	wantEqual(t, back[0], records[0])

	long := strings.Repeat("語", 5000)
	var typed strings.Builder
	for _, event := range must(decoder.FeedRecords(nil, must((&vtin.KeyEvent{Text: long}).Records()), time.Time{})) {
		typed.WriteString(event.(*vtin.KeyEvent).Text)
	}
	wantEqual(t, typed.String(), long)
	wantLines(t, must(decoder.FeedRecords(nil, nil, time.Time{})))
}

func TestDefinedKeysAndAnyEnter(t *testing.T) {
	decoder := must(vtin.NewDecoder(&vtin.Options{AnyEnter: true}))
	defer decoder.Close()
	succeed(t, decoder.DefineKey("\x1b[M", vtin.MustParseShortcut("shift+f1")))
	succeed(t, decoder.DefineKey("\x1b[A", vtin.Shortcut{}))
	wantError(t, decoder.DefineKey("ab", vtin.Shortcut{Key: vtin.KeyF1}), vtin.ErrValue)
	events := must(decoder.Feed(nil, []byte("\x1b[M\r\n\x1b[A"), time.Time{}))
	wantLines(t, events[:2], "key press shift+f1", "key press enter")
	wantEqual(t, events[2].(*vtin.UnknownEvent).Introducer.String(), "defined")
	succeed(t, decoder.ForgetKeys())
	wantLines(t, must(decoder.Feed(nil, []byte("\x1b[A"), time.Time{})), "key press up")
}

// The translated library copies arguments into a memory that grows, shrinks and moves.
func TestLongReadsAndPayloadsBetweenShortOnes(t *testing.T) {
	decoder, encoder := must(vtin.NewDecoder(nil)), must(vtin.NewEncoder(vtin.ModesLegacy))
	for _, length := range []int{3, 100_000, 5, 700_000, 4097, 0} {
		input := strings.Repeat("é\x1b[1;5A", length/8) + "\x1b[200~" + strings.Repeat("p", length) + "\x1b[201~z"
		var output []byte
		for _, event := range must(decoder.Feed(nil, []byte(input), time.Time{})) {
			output, _, _ = encoder.Encode(output, event)
		}
		wantEqual(t, string(output) == input, true)
	}
}
