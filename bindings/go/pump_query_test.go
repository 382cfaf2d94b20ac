//go:build linux || darwin

package vtin_test

import (
	"context"
	"errors"
	"testing"
	"time"

	"vtin"
)

func TestQueriesThatGetNoAnswer(t *testing.T) {
	version := vtin.Query{Kind: vtin.QueryVersion}
	pump, term := openPump(t, vtin.PumpOptions{QueryTimeout: time.Hour})
	asked := inBackground(func() error { return second(pump.Query(t.Context(), version)) })
	term.expect("\x1b[c")
	term.send("\x1b[?62c")
	wantError(t, <-asked, errors.ErrUnsupported)

	ctx, cancel := context.WithCancel(t.Context())
	asked = inBackground(func() error { return second(pump.Query(ctx, version)) })
	term.expect("\x1b[c")
	cancel()
	wantError(t, <-asked, context.Canceled)
	term.send("\x1b[?62c\r")
	wantLines(t, must(pump.Read(t.Context(), nil)), "key press enter")

	brief, stop := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer stop()
	wantError(t, second(pump.Query(brief, version)), context.DeadlineExceeded)

	silent, _ := openPump(t, vtin.PumpOptions{QueryTimeout: time.Millisecond})
	wantError(t, second(silent.Query(t.Context(), version)), context.DeadlineExceeded)
	wantEqual(t, must(silent.Probe(t.Context(), vtin.ModePaste)), vtin.Support{Best: vtin.ModePaste})
}

func TestProbe(t *testing.T) {
	pump, term := openPump(t, vtin.PumpOptions{QueryTimeout: patience})
	var support vtin.Support
	asked := inBackground(func() (err error) {
		support, err = pump.Probe(t.Context(), vtin.ModeWin32Input|vtin.ModeModifyOtherKeys)
		return err
	})
	for _, replies := range []string{"\x1bP>|term\x1b\\", "\x1b[?2004;2$y\x1b[?9001;2$y"} {
		term.expect("\x1b[c")
		term.send(replies + "\x1b[?62c")
	}
	succeed(t, <-asked)
	wantEqual(t, support, vtin.Support{
		Answered: true, Settled: true, Name: "term", RoundTrip: support.RoundTrip, Keyboard: vtin.ModeWin32Input,
		Modes: vtin.ModePaste | vtin.ModeWin32Input, Best: vtin.ModeWin32Input | vtin.ModeModifyOtherKeys,
	})
	wantEqual(t, pump.CanTell(vtin.MustParseShortcut("shift+enter")), true)
}

func TestRawQueryAndWake(t *testing.T) {
	pump, term := openPump(t, vtin.PumpOptions{QueryTimeout: patience})
	var answer vtin.Event
	ask := func() (err error) {
		answer, err = pump.Query(t.Context(), vtin.Query{Raw: "\x1b[21t", AnswerStart: "\x1b]l"})
		return err
	}
	asked := inBackground(ask)
	term.expect("\x1b[21t\x1b[c")
	term.send("\x1b]lvi\a\x1b[?62c")
	succeed(t, <-asked)
	wantEqual(t, answer.String(), `unknown osc text="lvi"`)
	asked = inBackground(ask)
	term.expect("\x1b[21t\x1b[c")
	succeed(t, pump.Waker().Wake())
	wantError(t, <-asked, vtin.ErrWoken)
}

func TestOptionsChangeOnAnOpenPump(t *testing.T) {
	pump, term := openPump(t, vtin.PumpOptions{Modes: vtin.ModesNone})
	succeed(t, pump.SetOptions(&vtin.PumpOptions{Modes: vtin.ModesNone, PasteBursts: true}))
	succeed(t, pump.SetRestoreBytes("bye"))
	before := time.Now().Add(-time.Millisecond)
	term.send("one\rtwo\rthree")
	wantLines(t, must(pump.Read(t.Context(), nil)), `paste len=13 text="one\rtwo\rthree" guessed=1`)
	wantEqual(t, pump.Arrival().After(before) && pump.Arrival().Before(time.Now()), true)
	succeed(t, pump.Close())
	term.expect("bye")
}
