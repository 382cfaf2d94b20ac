//go:build linux && (amd64 || arm64 || 386 || arm || vtin_cgo)

package vtin_test

import (
	"os"
	"os/signal"
	"syscall"
	"testing"

	"vtin"
)

// A host's second signal often means "quit now", and after NotifyContext's stop it ends the program.
func TestTheHostGetsASignalOnceAndAfterTheRestore(t *testing.T) {
	for _, isHostFirst := range []bool{true, false} {
		signals := make(chan os.Signal, 4)
		if isHostFirst {
			signal.Notify(signals, syscall.SIGTERM)
		}
		pump, term := openPump(t, vtin.PumpOptions{Modes: vtin.ModePaste})
		signal.Notify(signals, syscall.SIGTERM, syscall.SIGHUP)
		succeed(t, syscall.Kill(os.Getpid(), syscall.SIGTERM))
		<-signals
		wantEqual(t, term.IsRaw(), false)
		term.expect("\x1b[?2004l")
		wantLines(t, must(take(pump.Events(t.Context()), 2)), "resumed", "resize 80x24")
		wantEqual(t, term.IsRaw(), true)
		succeed(t, pump.Close())
		succeed(t, syscall.Kill(os.Getpid(), syscall.SIGHUP))
		wantEqual(t, <-signals, os.Signal(syscall.SIGHUP))
		signal.Stop(signals)
	}
}

func TestRestoreTerminalsDropsFramesUntilTheTerminalIsTakenAgain(t *testing.T) {
	pump, term := openPump(t, vtin.PumpOptions{Modes: vtin.ModePaste})
	succeed(t, pump.SetRestoreBytes("bye"))
	vtin.RestoreTerminals()
	wantEqual(t, term.IsRaw(), false)
	must(pump.Write([]byte("frame")))
	wantLines(t, must(take(pump.Events(t.Context()), 2)), "resumed", "resize 80x24")
	// On a busy machine the frame may have been late enough to take the terminal itself.
	term.expect("bye\x1b")
}
