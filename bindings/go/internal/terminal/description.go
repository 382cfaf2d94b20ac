//go:build linux || darwin || freebsd || netbsd || openbsd || dragonfly

package terminal

import (
	"fmt"
	"runtime"
	"syscall"
	"unsafe"
)

// A description is the pump's own way to a tty. Where it can be, it is opened anew and does not block, so that no call
// outlasts its timeout and no flag reaches the shell's descriptors.
type description struct {
	fd       int
	blocks   bool
	identity identity
}

// An identity is what two descriptors of one terminal have in common, also where one of them is /dev/tty.
type identity struct {
	isControlling     bool
	fileSystem, inode uint64
}

func identify(fd int) identity {
	var group int32
	if !isMaster(fd) && ioctl(fd, syscall.TIOCGPGRP, unsafe.Pointer(&group)) == nil {
		return identity{isControlling: true}
	}
	var status syscall.Stat_t
	_ = syscall.Fstat(fd, &status)
	return identity{fileSystem: uint64(status.Dev), inode: uint64(status.Ino)}
}

func reopen(path string) (int, error) {
	return syscall.Open(path, syscall.O_RDWR|syscall.O_NOCTTY|syscall.O_NONBLOCK|syscall.O_CLOEXEC, 0)
}

// describeOwn takes the terminal of standard input, or else the controlling one, or else that of standard error.
func describeOwn() (description, error) {
	if isTerminal(syscall.Stdin) {
		return describe(syscall.Stdin)
	}
	if fd, err := reopen("/dev/tty"); err == nil {
		return description{fd: fd, identity: identity{isControlling: true}}, nil
	}
	return describe(syscall.Stderr)
}

func describe(given int) (description, error) {
	if !isTerminal(given) {
		return description{}, ErrNone
	}
	identity := identify(given)
	// Opening a master again would make a new pty.
	if runtime.GOOS == "linux" && !isMaster(given) {
		if fd, err := reopen(fmt.Sprint("/proc/self/fd/", given)); err == nil {
			return description{fd: fd, identity: identity}, nil
		}
	}
	if identity.isControlling {
		if fd, err := reopen("/dev/tty"); err == nil {
			return description{fd: fd, identity: identity}, nil
		}
	}
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	fd, err := syscall.Dup(given)
	if err == nil {
		syscall.CloseOnExec(fd)
	}
	return description{fd: fd, blocks: true, identity: identity}, err
}

func (d description) close() {
	// On macOS, a last close that does not block discards pending output.
	if runtime.GOOS == "darwin" && !d.blocks {
		_ = syscall.SetNonblock(d.fd, false)
	}
	syscall.Close(d.fd)
}
