package vtin

// #cgo noescape vtin_encoder_encode
// #cgo nocallback vtin_encoder_encode
// #include <vtin.h>
import "C"

import "slices"

// An Encoder turns events into the bytes that a terminal in certain modes sends. Of the keyboard protocols, kitty wins
// over win32-input-mode, and that over modifyOtherKeys. The mouse is always SGR. Several goroutines may use an Encoder.
type Encoder struct {
	handle *handle[*C.vtin_encoder]
}

// NewEncoder makes an encoder. With [ModesLegacy] it says every event; add a keyboard protocol's modes for other keys.
func NewEncoder(modes Modes) (*Encoder, error) {
	var encoder *C.vtin_encoder
	if err := check(C.vtin_encoder_new(C.uint32_t(modes), &encoder)); err != nil {
		return nil, err
	}
	return &Encoder{own(encoder, func(encoder *C.vtin_encoder) error { C.vtin_encoder_free(encoder); return nil })}, nil
}

// Close frees the encoder.
func (e *Encoder) Close() error { return e.handle.close() }

// SetModes changes the modes, as when the program switches one.
func (e *Encoder) SetModes(modes Modes) error {
	return e.handle.call(func(encoder *C.vtin_encoder) C.vtin_status {
		return C.vtin_encoder_set_modes(encoder, C.uint32_t(modes))
	})
}

// Encode appends the event's bytes to dst. They are exact if they decode to the same event, and otherwise the nearest.
// The error is [errors.ErrUnsupported] if a terminal in these modes sends nothing for the event, as for any reply.
func (e *Encoder) Encode(dst []byte, event Event) (out []byte, exact bool, err error) {
	raw, text := flattenForEncoder(event)
	err = e.handle.call(func(encoder *C.vtin_encoder) C.vtin_status {
		for {
			var length C.size_t
			var isExact C.uint32_t
			room := dst[len(dst):cap(dst)]
			status := C.vtin_encoder_encode(encoder, &raw, textPointer(text), C.size_t(len(text)),
				bytesPointer(room), C.size_t(len(room)), &length, &isExact)
			if status == C.VTIN_OK {
				dst, exact = dst[:len(dst)+int(length)], isExact != 0
			}
			if status != C.VTIN_ERROR_TOO_SMALL {
				return status
			}
			dst = slices.Grow(dst, int(length))
		}
	})
	return dst, exact, err
}

// translate appends a batch from a decoder that keeps each event's bytes.
func (e *Encoder) translate(dst []byte, raws []rawEvent, payload []byte) ([]byte, error) {
	err := e.handle.call(func(encoder *C.vtin_encoder) C.vtin_status {
		var length, consumed C.size_t
		for len(raws) > 0 {
			room := dst[len(dst):cap(dst)]
			status := C.vtin_encoder_translate(encoder, &raws[0], C.size_t(len(raws)), bytesPointer(payload),
				C.size_t(len(payload)), bytesPointer(room), C.size_t(len(room)), &length, &consumed)
			switch status {
			case C.VTIN_OK:
				dst, raws = dst[:len(dst)+int(length)], raws[consumed:]
			case C.VTIN_ERROR_TOO_SMALL:
				dst = slices.Grow(dst, int(length))
			default:
				return status
			}
		}
		return C.VTIN_OK
	})
	return dst, err
}
