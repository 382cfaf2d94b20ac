package vtin_test

import (
	"context"
	"errors"
	"io"
	"syscall"
	"testing"
	"time"

	"vtin"
)

// These need a console, with a terminal that tells its cursor.

func inputMode() (mode uint32) {
	input := must(syscall.Open("CONIN$", syscall.O_RDWR, 0))
	defer syscall.Close(input)
	must(0, syscall.GetConsoleMode(input, &mode))
	return mode
}

func openConsole(t *testing.T, options vtin.PumpOptions) (pump *vtin.Pump, found uint32) {
	found, options.QueryTimeout = inputMode(), patience
	pump = must(vtin.OpenPump(&options))
	t.Cleanup(func() {
		succeed(t, pump.Close())
		wantEqual(t, inputMode(), found)
	})
	return pump, found
}

func isRaw() bool {
	const linesAndEcho = 0x6
	return inputMode()&linesAndEcho == 0
}

// readPast reads until an error, since a console host sends focus and sizes when it likes.
func readPast(ctx context.Context, pump *vtin.Pump) error { return second(take(pump.Events(ctx), -1)) }

func TestConsoleAnswersBesideAReadAndIsGivenBack(t *testing.T) {
	pump, found := openConsole(t, vtin.PumpOptions{})
	wantEqual(t, must(pump.Source()), vtin.SourceConsoleVT)
	wantEqual(t, must(pump.Size()).Columns > 0, true)
	read := inBackground(func() error { return readPast(t.Context(), pump) })
	for range 2 {
		wantEqual(t, isRaw(), true)
		must(io.WriteString(pump, "\x1b[H"))
		wantEqual(t, must(pump.Query(t.Context(), vtin.Query{Kind: vtin.QueryCursor})).String(), "reply cursor 0,0")
		succeed(t, pump.Suspend())
		wantEqual(t, inputMode(), found)
		succeed(t, pump.Resume())
	}
	succeed(t, pump.Waker().Wake())
	wantError(t, <-read, vtin.ErrWoken)

	read = inBackground(func() error { return readPast(t.Context(), pump) })
	succeed(t, pump.Close())
	wantError(t, <-read, vtin.ErrClosed)
}

func TestConsoleIsTakenAgainAfterARestore(t *testing.T) {
	pump, found := openConsole(t, vtin.PumpOptions{})
	vtin.RestoreTerminals()
	wantEqual(t, inputMode(), found)
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	for event, err := range pump.Events(ctx) {
		if _, ok := must(event, err).(*vtin.ResumedEvent); ok {
			break
		}
	}
	wantEqual(t, isRaw(), true)
}

func TestConsoleWithNativeRecordsHasNoReplies(t *testing.T) {
	pump, _ := openConsole(t, vtin.PumpOptions{NativeConsole: true})
	wantEqual(t, must(pump.Source()), vtin.SourceConsoleNative)
	wantError(t, second(pump.Query(t.Context(), vtin.Query{Kind: vtin.QueryCursor})), errors.ErrUnsupported)
	brief, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	wantError(t, readPast(brief, pump), context.DeadlineExceeded)
}
