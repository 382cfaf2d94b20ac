package vtin

// #include <vtin.h>
import "C"

// Modes is a set of things that a terminal reports only when asked to.
type Modes uint32

const (
	// ModesDefault is paste, focus, the mouse with drags, and each keyboard protocol, of which a terminal takes its best.
	ModesDefault Modes = C.VTIN_MODES_DEFAULT
	// ModesNone is no mode, for [PumpOptions], where 0 means the default.
	ModesNone Modes = C.VTIN_MODES_NONE
	// ModesLegacy makes an [Encoder] say every event, with xterm's plain keys.
	ModesLegacy Modes = C.VTIN_MODES_LEGACY
)

// Enable gives the string that switches the modes on. A [Pump] writes it itself.
func (m Modes) Enable() (string, error) {
	return written(func(out *C.char, capacity C.size_t, length *C.size_t) C.vtin_status {
		return C.vtin_modes_enable(C.uint32_t(m), out, capacity, length)
	})
}

// Disable gives the string that undoes [Modes.Enable].
func (m Modes) Disable() (string, error) {
	return written(func(out *C.char, capacity C.size_t, length *C.size_t) C.vtin_status {
		return C.vtin_modes_disable(C.uint32_t(m), out, capacity, length)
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

func (q Query) route() C.uint32_t { return bit(q.ThroughTmux, C.VTIN_THROUGH_TMUX) }

// Request gives the string that asks a query that has a Kind. [Pump.Query] writes it itself.
func (q Query) Request() (string, error) {
	name, err := cString(q.Name)
	if err != nil {
		return "", err
	}
	return written(func(out *C.char, capacity C.size_t, length *C.size_t) C.vtin_status {
		return C.vtin_query_format(C.uint32_t(q.Kind)|q.route(), C.uint32_t(q.Number), name, out, capacity, length)
	})
}
