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

var releaseSignals func()

func catchSignals(caught *bell) {
	signals, done := make(chan os.Signal, 4), make(chan struct{})
	for _, number := range []os.Signal{syscall.SIGHUP, syscall.SIGINT, syscall.SIGQUIT, syscall.SIGTERM} {
		if !signal.Ignored(number) {
			signal.Notify(signals, number)
		}
	}
	go func() {
		defer close(done)
		for number := range signals {
			_, _ = syscall.Write(caught.ringing, []byte{byte(number.(syscall.Signal))})
		}
	}()
	releaseSignals = func() {
		signal.Stop(signals)
		close(signals)
		<-done
	}
}

func raise(number syscall.Signal) {
	_ = syscall.Kill(syscall.Getpid(), number)
	time.Sleep(delivery)
}
