package vtin

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"runtime"
	"strings"
	"sync"

	"vtin/internal/abi"
)

// Errors, to be tested with [errors.Is]. What a terminal or a protocol lacks is [errors.ErrUnsupported].
var (
	// ErrClosed says that an object was closed, or did not come from its constructor.
	ErrClosed = errors.New("vtin: use of a closed object")
	// ErrWoken says that [Waker.Wake] ended a read or a query.
	ErrWoken = errors.New("vtin: woken")
	// ErrValue says that an argument or a field has an impossible value.
	ErrValue error = statusError(abi.ErrorValue)
	// ErrSyntax says that a text is no shortcut or binding.
	ErrSyntax error = statusError(abi.ErrorSyntax)
	// ErrNoTerminal says that there is no terminal to open.
	ErrNoTerminal error = statusError(abi.ErrorNoTerminal)
	// ErrIO says that the system refused a call on the terminal.
	ErrIO error = statusError(abi.ErrorIO)
	// ErrState says that a query was asked of a pump that is suspended or a relay.
	ErrState error = statusError(abi.ErrorState)
)

type statusError int32

func (s statusError) Error() string {
	return "vtin: " + abi.StatusMessage(abi.Status(s))
}

func (s statusError) Is(target error) bool {
	return s == abi.Unsupported && target == errors.ErrUnsupported ||
		s == abi.ErrorHiddenConsole && target == ErrNoTerminal
}

func check(status abi.Status) error {
	if status == abi.OK {
		return nil
	}
	return statusError(status)
}

// Version gives the version of the library that the program runs with, as major.minor.patch.
func Version() string {
	version := abi.Version()
	return fmt.Sprintf("%d.%d.%d", version/1e6, version/1e3%1e3, version%1e3)
}

// A handle owns one of the library's objects, which is reachable only under its lock. Public types point to their handle,
// so that a copy of one cannot free the object a second time.
type handle[P comparable] struct {
	mutex   sync.Mutex
	object  P
	free    func(P) error
	cleanup runtime.Cleanup
}

func own[P comparable](object P, free func(P) error) *handle[P] {
	h := &handle[P]{object: object, free: free}
	h.cleanup = runtime.AddCleanup(h, func(object P) { _ = free(object) }, object)
	return h
}

type freeable interface {
	comparable
	Free()
}

// adopt takes the results of a call that makes an object.
func adopt[P freeable](object P, status abi.Status) (*handle[P], error) {
	if err := check(status); err != nil {
		return nil, err
	}
	return own(object, func(object P) error { object.Free(); return nil }), nil
}

// lock gives the object. Unless it fails, unlock has to follow, which also keeps the cleanup from running before.
func (h *handle[P]) lock() (P, error) {
	var none P
	if h == nil {
		return none, ErrClosed
	}
	h.mutex.Lock()
	if h.object == none {
		h.mutex.Unlock()
		return none, ErrClosed
	}
	return h.object, nil
}

func (h *handle[P]) unlock() { h.mutex.Unlock() }

func (h *handle[P]) call(action func(P) abi.Status) error {
	object, err := h.lock()
	if err != nil {
		return err
	}
	defer h.unlock()
	return check(action(object))
}

func (h *handle[P]) close() error {
	object, err := h.lock()
	if err != nil {
		return nil
	}
	defer h.unlock()
	h.cleanup.Stop()
	var none P
	h.object = none
	return h.free(object)
}

// checkTexts refuses what a C string cannot hold.
func checkTexts(texts ...string) error {
	for _, text := range texts {
		if strings.Contains(text, "\x00") {
			return fmt.Errorf("%w: a NUL in %q", ErrValue, text)
		}
	}
	return nil
}

func untilNUL(text []byte) string {
	text, _, _ = bytes.Cut(text, []byte{0})
	return string(text)
}

// written gives the text of a call that writes one, with as much room as it needs.
func written(write func(out []byte, length *int) abi.Status) (string, error) {
	for length := 255; ; {
		out := make([]byte, length+1)
		status := write(out, &length)
		if status == abi.OK {
			return string(out[:length]), nil
		}
		if status != abi.ErrorTooSmall {
			return "", check(status)
		}
	}
}

func bit(set bool, value uint32) uint32 {
	if set {
		return value
	}
	return 0
}

func signed(number int) int32 { return int32(min(max(number, math.MinInt32), math.MaxInt32)) }

func unsigned(number int) uint32 { return uint32(min(max(int64(number), 0), math.MaxUint32)) }

func orZero[T any](options *T) (value T) {
	if options != nil {
		value = *options
	}
	return value
}
