//go:build darwin || freebsd || netbsd || openbsd || dragonfly

package terminal

import (
	"math/bits"
	"slices"
	"syscall"
	"time"
	"unsafe"
)

const (
	getTermios = syscall.TIOCGETA
	setTermios = syscall.TIOCSETA
	// FIONREAD, which package syscall lacks.
	countInput = 0x4004667f
)

func isMaster(int) bool { return false }

func drain(fd int) error { return ioctl(fd, syscall.TIOCDRAIN, nil) }

// await waits until one of the descriptors is ready. A negative one never is, and a zero deadline is none.
// It uses select, since on macOS poll cannot watch /dev/tty.
func await(forWriting bool, deadline time.Time, fds ...int) (ready readiness, err error) {
	count := slices.Max(fds) + 1
	words := make([]uint, (max(count, 8*int(unsafe.Sizeof(syscall.FdSet{})))+bits.UintSize-1)/bits.UintSize)
	for _, fd := range fds {
		if fd >= 0 {
			words[fd/bits.UintSize] |= 1 << (fd % bits.UintSize)
		}
	}
	var reading, writing *syscall.FdSet = (*syscall.FdSet)(unsafe.Pointer(&words[0])), nil
	if forWriting {
		reading, writing = writing, reading
	}
	var timeout *syscall.Timeval
	if !deadline.IsZero() {
		left := syscall.NsecToTimeval(max(time.Until(deadline), 0).Nanoseconds())
		timeout = &left
	}
	if err := syscall.Select(count, reading, writing, nil, timeout); err != nil {
		return ready, err
	}
	for index, fd := range fds {
		ready[index] = fd >= 0 && words[fd/bits.UintSize]&(1<<(fd%bits.UintSize)) != 0
	}
	return ready, nil
}

// A watch has no descriptor here, so a change of the tty's attributes is noticed at the next input.
type watch struct{ fd int }

func newWatch(int) watch { return watch{-1} }

func (watch) reset() {}

func (watch) close() {}
