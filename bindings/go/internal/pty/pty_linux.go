package pty

import (
	"cmp"
	"fmt"
	"syscall"
	"unsafe"
)

const getTermios = syscall.TCGETS

func (p *Pair) unlock() (name string, err error) {
	var isLocked, number uint32
	err = cmp.Or(p.ioctl(syscall.TIOCSPTLCK, unsafe.Pointer(&isLocked)), p.ioctl(syscall.TIOCGPTN, unsafe.Pointer(&number)))
	return fmt.Sprint("/dev/pts/", number), err
}
