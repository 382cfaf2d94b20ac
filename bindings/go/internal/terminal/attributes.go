//go:build linux || darwin || freebsd || netbsd || openbsd || dragonfly

package terminal

import (
	"syscall"
	"unsafe"
)

func ioctl(fd int, request uintptr, argument unsafe.Pointer) error {
	for {
		switch _, _, errno := syscall.Syscall(syscall.SYS_IOCTL, uintptr(fd), request, uintptr(argument)); errno {
		case 0:
			return nil
		case syscall.EINTR:
		default:
			return errno
		}
	}
}

func attributesOf(fd int) (attributes syscall.Termios, err error) {
	err = ioctl(fd, getTermios, unsafe.Pointer(&attributes))
	return attributes, err
}

func setAttributes(fd int, attributes *syscall.Termios) error {
	return ioctl(fd, setTermios, unsafe.Pointer(attributes))
}

func isTerminal(fd int) bool {
	_, err := attributesOf(fd)
	return err == nil
}

// The tty edits lines and echoes, as it does for a shell's commands.
const editing = syscall.ICANON | syscall.ECHO

func isSane(attributes *syscall.Termios) bool { return attributes.Lflag&editing == editing }

func isCooked(attributes *syscall.Termios) bool { return attributes.Lflag&editing != 0 }

func rawFrom(attributes syscall.Termios, wants Wants) syscall.Termios {
	attributes.Iflag &^= syscall.IGNBRK | syscall.BRKINT | syscall.PARMRK | syscall.ISTRIP |
		syscall.INLCR | syscall.IGNCR | syscall.ICRNL
	attributes.Lflag &^= editing | syscall.ECHONL | syscall.IEXTEN
	attributes.Cflag = attributes.Cflag&^(syscall.CSIZE|syscall.PARENB) | syscall.CS8
	attributes.Cc[syscall.VMIN], attributes.Cc[syscall.VTIME] = 1, 0
	if wants.RawOutput {
		attributes.Oflag &^= syscall.OPOST
	}
	if wants.SignalKeys {
		// Flushing would throw away replies, and switches that are not sent yet.
		attributes.Lflag |= syscall.ISIG | syscall.NOFLSH
	} else {
		attributes.Lflag &^= syscall.ISIG
	}
	if !wants.FlowControl {
		attributes.Iflag &^= syscall.IXON
	}
	return attributes
}
