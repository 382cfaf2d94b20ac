//go:build !(windows || linux || darwin || freebsd || netbsd || openbsd || dragonfly)

package terminal

import (
	"os"
	"time"
)

// HasJobs says that [StopJob] does nothing.
const HasJobs = false

// Open finds no terminal on this system.
func Open(bool) (Device, error) { return nil, ErrNone }

// OpenFile finds no terminal on this system.
func OpenFile(uintptr, bool) (Device, error) { return nil, ErrNone }

// AwaitFile can poll no file here.
func AwaitFile(*os.File, time.Time) (isReady, ok bool) { return false, false }

// CharacterOf knows no layout.
func CharacterOf(virtualKey, scanCode uint16) (rune, bool) { return 0, false }

// StopJob does nothing.
func StopJob() {}

func startGuard(Watcher) (stop func(), err error) { return func() {}, nil }

// IsHangUp knows no error of a terminal.
func IsHangUp(error) bool { return false }
