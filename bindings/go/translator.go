package vtin

import (
	"io"
	"sync/atomic"
	"time"

	"vtin/internal/abi"
)

// A Translator is a terminal's input in the keyboard protocol that another program expects, for PTY wrappers.
// Keys and pastes are encoded anew, broken sequences are left out, and everything else goes on as it came.
//
// It waits as a [Scanner] does. One goroutine at a time may read, and any may call the other methods.
type Translator struct {
	source  *source
	decoder *Decoder
	encoder *Encoder
	closed  atomic.Bool

	out   []byte
	given int
	err   error // to be given after out
}

// NewTranslator makes a translator for a program that switched on these modes. With [ModesLegacy], it turns
// win32-input-mode and kitty keys into plain bytes. The options may be nil; a paste of any length passes whole.
func NewTranslator(reader io.Reader, modes Modes, options *Options) (*Translator, error) {
	decoder, err := newDecoder(orZero(options), abi.OptionKeepBytes|abi.OptionPasteParts)
	if err != nil {
		return nil, err
	}
	encoder, err := NewEncoder(modes)
	if err != nil {
		decoder.Close()
		return nil, err
	}
	return &Translator{source: newSource(reader), decoder: decoder, encoder: encoder}, nil
}

// SetModes changes the modes for the input that comes after, as when the program switches one.
func (t *Translator) SetModes(modes Modes) error {
	if t.source == nil {
		return ErrClosed
	}
	return t.encoder.SetModes(modes)
}

// Read gives translated bytes, and the reader's error after the last of them.
func (t *Translator) Read(out []byte) (int, error) {
	if t.source == nil || t.closed.Load() {
		return 0, ErrClosed
	}
	for len(out) > 0 && t.given == len(t.out) {
		if err := t.err; err != nil {
			if isInterruption(err) {
				t.err = nil
			}
			return 0, err
		}
		t.out, t.given = t.out[:0], 0
		t.err = t.advance()
	}
	length := copy(out, t.out[t.given:])
	t.given += length
	return length, nil
}

// advance reads once, or waits out one deadline.
func (t *Translator) advance() (err error) {
	result := t.source.next(t.decoder.Deadline())
	if len(result.bytes) > 0 {
		err = t.translate(t.decoder.feeding(result.bytes, time.Now()))
	} else if result.err == nil {
		err = t.translate(t.decoder.expiring(time.Now()))
	}
	if err == nil && result.err != nil && !isInterruption(result.err) {
		err = t.translate(finishing)
	}
	if err != nil {
		return err
	}
	return result.err
}

func (t *Translator) translate(next step[*abi.Decoder]) error {
	decoder, err := t.decoder.handle.lock()
	if err != nil {
		return err
	}
	defer t.decoder.handle.unlock()
	return drain(decoder, next, func(filled abi.Batch) (err error) {
		t.out, err = t.encoder.translate(t.out, filled.Events, filled.Payload)
		return err
	})
}

// Close frees the translator. It neither closes the reader nor ends a Read that is blocked.
func (t *Translator) Close() error {
	if t.source != nil {
		t.closed.Store(true)
		t.decoder.Close()
		t.encoder.Close()
	}
	return nil
}
