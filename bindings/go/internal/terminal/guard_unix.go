//go:build linux || darwin || freebsd || netbsd || openbsd || dragonfly

package terminal

import (
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"
)

const (
	// A program that still runs this long after a signal has handled it.
	survival = 300 * time.Millisecond
	// No stop comes in an orphaned process group, or where the program handles SIGTSTP.
	longestWaitForStop = 250 * time.Millisecond
)

// SIGTTIN and SIGTTOU come in the background, where there is nothing to restore.
var heldBack = []syscall.Signal{syscall.SIGHUP, syscall.SIGINT, syscall.SIGQUIT, syscall.SIGTERM, syscall.SIGTSTP}

// catching holds back the signals that end or stop a program, until the terminals are restored.
var catching struct {
	sync.Mutex
	// caught has the number of each. It stays open for good, since a handler may be about to write to it.
	caught   *bell
	isWanted bool
}

func startGuard(watcher Watcher) (stop func(), err error) {
	catching.Lock()
	defer catching.Unlock()
	if catching.caught == nil {
		if catching.caught, err = newBell(); err != nil {
			return nil, err
		}
	}
	done, err := newBell()
	if err != nil {
		return nil, err
	}
	catching.isWanted = true
	catchSignals(catching.caught)
	go passOnSignals(watcher, catching.caught, done)

	news := make(chan os.Signal, 8)
	signal.Notify(news, syscall.SIGWINCH, syscall.SIGCONT)
	go func() {
		for number := range news {
			watcher.Changed(number == syscall.SIGWINCH)
		}
	}()
	return func() {
		signal.Stop(news)
		close(news)
		done.ring()
		unguarded(func() { catching.isWanted = false }, heldBack...)
	}, nil
}

func passOnSignals(watcher Watcher, caught, done *bell) {
	defer done.close()
	for {
		switch ready, _ := await(false, time.Time{}, done.listening, caught.listening); {
		case ready[0]:
			return
		case ready[1]:
			watcher.Rescue()
			delay := survival
			if unguarded(func() {}) {
				delay = 0
			}
			watcher.Survived(delay)
		}
	}
}

// unguarded lets the signals that were held back have their effect, and tells whether they all were stops. Then it runs
// an action while the given ones are not held back. The others still are: the runtime ends a program on one thread, while
// another that was continued with it could take the terminal again.
func unguarded(action func(), numbers ...syscall.Signal) (onlyStopped bool) {
	catching.Lock()
	defer catching.Unlock()
	onlyStopped = true
	if catching.isWanted {
		for _, number := range numbers {
			releaseSignal(number)
		}
		for _, number := range catching.caught.silence() {
			onlyStopped = onlyStopped && syscall.Signal(number) == syscall.SIGTSTP
			releaseSignal(syscall.Signal(number))
			raise(syscall.Signal(number))
		}
	}
	action()
	if catching.isWanted {
		catchSignals(catching.caught)
	}
	return onlyStopped
}

// StopJob stops the process group, and returns when it is continued.
func StopJob() {
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, syscall.SIGCONT)
	defer signal.Stop(continued)
	unguarded(func() {
		_ = syscall.Kill(0, syscall.SIGTSTP)
		// Another thread may get the signal, while this one runs on.
		select {
		case <-continued:
		case <-time.After(longestWaitForStop):
		}
	}, syscall.SIGTSTP)
}

// HasJobs says that [StopJob] does something.
const HasJobs = true
