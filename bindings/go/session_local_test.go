//go:build (linux || darwin) && !vtin_cgo

package vtin_test

import (
	"testing"
	"time"

	"vtin"
)

func TestNoTerminalIsTakenWhileTheProgramMayBeEnding(t *testing.T) {
	suspended, _ := openPump(t, vtin.PumpOptions{})
	succeed(t, suspended.Suspend())
	for _, take := range []func(){func() { succeed(t, suspended.Resume()) }, func() { openPump(t, vtin.PumpOptions{}) }} {
		start := time.Now()
		vtin.RestoreTerminals()
		take()
		wantEqual(t, time.Since(start) >= 300*time.Millisecond, true)
	}
}
