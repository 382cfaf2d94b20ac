package vtin

// #cgo pkg-config: vtin
// #include <vtin.h>
import "C"

import (
	"errors"
	"fmt"
	"math"
	"runtime"
	"strings"
	"sync"
	"unsafe"
)

// Errors, to be tested with [errors.Is]. What a terminal or a protocol lacks is [errors.ErrUnsupported].
var (
	// ErrClosed says that an object was closed, or did not come from its constructor.
	ErrClosed = errors.New("vtin: use of a closed object")
	// ErrWoken says that [Waker.Wake] ended a read or a query.
	ErrWoken = errors.New("vtin: woken")
	// ErrValue says that an argument or a field has an impossible value.
	ErrValue error = statusError(C.VTIN_ERROR_VALUE)
	// ErrSyntax says that a text is no shortcut or binding.
	ErrSyntax error = statusError(C.VTIN_ERROR_SYNTAX)
	// ErrNoTerminal says that there is no terminal to open.
	ErrNoTerminal error = statusError(C.VTIN_ERROR_NO_TERMINAL)
	// ErrIO says that the system refused a call on the terminal.
	ErrIO error = statusError(C.VTIN_ERROR_IO)
	// ErrState says that a query was asked of a pump that is suspended or a relay.
	ErrState error = statusError(C.VTIN_ERROR_STATE)
)

type statusError int32

func (s statusError) Error() string {
	return "vtin: " + C.GoString(C.vtin_status_message(C.vtin_status(s)))
}

func (s statusError) Is(target error) bool {
	return s == C.VTIN_UNSUPPORTED && target == errors.ErrUnsupported ||
		s == C.VTIN_ERROR_HIDDEN_CONSOLE && target == ErrNoTerminal
}

func check(status C.vtin_status) error {
	if status == C.VTIN_OK {
		return nil
	}
	return statusError(status)
}

// Version gives the version of the C library that the program runs with, such as "0.2.0".
func Version() string {
	version := C.vtin_version()
	return fmt.Sprintf("%d.%d.%d", version/1e6, version/1e3%1e3, version%1e3)
}

type (
	rawEvent  = C.vtin_event
	rawBatch  = C.vtin_batch
	rawRecord = C.vtin_record
)

// A handle owns one C object, which is reachable only under its lock. Public types point to their handle,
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

func (h *handle[P]) call(action func(P) C.vtin_status) error {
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

func bytesPointer(bytes []byte) *C.uint8_t { return (*C.uint8_t)(unsafe.SliceData(bytes)) }

func textPointer(text string) *C.uint8_t { return (*C.uint8_t)(unsafe.StringData(text)) }

func cString(text string) (*C.char, error) {
	if strings.Contains(text, "\x00") {
		return nil, fmt.Errorf("%w: a NUL in %q", ErrValue, text)
	}
	return (*C.char)(unsafe.Pointer(&append([]byte(text), 0)[0])), nil
}

// written gives the text of a call that writes one, with as much room as it needs.
func written(write func(out *C.char, capacity C.size_t, length *C.size_t) C.vtin_status) (string, error) {
	for length := C.size_t(255); ; {
		out := make([]byte, length+1)
		status := write((*C.char)(unsafe.Pointer(&out[0])), C.size_t(len(out)), &length)
		if status == C.VTIN_OK {
			return string(out[:length]), nil
		}
		if status != C.VTIN_ERROR_TOO_SMALL {
			return "", check(status)
		}
	}
}

func bit(set bool, value C.uint32_t) C.uint32_t {
	if set {
		return value
	}
	return 0
}

func signed(number int) C.int32_t { return C.int32_t(min(max(number, math.MinInt32), math.MaxInt32)) }

func unsigned(number int) C.uint32_t { return C.uint32_t(min(max(int64(number), 0), math.MaxUint32)) }

func orZero[T any](options *T) (value T) {
	if options != nil {
		value = *options
	}
	return value
}
