//go:build unix

package vtin

// #include <poll.h>
import "C"

import (
	"os"
	"syscall"
	"time"
)

// A poll keeps the file from closing, so a long wait is made of short ones.
const longestPoll = 100 * time.Millisecond

// awaitFile waits until a read would not block. It is not ok for a file that cannot be polled.
func awaitFile(file *os.File, deadline time.Time) (ready, ok bool) {
	connection, err := file.SyscallConn()
	for err == nil {
		wait := time.Until(deadline)
		var count C.int
		var pollErr error
		watched := C.struct_pollfd{events: C.POLLIN}
		err = connection.Control(func(descriptor uintptr) {
			watched.fd = C.int(descriptor)
			count, pollErr = C.poll(&watched, 1, C.int(milliseconds(min(wait, longestPoll))))
		})
		switch {
		case count < 0 && pollErr != syscall.EINTR, watched.revents&C.POLLNVAL != 0:
			return false, false
		case count > 0:
			return true, true
		case count == 0 && err == nil && wait <= 0:
			return false, true
		}
	}
	// The file is closed, which a read reports at once.
	return true, true
}
