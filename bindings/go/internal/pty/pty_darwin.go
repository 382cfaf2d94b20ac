package pty

import (
	"cmp"
	"strings"
	"syscall"
	"unsafe"
)

const getTermios = syscall.TIOCGETA

func (p *Pair) unlock() (name string, err error) {
	var path [128]byte
	err = cmp.Or(p.ioctl(syscall.TIOCPTYGRANT, nil), p.ioctl(syscall.TIOCPTYUNLK, nil),
		p.ioctl(syscall.TIOCPTYGNAME, unsafe.Pointer(&path)))
	name, _, _ = strings.Cut(string(path[:]), "\x00")
	return name, err
}
