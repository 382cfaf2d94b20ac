//go:build linux || darwin || freebsd || netbsd || openbsd || dragonfly

package terminal

import (
	"os"
	"sync"
	"syscall"
	"time"
)

// A readiness says which of the descriptors given to await are ready.
type readiness [3]bool

func isReady(fd int, forWriting bool) bool {
	ready, _ := await(forWriting, time.Now(), fd)
	return ready[0]
}

// A poll keeps a file from closing, so a long wait is made of short ones.
const longestPoll = 100 * time.Millisecond

// AwaitFile waits until a read would not block. It is not ok for a file that cannot be polled.
func AwaitFile(file *os.File, deadline time.Time) (isReady, ok bool) {
	connection, err := file.SyscallConn()
	for err == nil {
		wait := time.Until(deadline)
		var ready readiness
		var pollErr error
		err = connection.Control(func(fd uintptr) {
			ready, pollErr = await(false, time.Now().Add(min(wait, longestPoll)), int(fd))
		})
		switch {
		case pollErr != nil && pollErr != syscall.EINTR:
			return false, false
		case ready[0]:
			return true, true
		case pollErr == nil && err == nil && wait <= 0:
			return false, true
		}
	}
	// The file is closed, which a read reports at once.
	return true, true
}

// A bell is a pipe that ends a wait. It may be rung after it is closed.
type bell struct {
	mutex              sync.Mutex
	listening, ringing int
}

func newBell() (*bell, error) {
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	var ends [2]int
	if err := syscall.Pipe(ends[:]); err != nil {
		return nil, err
	}
	for _, end := range ends {
		syscall.CloseOnExec(end)
		_ = syscall.SetNonblock(end, true)
	}
	return &bell{listening: ends[0], ringing: ends[1]}, nil
}

func (b *bell) ring() {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	// A full pipe has rung already.
	_, _ = syscall.Write(b.ringing, []byte{0})
}

// silence gives what was written to the pipe.
func (b *bell) silence() []byte {
	var rung [64]byte
	length, _ := syscall.Read(b.listening, rung[:])
	return rung[:max(length, 0)]
}

func (b *bell) close() {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	syscall.Close(b.listening)
	syscall.Close(b.ringing)
	b.ringing = -1
}
