package vtin

import (
	"slices"

	"vtin/internal/abi"
)

// An Encoder turns events into the bytes that a terminal in certain modes sends. Of the keyboard protocols, kitty wins
// over win32-input-mode, and that over modifyOtherKeys. The mouse is always SGR. Several goroutines may use an Encoder.
type Encoder struct {
	handle *handle[*abi.Encoder]
}

// NewEncoder makes an encoder. With [ModesLegacy] it says every event; add a keyboard protocol's modes for other keys.
func NewEncoder(modes Modes) (*Encoder, error) {
	handle, err := adopt(abi.NewEncoder(uint32(modes)))
	if err != nil {
		return nil, err
	}
	return &Encoder{handle}, nil
}

// Close frees the encoder.
func (e *Encoder) Close() error { return e.handle.close() }

// SetModes changes the modes, as when the program switches one.
func (e *Encoder) SetModes(modes Modes) error {
	return e.handle.call(func(encoder *abi.Encoder) abi.Status {
		return encoder.SetModes(uint32(modes))
	})
}

// Encode appends the event's bytes to dst. They are exact if they decode to the same event, and otherwise the nearest.
// The error is [errors.ErrUnsupported] if a terminal in these modes sends nothing for the event, as for any reply.
func (e *Encoder) Encode(dst []byte, event Event) (out []byte, exact bool, err error) {
	raw, text := flattenForEncoder(event)
	err = e.handle.call(func(encoder *abi.Encoder) abi.Status {
		for length := 0; ; {
			var isExact uint32
			status := encoder.Encode(&raw, abi.Bytes(text), spareRoom(dst, length), &length, &isExact)
			if status == abi.OK {
				dst, exact = dst[:len(dst)+length], isExact != 0
			}
			if status != abi.ErrorTooSmall {
				return status
			}
			dst = slices.Grow(dst, length)
		}
	})
	return dst, exact, err
}

// translate appends a batch from a decoder that keeps each event's bytes.
func (e *Encoder) translate(dst []byte, raws []abi.Event, payload []byte) ([]byte, error) {
	payload = usedPart(raws, payload)
	err := e.handle.call(func(encoder *abi.Encoder) abi.Status {
		var length, consumed int
		for len(raws) > 0 {
			status := encoder.Translate(raws, payload, spareRoom(dst, length), &length, &consumed)
			switch status {
			case abi.OK:
				dst, raws = dst[:len(dst)+length], raws[consumed:]
			case abi.ErrorTooSmall:
				dst = slices.Grow(dst, length)
			default:
				return status
			}
		}
		return abi.OK
	})
	return dst, err
}

// spareRoom gives what can be appended in place, up to what is likely needed: the translated library sets as much aside.
func spareRoom(dst []byte, needed int) []byte {
	return dst[len(dst):min(cap(dst), len(dst)+max(needed, readSize))]
}

// usedPart leaves out the rest of the decoder's buffer, which the translated library would copy.
func usedPart(raws []abi.Event, payload []byte) []byte {
	var end uint32
	for index := range raws {
		raw := &raws[index]
		end = max(end, raw.TextOffset+raw.TextLen, raw.NameOffset+raw.NameLen, raw.TokenOffset+raw.TokenLen,
			raw.BytesOffset+raw.BytesLen)
	}
	return payload[:end]
}
