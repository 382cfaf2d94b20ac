package terminal

import (
	"runtime"
	"strings"
	"syscall"
	"time"
	"unsafe"
)

const (
	getTermios = syscall.TCGETS
	setTermios = syscall.TCSETS
	countInput = syscall.TIOCINQ
)

func isMaster(fd int) bool { return ioctl(fd, syscall.TIOCGPTN, unsafe.Pointer(new(uint32))) == nil }

// drain is tcdrain. Any argument but 0 makes TCSBRK, which package syscall lacks, send no break.
func drain(fd int) error {
	request := uintptr(0x5409)
	if strings.HasPrefix(runtime.GOARCH, "mips") {
		request = 0x5405
	} else if strings.HasPrefix(runtime.GOARCH, "ppc") {
		request = 0x2000741d
	}
	return ioctl(fd, request, unsafe.Pointer(new(byte)))
}

// await waits until one of the descriptors is ready. A negative one never is, and a zero deadline is none.
func await(forWriting bool, deadline time.Time, fds ...int) (ready readiness, err error) {
	var polled [len(ready)]struct {
		fd              int32
		wanted, arrived int16
	}
	for index, fd := range fds {
		polled[index].fd, polled[index].wanted = int32(fd), syscall.EPOLLIN
		if forWriting {
			polled[index].wanted = syscall.EPOLLOUT
		}
	}
	var timeout *syscall.Timespec
	if !deadline.IsZero() {
		left := syscall.NsecToTimespec(max(time.Until(deadline), 0).Nanoseconds())
		timeout = &left
	}
	_, _, errno := syscall.Syscall6(syscall.SYS_PPOLL, uintptr(unsafe.Pointer(&polled)), uintptr(len(fds)),
		uintptr(unsafe.Pointer(timeout)), 0, 0, 0)
	if errno != 0 {
		return ready, errno
	}
	for index := range fds {
		ready[index] = polled[index].arrived != 0
	}
	return ready, nil
}

// A watch is a descriptor that is ready when another program sets the tty's attributes. Without one, its fd is negative.
type watch struct{ fd int }

func newWatch(tty int) watch {
	fd, _ := syscall.EpollCreate1(syscall.EPOLL_CLOEXEC)
	// New attributes wake every writer. Output wakes only those that wait for EPOLLOUT, and so not this.
	const edgeTriggered = 1 << 31
	_ = syscall.EpollCtl(fd, syscall.EPOLL_CTL_ADD, tty, &syscall.EpollEvent{Events: syscall.EPOLLWRNORM | edgeTriggered})
	return watch{fd}
}

func (w watch) reset() { _, _ = syscall.EpollWait(w.fd, make([]syscall.EpollEvent, 1), 0) }

func (w watch) close() { syscall.Close(w.fd) }
