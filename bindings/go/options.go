package vtin

import (
	"fmt"
	"time"

	"vtin/internal/abi"
)

// MaxPasteCap is the most bytes in one paste event.
const MaxPasteCap = abi.PasteCap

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
	// PasteCap is the most bytes in a paste event, up to its default of [MaxPasteCap]. [OpenPump] ignores it,
	// and [NewPump] and [NewConnection] have a smaller default.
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
	AnyEnter        bool // LF, CR LF and CR NUL are one Enter, as adb, telnet and phone keyboards send it
	TextRuns        bool // printable characters that arrive together are one KeyEvent, with KeyNone and all their text
}

// rawStages gives the options that a pump and a connection have in common.
func rawStages(decoder Options, gestures *GestureOptions) (*abi.Options, *abi.GestureOptions, error) {
	decoding, err := decoder.raw()
	if err != nil || gestures == nil {
		return &decoding, nil, err
	}
	gesturing, err := gestures.raw()
	return &decoding, gesturing, err
}

func (o Options) raw() (abi.Options, error) {
	raw := abi.Options{
		Size: abi.SizeOf[abi.Options](),
		Flags: bit(o.PasteParts, abi.OptionPasteParts) |
			bit(o.Win32, abi.OptionWin32) |
			bit(o.MouseUTF8, abi.OptionMouseUTF8) |
			bit(o.MousePixels, abi.OptionMousePixels) |
			bit(o.NoX10, abi.OptionNoX10) |
			bit(o.NoRecovery, abi.OptionNoRecovery) |
			bit(o.BackspaceBS, abi.OptionBackspaceBS) |
			bit(o.ApplicationKeys, abi.OptionApplicationKeys) |
			bit(o.NoPasteParts, abi.OptionNoPasteParts) |
			bit(o.NoEscWait, abi.OptionNoEscWait) |
			bit(o.NoAltPrefix, abi.OptionNoAltPrefix) |
			bit(o.NoBaseGuess, abi.OptionNoBaseGuess) |
			bit(o.NoCyrillicGuess, abi.OptionNoCyrillicGuess) |
			bit(o.AnyEnter, abi.OptionAnyEnter) |
			bit(o.TextRuns, abi.OptionTextRuns),
		EscTimeout:      milliseconds(o.EscTimeout),
		SequenceTimeout: milliseconds(o.SequenceTimeout),
		PasteTimeout:    milliseconds(o.PasteTimeout),
		PasteCap:        unsigned(o.PasteCap),
	}
	if o.PasteCap < 0 {
		return raw, fmt.Errorf("%w: the paste cap %d", ErrValue, o.PasteCap)
	}
	if err := checkTexts(o.Term); err != nil {
		return raw, err
	}
	if o.Term != "" {
		raw.Terminal = abi.TerminalFromTerm(o.Term)
	}
	return raw, checkDurations(o.EscTimeout, o.SequenceTimeout, o.PasteTimeout)
}
