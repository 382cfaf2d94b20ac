//go:build unix

// Package pty opens pseudo-terminals for the tests, whose own files cannot use cgo.
package pty

// #define _XOPEN_SOURCE 700
// #define _DARWIN_C_SOURCE
// #include <fcntl.h>
// #include <stdlib.h>
// #include <sys/ioctl.h>
// #include <termios.h>
//
// static int resize(int fd, int columns, int rows) {
//     struct winsize size = {.ws_row = rows, .ws_col = columns};
//     return ioctl(fd, TIOCSWINSZ, &size);
// }
import "C"

import (
	"os"
	"syscall"
)

// A Pair is the two ends of a pseudo-terminal.
type Pair struct {
	Master, Slave *os.File
	master        C.int
}

// Open makes a pair whose master has working deadlines.
func Open() (*Pair, error) {
	master, err := C.posix_openpt(C.O_RDWR | C.O_NOCTTY)
	if master < 0 {
		return nil, err
	}
	syscall.CloseOnExec(int(master))
	if err := syscall.SetNonblock(int(master), true); err != nil {
		return nil, err
	}
	C.grantpt(master)
	C.unlockpt(master)
	slave, err := os.OpenFile(C.GoString(C.ptsname(master)), os.O_RDWR|syscall.O_NOCTTY, 0)
	return &Pair{os.NewFile(uintptr(master), "master"), slave, master}, err
}

// Resize sets the size in cells.
func (p *Pair) Resize(columns, rows int) error {
	if status, err := C.resize(p.master, C.int(columns), C.int(rows)); status != 0 {
		return err
	}
	return nil
}

// IsRaw tells whether line editing and echo are off.
func (p *Pair) IsRaw() bool {
	var attributes C.struct_termios
	return C.tcgetattr(p.master, &attributes) == 0 && attributes.c_lflag&(C.ICANON|C.ECHO) == 0
}
