package terminal

import (
	"sync"
	"time"
)

// A Watcher is told of the signals that concern terminals, on a goroutine of the guard's.
type Watcher interface {
	// Rescue restores the terminals, since the program is about to end or stop.
	Rescue()
	// Survived says that it has not ended so far, and may take them again after the delay.
	Survived(delay time.Duration)
	// Changed says that a terminal was resized, or else that the program was stopped and a shell may have had it.
	Changed(isResized bool)
}

var guard struct {
	sync.Mutex
	users int
	stop  func()
}

// Guard tells the watcher of signals, until every call of it has been undone. There is one watcher in a program.
// A signal that is under way has had its effect by the time that the last undo returns.
func Guard(watcher Watcher) (undo func(), err error) {
	guard.Lock()
	defer guard.Unlock()
	if guard.users == 0 {
		if guard.stop, err = startGuard(watcher); err != nil {
			return nil, err
		}
	}
	guard.users++
	return func() {
		guard.Lock()
		defer guard.Unlock()
		if guard.users--; guard.users == 0 {
			guard.stop()
		}
	}, nil
}
