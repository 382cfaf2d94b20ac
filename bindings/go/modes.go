package vtin

import "vtin/internal/abi"

// Modes is a set of things that a terminal reports only when asked to.
type Modes uint32

const (
	// ModesDefault is paste, focus, the mouse with drags, and each keyboard protocol, of which a terminal takes its best.
	ModesDefault Modes = abi.ModesDefault
	// ModesNone is no mode, for [PumpOptions], where 0 means the default.
	ModesNone Modes = abi.ModesNone
	// ModesLegacy makes an [Encoder] say every event, with xterm's plain keys.
	ModesLegacy Modes = abi.ModesLegacy
)

const kittyModes = ModeKittyDisambiguate | ModeKittyEventTypes | ModeKittyAlternateKeys | ModeKittyAllKeys | ModeKittyText

// Enable gives the string that switches the modes on. A [Pump] writes it itself.
func (m Modes) Enable() (string, error) {
	return written(func(out []byte, length *int) abi.Status {
		return abi.ModesEnable(uint32(m), out, length)
	})
}

// Disable gives the string that undoes [Modes.Enable].
func (m Modes) Disable() (string, error) {
	return written(func(out []byte, length *int) abi.Status {
		return abi.ModesDisable(uint32(m), out, length)
	})
}

// A QueryKind is what a [Query] asks.
type QueryKind uint8

// A Query is a question to the terminal. Number and Name count only where the kind names them.
type Query struct {
	Kind   QueryKind
	Number uint32
	Name   string
	// Raw is a question to send as it is, in place of Kind. Its answer is the sequence that begins with AnswerStart,
	// introducer included, and is always an [UnknownEvent].
	Raw, AnswerStart string
	// ThroughTmux sends it to the terminal that tmux runs in, which needs allow-passthrough.
	ThroughTmux bool
}

func (q Query) check() error { return checkTexts(q.Name, q.Raw, q.AnswerStart) }

func (q Query) route() uint32 { return bit(q.ThroughTmux, abi.ThroughTmux) }

// Request gives the string that asks a query that has a Kind. [Pump.Query] writes it itself.
func (q Query) Request() (string, error) {
	if err := checkTexts(q.Name); err != nil {
		return "", err
	}
	return written(func(out []byte, length *int) abi.Status {
		return abi.QueryFormat(uint32(q.Kind)|q.route(), q.Number, q.Name, out, length)
	})
}
