//go:build linux || darwin || freebsd || netbsd || openbsd || dragonfly

package terminal

import (
	"bytes"
	"io"
	"os"
	"strconv"
	"sync"
	"syscall"
	"time"
	"unsafe"

	"vtin/internal/abi"
)

const (
	// sureWrite is as much as a tty that says it is ready takes without blocking.
	sureWrite = 128
	// A wait for room keeps the descriptor from closing, so a long one is made of short ones.
	longestWaitForRoom = 50 * time.Millisecond
)

// A tty has two states: as it was found, and raw.
type tty struct {
	description
	facts Facts
	bell  *bell
	watch watch

	// Keeps the descriptors open for the calls that are made outside the user's lock.
	open     sync.RWMutex
	isClosed bool

	found   *syscall.Termios
	isTaken bool
	// As a job that ignores SIGTTOU can do.
	isTakenInBackground bool
	// How many of the waiting bytes were typed while the tty made a line feed of Enter.
	cookedBytes int
	buffer      [ReadSize]byte
}

// Open opens the program's own terminal.
func Open(bool) (Device, error) {
	own, err := describeOwn()
	if err != nil {
		return nil, err
	}
	return newTTY(own, true)
}

// OpenFile opens the terminal of a descriptor, which stays the caller's.
func OpenFile(descriptor uintptr, _ bool) (Device, error) {
	given, err := describe(int(descriptor))
	if err != nil {
		return nil, err
	}
	return newTTY(given, given.identity.isControlling || given.identity == identify(syscall.Stdin))
}

func newTTY(given description, isOwn bool) (Device, error) {
	bell, err := newBell()
	if err != nil {
		syscall.Close(given.fd)
		return nil, err
	}
	t := &tty{description: given, facts: Facts{Source: abi.SourceTTY, IsOwn: isOwn}, bell: bell, watch: newWatch(given.fd)}
	if isOwn {
		t.facts.Term, t.facts.TermProgram = os.Getenv("TERM"), os.Getenv("TERM_PROGRAM")
	}
	return t, nil
}

func (t *tty) Facts() Facts { return t.facts }

func (t *tty) Is(other Device) bool {
	same, ok := other.(*tty)
	// The number of a pty that has hung up may be another's now.
	return ok && same.identity == t.identity && isTerminal(t.fd)
}

// orVariable lets COLUMNS and LINES stand in for the size that a serial line, or a container's new pty, lacks.
func orVariable(cells uint16, name string) int {
	if cells > 0 {
		return int(cells)
	}
	number, _ := strconv.ParseUint(os.Getenv(name), 10, 16)
	return int(number)
}

func (t *tty) Size() (Size, error) {
	var size struct{ rows, columns, width, height uint16 }
	err := ioctl(t.fd, syscall.TIOCGWINSZ, unsafe.Pointer(&size))
	return Size{orVariable(size.columns, "COLUMNS"), orVariable(size.rows, "LINES"), int(size.width), int(size.height)}, err
}

func (t *tty) isInBackground() bool {
	var group int32
	return t.identity.isControlling && ioctl(t.fd, syscall.TIOCGPGRP, unsafe.Pointer(&group)) == nil &&
		int(group) != syscall.Getpgrp()
}

func (t *tty) isAnotherJobs() bool { return !t.isTakenInBackground && t.isInBackground() }

func (t *tty) Take(wants Wants) (err error) {
	if t.isInBackground() {
		// The attributes are now the line editor's, and not the ones to restore. A drain waits for the foreground.
		if unguarded(func() { err = drain(t.fd) }, heldBack...); err != nil {
			return err
		}
	}
	now, err := attributesOf(t.fd)
	if err != nil {
		return err
	}
	// What stty did in between counts, and what an editor that crashed has left does not.
	if t.found == nil || isSane(&now) && !(t.isTaken && isSane(t.found)) {
		t.found = &now
	}
	raw := rawFrom(*t.found, wants)
	t.isTaken, t.isTakenInBackground = true, t.isInBackground()
	if err := setAttributes(t.fd, &raw); err != nil {
		return err
	}
	var waiting int32
	if ioctl(t.fd, countInput, unsafe.Pointer(&waiting)) == nil && now.Iflag&syscall.ICRNL != 0 {
		t.cookedBytes = int(waiting)
	}
	t.facts.ErasesWithBackspace = t.found.Cc[syscall.VERASE] == '\b'
	return nil
}

func (t *tty) IsDisturbed() bool {
	now, err := attributesOf(t.fd)
	return err == nil && t.isTaken && (isCooked(&now) || t.isAnotherJobs())
}

func (t *tty) Release() error {
	// A program that had the tty raw before us, as sudo does in a pipeline, may have put it right since.
	isPutRight := t.isTaken && !isSane(t.found) && t.IsDisturbed()
	wasTaken := t.isTaken
	t.isTaken = false
	// In the background the attributes are another job's, and setting them would stop this one.
	if !wasTaken || isPutRight || t.isAnotherJobs() {
		return nil
	}
	if err := setAttributes(t.fd, t.found); !IsHangUp(err) {
		return err
	}
	return nil
}

func (t *tty) Raise(control byte) bool {
	for index, number := range map[int]syscall.Signal{
		syscall.VINTR: syscall.SIGINT, syscall.VQUIT: syscall.SIGQUIT, syscall.VSUSP: syscall.SIGTSTP,
	} {
		// On Linux, 0 switches a character off.
		if control != 0 && control == t.found.Cc[index] {
			var group int32
			return ioctl(t.fd, syscall.TIOCGPGRP, unsafe.Pointer(&group)) == nil && group > 0 &&
				syscall.Kill(-int(group), number) == nil
		}
	}
	return false
}

// IsHangUp knows the errors of a terminal that is gone. After a revoke, macOS says that it is none.
func IsHangUp(err error) bool {
	return err == syscall.EIO || err == syscall.ENXIO || err == syscall.ENOTTY
}

func (t *tty) Wait(deadline time.Time) (isSilent bool) {
	t.open.RLock()
	defer t.open.RUnlock()
	if t.isClosed {
		return false
	}
	ready, err := await(false, deadline, t.bell.listening, t.watch.fd, t.fd)
	if ready[0] {
		t.bell.silence()
	}
	if ready[1] {
		t.watch.reset()
	}
	return err == nil && ready == readiness{}
}

func (t *tty) Interrupt() { t.bell.ring() }

func (t *tty) Read(most int) (Input, error) {
	if t.blocks && !isReady(t.fd, false) {
		return Input{}, nil
	}
	length, err := syscall.Read(t.fd, t.buffer[:most])
	switch {
	// In cooked mode, Ctrl+D is a read of nothing too.
	case err == syscall.EAGAIN, err == syscall.EINTR, length == 0 && t.IsDisturbed():
		return Input{}, nil
	case length == 0, IsHangUp(err):
		return Input{}, io.EOF
	case err != nil:
		return Input{}, err
	}
	if cooked := t.buffer[:min(t.cookedBytes, length)]; len(cooked) > 0 {
		t.cookedBytes -= copy(cooked, bytes.ReplaceAll(cooked, []byte{'\n'}, []byte{'\r'}))
	}
	// The host may have taken SIGWINCH away.
	return Input{Bytes: t.buffer[:length], MayBeResized: true}, nil
}

func (t *tty) TryWrite(bytes []byte) (written int, err error) {
	for written < len(bytes) && (!t.blocks || isReady(t.fd, true)) {
		piece := bytes[written:]
		if t.blocks {
			piece = piece[:min(len(piece), sureWrite)]
		}
		length, err := syscall.Write(t.fd, piece)
		if err == syscall.EAGAIN || err == syscall.EINTR || length == 0 {
			break
		} else if err != nil {
			return written, err
		}
		written += length
	}
	return written, nil
}

func (t *tty) Write(bytes []byte) (int, error) {
	t.open.RLock()
	defer t.open.RUnlock()
	if t.isClosed {
		return 0, os.ErrClosed
	}
	if ready, _ := await(true, time.Now().Add(longestWaitForRoom), t.fd); !ready[0] {
		return 0, nil
	}
	return t.TryWrite(bytes)
}

func (t *tty) Close() {
	t.bell.ring()
	t.open.Lock()
	defer t.open.Unlock()
	t.isClosed = true
	t.bell.close()
	t.watch.close()
	t.description.close()
}

// CharacterOf knows no layout, since the one that made a key report is another machine's.
func CharacterOf(virtualKey, scanCode uint16) (rune, bool) { return 0, false }
