//go:build amd64 || arm64 || 386 || arm

package terminal

// Package os/signal cannot hold a signal back. It tells the host's channels at once, and does not say whether there are
// any: so the signal would have to be raised again, and a host that handles it would get it twice. A handler of a few
// instructions therefore stands in for the runtime's, which then gets the signal once.

import (
	"runtime"
	"syscall"
	"unsafe"
)

// The handler is in assembly. It writes the signal's number to the pipe.
var (
	handlerAddress uintptr
	//lint:ignore U1000 the handler reads it
	handlerPipe int32
)

// An action is the kernel's struct sigaction.
type action struct {
	handler, flags, restorer uintptr
	mask                     [2]uint32
}

const (
	ignoring = 1

	withInfo     = 0x4
	withRestorer = 0x4000000
	onOwnStack   = 0x8000000
	restarting   = 0x10000000
)

var formerActions = map[syscall.Signal]action{}

func swapAction(number syscall.Signal, next *action) (former action) {
	_, _, _ = syscall.RawSyscall6(syscall.SYS_RT_SIGACTION, uintptr(number), uintptr(unsafe.Pointer(next)),
		uintptr(unsafe.Pointer(&former)), unsafe.Sizeof(former.mask), 0, 0)
	return former
}

func catchSignals(caught *bell) {
	handlerPipe = int32(caught.ringing)
	// The way back from a handler is that of the runtime's.
	ours := swapAction(syscall.SIGSEGV, nil)
	ours.handler, ours.flags = handlerAddress, ours.flags&withRestorer|withInfo|onOwnStack|restarting
	ours.mask = [2]uint32{^uint32(0), ^uint32(0)}
	for _, number := range heldBack {
		// A stop that has a handler is the host's business.
		if now := swapAction(number, nil); now.handler == 0 || now.handler != ignoring && number != syscall.SIGTSTP {
			if former := swapAction(number, &ours); former.handler != handlerAddress {
				formerActions[number] = former
			}
		}
	}
}

func releaseSignal(number syscall.Signal) {
	if former := formerActions[number]; swapAction(number, nil).handler == handlerAddress {
		swapAction(number, &former)
	}
}

// raise returns once the signal has had its effect.
func raise(number syscall.Signal) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	_ = syscall.Tgkill(syscall.Getpid(), syscall.Gettid(), number)
}
