//go:build linux || darwin

// Package pty opens pseudo-terminals for the tests.
package pty

import (
	"os"
	"syscall"
	"unsafe"
)

// A Pair is the two ends of a pseudo-terminal.
type Pair struct {
	Master, Slave *os.File
	master        int
}

// Open makes a pair whose master has working deadlines.
func Open() (*Pair, error) {
	master, err := syscall.Open("/dev/ptmx", syscall.O_RDWR|syscall.O_NOCTTY|syscall.O_CLOEXEC|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil, err
	}
	pair := &Pair{Master: os.NewFile(uintptr(master), "master"), master: master}
	name, err := pair.unlock()
	if err == nil {
		pair.Slave, err = os.OpenFile(name, os.O_RDWR|syscall.O_NOCTTY, 0)
	}
	return pair, err
}

func (p *Pair) ioctl(request uintptr, argument unsafe.Pointer) error {
	if _, _, errno := syscall.Syscall(syscall.SYS_IOCTL, uintptr(p.master), request, uintptr(argument)); errno != 0 {
		return errno
	}
	return nil
}

// Resize sets the size in cells.
func (p *Pair) Resize(columns, rows int) error {
	return p.ioctl(syscall.TIOCSWINSZ, unsafe.Pointer(&[4]uint16{uint16(rows), uint16(columns)}))
}

// Attributes gives the tty's.
func (p *Pair) Attributes() (attributes syscall.Termios) {
	_ = p.ioctl(getTermios, unsafe.Pointer(&attributes))
	return attributes
}

// IsRaw tells whether line editing and echo are off.
func (p *Pair) IsRaw() bool {
	attributes := p.Attributes()
	return attributes.Cflag != 0 && attributes.Lflag&(syscall.ICANON|syscall.ECHO) == 0
}
