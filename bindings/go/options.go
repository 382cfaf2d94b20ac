package vtin

// #include <vtin.h>
import "C"

import (
	"fmt"
	"time"
)

// MaxPasteCap is the most bytes in one paste event.
const MaxPasteCap = C.VTIN_PASTE_CAP

// Options say how to read the bytes that have more than one meaning.
type Options struct {
	// EscTimeout is the silence after which a lone ESC is the Escape key, or [Never]. Default 50 ms.
	EscTimeout time.Duration
	// SequenceTimeout is the silence after which an unfinished sequence is dropped. Default 2 s.
	SequenceTimeout time.Duration
	// PasteTimeout is the silence after which an open paste is given as unterminated, or [Never]. Default 5 s.
	PasteTimeout time.Duration
	// Term is a value of the TERM variable. That terminal's meaning wins where two send the same bytes.
	// The default is xterm, and a [Pump] finds it out.
	Term string
	// PasteCap is the most bytes in a paste event, up to its default of [MaxPasteCap]. A [Pump] ignores it.
	PasteCap int

	PasteParts      bool // give a paste that is over the cap in parts, and drop nothing; a Pump's default
	Win32           bool // win32-input-mode is on, so its reports are unwrapped even in a paste that comes first
	MouseUTF8       bool // CSI M has UTF-8 coordinates
	MousePixels     bool // SGR mouse reports count pixels
	NoX10           bool // CSI M is no mouse report
	NoRecovery      bool // take no sequence whose rest came late, and no mouse report that lost its ESC
	BackspaceBS     bool // 0x08 is Backspace, not Ctrl+H
	ApplicationKeys bool // application cursor keys and keypad are on, which changes some keys of PuTTY and Konsole
	NoPasteParts    bool // for a Pump: cut a paste at the cap
	NoEscWait       bool // EscTimeout is 0: an ESC that ends a read is the Escape key
	NoAltPrefix     bool // ESC before a key is Escape and that key, not Alt
	NoBaseGuess     bool // guess no base key for a chord on a letter of another script
	NoCyrillicGuess bool // guess none for Cyrillic: the Serbian, Macedonian and Bulgarian layouts are not the Russian
	TextRuns        bool // printable characters that arrive together are one KeyEvent, with KeyNone and all their text
}

func (o Options) raw() (C.vtin_options, error) {
	raw := C.vtin_options{
		size: C.sizeof_vtin_options,
		flags: bit(o.PasteParts, C.VTIN_OPTION_PASTE_PARTS) |
			bit(o.Win32, C.VTIN_OPTION_WIN32) |
			bit(o.MouseUTF8, C.VTIN_OPTION_MOUSE_UTF8) |
			bit(o.MousePixels, C.VTIN_OPTION_MOUSE_PIXELS) |
			bit(o.NoX10, C.VTIN_OPTION_NO_X10) |
			bit(o.NoRecovery, C.VTIN_OPTION_NO_RECOVERY) |
			bit(o.BackspaceBS, C.VTIN_OPTION_BACKSPACE_BS) |
			bit(o.ApplicationKeys, C.VTIN_OPTION_APPLICATION_KEYS) |
			bit(o.NoPasteParts, C.VTIN_OPTION_NO_PASTE_PARTS) |
			bit(o.NoEscWait, C.VTIN_OPTION_NO_ESC_WAIT) |
			bit(o.NoAltPrefix, C.VTIN_OPTION_NO_ALT_PREFIX) |
			bit(o.NoBaseGuess, C.VTIN_OPTION_NO_BASE_GUESS) |
			bit(o.NoCyrillicGuess, C.VTIN_OPTION_NO_CYRILLIC_GUESS) |
			bit(o.TextRuns, C.VTIN_OPTION_TEXT_RUNS),
		esc_timeout:      milliseconds(o.EscTimeout),
		sequence_timeout: milliseconds(o.SequenceTimeout),
		paste_timeout:    milliseconds(o.PasteTimeout),
		paste_cap:        unsigned(o.PasteCap),
	}
	if o.PasteCap < 0 {
		return raw, fmt.Errorf("%w: the paste cap %d", ErrValue, o.PasteCap)
	}
	if o.Term != "" {
		term, err := cString(o.Term)
		if err != nil {
			return raw, err
		}
		raw.terminal = C.vtin_terminal_from_term(term)
	}
	return raw, checkDurations(o.EscTimeout, o.SequenceTimeout, o.PasteTimeout)
}
