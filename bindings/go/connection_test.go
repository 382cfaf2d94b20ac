package vtin_test

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"vtin"
)

// A talk is a connection on a virtual clock.
type talk struct {
	*vtin.Connection
	now time.Time
}

func newTalk(t *testing.T, options vtin.ConnectionOptions) *talk {
	connection := must(vtin.NewConnection(&options))
	t.Cleanup(func() { connection.Close() })
	return &talk{connection, time.Unix(1, 0)}
}

func (c *talk) feed(input string) []vtin.Event { return must(c.Feed(nil, []byte(input), c.now)) }

func (c *talk) wantOutput(t *testing.T, part string) {
	t.Helper()
	if output := must(c.Output(c.now)); !strings.Contains(output, part) {
		t.Fatalf("no %q in %q", part, output)
	}
}

func (c *talk) waitOut(t *testing.T) []vtin.Event {
	t.Helper()
	must(c.Output(c.now))
	deadline, ok := c.Deadline()
	wantEqual(t, ok, true)
	c.now = deadline
	return must(c.Expire(nil, c.now))
}

func TestConnectionNegotiatesAndLeavesTheModesAsFound(t *testing.T) {
	c := newTalk(t, vtin.ConnectionOptions{Term: "xterm", Gestures: &vtin.GestureOptions{}})
	wantLines(t, c.waitOut(t))
	c.wantOutput(t, "\x1b[?u")
	wantLines(t, c.feed("\x1b[?0ua\x1bP>|model\x1b\\\x1b[?62c"), `key press a text="a"`)
	c.wantOutput(t, "\x1b[>5u")
	wantLines(t, c.feed("\x1b[?2004;1$y\x1b[?1002;2$y\x1b[?62c\x1b[<0;2;3M\x1b[<0;2;3m"),
		"mouse press left 1,2", "mouse release left 1,2", "click left 1,2 count=1")
	wantEqual(t, must(c.Support()).Name, "model")
	wantEqual(t, c.CanTell(vtin.MustParseShortcut("shift+enter")), true)
	wantLines(t, must(c.Resize(nil, usualSize, c.now)), "resize 80x24")

	restore := must(c.RestoreBytes())
	wantEqual(t, [2]bool{strings.Contains(restore, "?1002l"), strings.Contains(restore, "?2004l")}, [2]bool{true, false})
	succeed(t, c.Leave(c.now))
	c.wantOutput(t, "\x1b[<u")
	wantEqual(t, must(c.Support()).Left, false)
	c.feed("\x1b[?62c")
	wantEqual(t, must(c.Support()).Left, true)
}

func TestEachRequestEndsOnceUnderItsID(t *testing.T) {
	c := newTalk(t, vtin.ConnectionOptions{Unasked: true})
	ask := func(kind vtin.QueryKind) int { return must(c.Ask(vtin.Query{Kind: kind}, time.Second, c.now)) }
	wantEnd := func(event vtin.Event, request int, err error) {
		t.Helper()
		end := event.(*vtin.AnswerEvent)
		wantEqual(t, *end, vtin.AnswerEvent{Request: request, Answer: end.Answer, Err: err})
		wantEqual(t, end.Answer == nil, err != nil)
	}
	appearance, version := ask(vtin.QueryAppearance), ask(vtin.QueryVersion)
	c.wantOutput(t, "\x1b]11;?")
	events := c.feed("\r\x1b]11;rgb:ffff/ffff/ffff\a\x1b[?62c")
	wantLines(t, events, "key press enter", "scheme light", "no-answer unsupported")
	wantEnd(events[1], appearance, nil)
	wantEnd(events[2], version, errors.ErrUnsupported)

	silent := ask(vtin.QueryCursor)
	events = c.waitOut(t)
	wantLines(t, events, "no-answer timeout")
	wantEnd(events[0], silent, context.DeadlineExceeded)

	cancelled := ask(vtin.QueryVersion)
	succeed(t, c.Cancel(cancelled))
	wantEnd(c.waitOut(t)[0], cancelled, context.DeadlineExceeded)
}

func TestTheEndOfInputEndsEveryRequest(t *testing.T) {
	c := newTalk(t, vtin.ConnectionOptions{Unasked: true})
	query := vtin.Query{Raw: "\x1b[21t", AnswerStart: "\x1b]l"}
	for range 64 {
		must(c.Ask(query, vtin.Never, c.now))
	}
	wantEqual(t, second(c.Ask(query, vtin.Never, c.now)) != nil, true)
	c.wantOutput(t, query.Raw)
	c.feed("\x1b")
	wantEqual(t, len(must(c.Finish(new(vtin.Batch), c.now))), 1+64)
}

func TestASilenceMayGiveManyBatches(t *testing.T) {
	c := newTalk(t, vtin.ConnectionOptions{Unasked: true, PasteBursts: true, Decoder: vtin.Options{PasteCap: 512}})
	text := strings.Repeat("line\r", 400)
	var pasted strings.Builder
	for _, event := range append(c.feed(text), c.waitOut(t)...) {
		pasted.WriteString(event.(*vtin.PasteEvent).Text)
	}
	wantEqual(t, pasted.String(), text)
}

func TestConnectionTakesKeysOptionsAndRecords(t *testing.T) {
	c := newTalk(t, vtin.ConnectionOptions{Unasked: true, Modes: vtin.ModePaste, Decoder: vtin.Options{AnyEnter: true}})
	succeed(t, c.DefineKey("\x1b[M", vtin.Shortcut{Key: vtin.KeyF1}))
	wantLines(t, c.feed("\x1b[M\r\n\x1b[97;1:3u"), "key press f1", "key press enter")
	succeed(t, errors.Join(c.ForgetKeys(), c.SetOptions(&vtin.ConnectionOptions{Modes: vtin.ModeFocus, KeyReleases: true})))
	c.wantOutput(t, "\x1b[?1004h")
	wantLines(t, c.feed("\x1b[M !!\x1b[97;1:3u"), "mouse press left 0,0", "key release a")
	records := must((&vtin.KeyEvent{Key: vtin.KeyF5}).Records())
	wantEqual(t, must(c.FeedRecords(nil, records, c.now))[0].(*vtin.KeyEvent).Key, vtin.KeyF5)
}

func TestConnectionRefusesImpossibleValues(t *testing.T) {
	c := newTalk(t, vtin.ConnectionOptions{})
	for _, err := range []error{
		second(vtin.NewConnection(&vtin.ConnectionOptions{Term: "\x00"})),
		second(vtin.NewConnection(&vtin.ConnectionOptions{Modes: 1 << 29})),
		second(c.Ask(vtin.Query{}, time.Second, c.now)),
		second(c.Ask(vtin.Query{Kind: vtin.QueryCursor}, -1, c.now)),
		c.SetOptions(&vtin.ConnectionOptions{Gestures: &vtin.GestureOptions{Tolerance: -1}}),
		c.SetPasteTypes("\x00"), c.Cancel(-1),
	} {
		wantError(t, err, vtin.ErrValue)
	}
}
