//go:build (linux && !(amd64 || arm64 || 386 || arm)) || darwin || freebsd || netbsd || openbsd || dragonfly

package terminal

// Here the signals are caught by os/signal and raised again, so a host that has asked for one gets it twice.
// The stops are left alone, since os/signal never gives them their default action back.

import (
	"os"
	"os/signal"
	"syscall"
	"time"
)

// Another thread may get a raised signal, and must do so before it is caught again.
const delivery = 50 * time.Millisecond

// releases has the undoing of each signal that is caught.
var releases = map[syscall.Signal]func(){}

func catchSignals(caught *bell) {
	for _, number := range heldBack {
		if number == syscall.SIGTSTP || releases[number] != nil || signal.Ignored(number) {
			continue
		}
		signals, done := make(chan os.Signal, 1), make(chan struct{})
		signal.Notify(signals, number)
		go func() {
			defer close(done)
			for range signals {
				_, _ = syscall.Write(caught.ringing, []byte{byte(number)})
			}
		}()
		releases[number] = func() {
			signal.Stop(signals)
			close(signals)
			<-done
		}
	}
}

func releaseSignal(number syscall.Signal) {
	if release := releases[number]; release != nil {
		release()
		delete(releases, number)
	}
}

func raise(number syscall.Signal) {
	_ = syscall.Kill(syscall.Getpid(), number)
	time.Sleep(delivery)
}
